/*
 * Run by flood.test.ts, bundled as the product is. It floods an engine in every mode, with a song, a pattern
 * and the looper running, and prints what V8's heap profiler saw it allocate.
 */
import { Engine } from '../../../src-engine/engine'
import { MODES } from '../../../src-engine/preset/playing-parameters'
import { factoryPreset } from '../../../src-main/factory-presets'
import { allocationsOf, BOX_BYTES, inEveryRound, objectMakers, repeated } from '../../support/allocations'
import { playingWith, RATE, songOf } from './session'

const FRAMES = 96
/** In each block, so 10,000 a second. */
const MESSAGES = 20
const ROUND_MESSAGES = MODES.length * MESSAGES * (RATE / FRAMES)
const CONTROLLERS = [1, 7, 11, 64, 66, 64, 101, 100, 6, 38, 121, 123]
const LOOPER_PRESS = { type: 'looper', action: 'press' }
const left = new Float32Array(FRAMES)
const right = new Float32Array(FRAMES)
const noise = new Int32Array([1])

function chance(range) {
  noise[0] = Math.imul(noise[0], 1664525) + 1013904223
  return (noise[0] >>> 12) % range
}

function aSecond(messages) {
  for (let block = 0; block < RATE / FRAMES; block++) {
    for (let i = 0; i < messages; i++) {
      const kind = chance(100)
      const status =
        (kind < 4 ? 0x90 : kind < 50 ? 0x80 : kind < 60 ? 0xb0 : 0xa0 + 16 * chance(6)) | chance(2)
      const data1 = status >> 4 === 0xb ? CONTROLLERS[chance(CONTROLLERS.length)] : 40 + chance(46)
      engine.midi(chance(2), status, data1, chance(128), chance(FRAMES))
    }
    if (messages > 0 && block % 200 === 0) engine.send(LOOPER_PRESS, 1)
    engine.render(left, right, FRAMES)
    engine.midiOutput.clear()
    engine.mixClick(left, right, FRAMES)
  }
}

const playing = playingWith('guitar', {
  'strum.human': 1,
  'pattern.metronome': 1,
  'guitar.legato': 1,
})
const engine = new Engine({
  sampleRate: RATE,
  seed: 1,
  preset: factoryPreset('steel'),
  playing,
  looper: true,
})
const song = songOf(Array.from({ length: 1500 }, (_, i) => [i / 100, 0.03, 45 + chance(30)]))
// V8 drops the code for a class once its last object is gone, and compiling it again would count as allocation.
globalThis.keptAlive = new Engine({ sampleRate: RATE, seed: 1, preset: factoryPreset('plain'), playing })
globalThis.keptAlive.send({ type: 'song', song })

const allocations = (messages) => allocationsOf(aSecond, messages)

/** The same second of messages in each mode. */
async function round(measure) {
  const made = []
  noise[0] = 1
  for (let mode = 0; mode < MODES.length; mode++) {
    engine.send({ type: 'set', path: 'play.mode', value: mode })
    engine.send({ type: 'song', song })
    engine.send({ type: 'transport', playing: true })
    engine.send({ type: 'pattern', pattern: { name: 'Busy', stepsPerBeat: 12, steps: 'D u B1 X - P .' } })
    engine.send({ type: 'groove', on: true })
    engine.takePlayed()
    made.push((await measure(MESSAGES)) ?? [])
  }
  return made.flat()
}

function heapBytes() {
  // The second collection finishes sweeping what the first has freed.
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

await repeated(() => round(aSecond))
const profiled = await repeated(() => round(allocations))
const makers = objectMakers(profiled)
const boxes = median(profiled.map((made) => made.filter(({ size }) => size <= BOX_BYTES).length))

const grownBytes = median(
  await repeated(async () => {
    const before = heapBytes()
    await round(aSecond)
    return heapBytes() - before
  }),
)

engine.send({ type: 'groove', on: false })
engine.send({ type: 'song', song: null })
engine.send({ type: 'set', path: 'pattern.metronome', value: 0 })
for (let source = 0; source < 2; source++) {
  for (let channel = 0; channel < 2; channel++) {
    for (let key = 0; key < 128; key++) engine.midi(source, 0x80 | channel, key, 0)
    for (const pedal of [64, 66]) engine.midi(source, 0xb0 | channel, pedal, 0)
  }
}
engine.send({ type: 'mute' })
engine.send({ type: 'looper', action: 'clear' })
aSecond(0)
aSecond(0)
const stuck = engine.view().sounding

const whileRinging = inEveryRound(
  await repeated(() => {
    // The looper records in the first round, plays in the second and overdubs in the third.
    engine.send(LOOPER_PRESS)
    engine.send({ type: 'strum', direction: 'down', velocity: 1 })
    aSecond(0)
    return allocations(0)
  }),
)

const [boxesAMessage, bytesKeptAMessage] = [boxes, grownBytes].map((total) => total / ROUND_MESSAGES)
console.log(JSON.stringify({ makers, boxesAMessage, bytesKeptAMessage, stuck, whileRinging }))
