import { expect, test } from 'vitest'
import { ChunkHeader } from '../../../src-main/audio/ipc/chunk-report'
import { NumberRing, ringMemory } from '../../../src-main/audio/ipc/number-ring'
import { Chunker } from '../../../src-main/audio/render/chunker'

test('a ring keeps records whole and in order, also when its counters overflow', () => {
  const memory = ringMemory(Float64Array, 8)
  memory.positions.fill(2 ** 31 - 10, 0, 2)
  const ring = new NumberRing(memory)
  const record = new Float64Array(3)
  for (let n = 0; n < 10; n++) {
    expect([n, n + 1, n + 2].map((first) => ring.write(Float64Array.of(first, 0.5, -1)))).toEqual([
      true,
      true,
      false,
    ])
    expect([ring.read(record), ...record]).toEqual([true, n, 0.5, -1])
    expect([ring.read(record), ...record]).toEqual([true, n + 1, 0.5, -1])
    expect(ring.read(record)).toBe(false)
  }
})

test('chunks account for every frame, whether it is idle, sounding or dropped', () => {
  const memory = ringMemory(Float32Array, 4096)
  const chunker = new Chunker(memory, 48000)
  const chunks = []
  const play = (blocks, level, reportFits = true) => {
    const block = new Float32Array(128).fill(level)
    for (let n = 0; n < blocks; n++) {
      chunker.add(block, block, 128)
      if (!chunker.isFull(128) || chunker.extendIdle(level === 0)) continue
      const header = new ChunkHeader()
      chunks.push(chunker.take(header, reportFits) ? header : null)
    }
  }
  play(360, 0)
  expect(chunks.length).toBeLessThan(7)
  expect(chunker.idle).toBe(true)
  // Nothing reads the ring, so it fills.
  play(36, 0.5)
  expect(chunker.idle).toBe(false)
  expect(chunks).toContain(null)
  new NumberRing(memory).read(new Float32Array(3072))
  play(6, 0.5, false)
  expect(chunks.at(-1)).toBeNull()
  play(6, 0.5)
  const total = chunks.reduce((sum, c) => sum + (c ? c.idleFrames + c.frames + c.droppedFrames : 0), 0)
  expect(total).toBe(408 * 128)
})
