import { expect, test } from 'vitest'
import { sharedMemory } from '../../../src-main/audio/ipc/shared-memory'
import { PreviewSender } from '../../../src-main/audio/process/preview-sender'
import { PreviewPlayer } from '../../../src-main/audio/render/preview-player'

const sine = (rate, frame) => 0.5 * Math.sin((2 * Math.PI * 5000 * frame) / rate)

function usePreview() {
  const memory = sharedMemory()
  const [sender, player] = [new PreviewSender(memory), new PreviewPlayer(memory.preview)]
  function play(frames) {
    const [left, right] = [new Float32Array(frames), new Float32Array(frames)]
    for (let at = 0; at < frames; at += 128) {
      player.receive()
      player.mixInto(left.subarray(at), right.subarray(at), 128)
      if (at % 768 === 0) sender.fill()
    }
    return { left, right }
  }
  return { sender, play }
}

const constant = (level, frames) => ({ sampleRate: 48000, samples: new Float32Array(2 * frames).fill(level) })

test.each([22050, 48000, 96000])('pieces at %i Hz play as one sine, and then stop', (sampleRate) => {
  const { sender, play } = usePreview()
  const stereo = Float32Array.from({ length: sampleRate / 5 }, (_, i) =>
    i % 2 ? 0 : sine(sampleRate, i / 2),
  )
  for (let at = 0; at < stereo.length; at += 1000)
    sender.queue({ sampleRate, samples: stereo.subarray(at, at + 1000) }, 48000)
  const { left, right } = play(6400)
  const errors = left.map((x, i) => Math.abs(x - sine(48000, i))).subarray(200, 4700)
  expect(Math.max(...errors)).toBeLessThan(1e-3)
  expect([...left.subarray(4801), ...right].some(Boolean)).toBe(false)
})

test('a piece that is longer than the ring plays without a gap', () => {
  const { sender, play } = usePreview()
  sender.queue(constant(0.25, 384_000), 48000)
  expect(play(384_128).left.indexOf(0)).toBe(384_000)
})

test('stopping drops what is queued at once, and keeps what follows', () => {
  const { sender, play } = usePreview()
  sender.queue(constant(0.25, 384_000), 48000)
  play(1280)
  sender.stop()
  sender.queue(constant(0.5, 100), 48000)
  expect([...play(1280).left]).toEqual([...Array(100).fill(0.5), ...Array(1180).fill(0)])
})
