import { setTimeout as sleep } from 'node:timers/promises'

const CHORDS = [
  [40, 47, 52, 56, 59, 64],
  [43, 47, 50, 55, 59, 67],
  [45, 52, 57, 60, 64],
  [41, 48, 53, 57, 60, 65],
]
const STRUM_MS = 250
const BETWEEN_STRINGS_MS = 8

/** Strums down and up, with a new chord each bar. */
export async function strum(keyboards, seconds) {
  const send = (message) => keyboards.forEach((keyboard) => keyboard.send(message))
  const start = performance.now()
  for (let n = 0; n * STRUM_MS < seconds * 1000; n++) {
    const chord = CHORDS[(n >> 3) % CHORDS.length]
    for (const key of n % 2 ? chord.toReversed() : chord) {
      send([0x90, key, n % 2 ? 80 : 105])
      await sleep(BETWEEN_STRINGS_MS)
    }
    await sleep(Math.max(0, start + (n + 1) * STRUM_MS - performance.now()))
    for (const key of chord) send([0x80, key, 0])
  }
}
