import { setImmediate as turn } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Pacer } from '../../../src-main/audio/process/pacer'

/** A pacer with blocks of 10 ms, and a device that takes one when it is told to. */
function usePacer() {
  const waiting = []
  const source = { left: null, right: null, render() {}, afterBlock() {} }
  const output = { write: () => new Promise((taken) => waiting.push(taken)), linger() {} }
  const pacer = new Pacer(source, output, 10, () => {})
  onTestFinished(() => pacer.stop())
  const take = async () => (waiting.shift()(), await turn(), waiting.length)
  return { pacer, waiting, take }
}

test('sound that is rendered early is played out, and leaves no delay behind', async () => {
  const { pacer, waiting, take } = usePacer()
  pacer.runAhead(40)
  expect(waiting).toHaveLength(4)
  expect([await take(), await take(), await take(), await take(), await take()]).toEqual([3, 2, 1, 1, 1])
})

test('running ahead again and again does not add up, and stops at a second', () => {
  const { pacer, waiting } = usePacer()
  for (let n = 0; n < 20; n++) pacer.runAhead(40)
  expect(waiting).toHaveLength(4)
  pacer.runAhead(60_000)
  expect(waiting).toHaveLength(100)
})

/** Runs a pacer with no device on a made-up clock, by which a block of 10 ms takes so long to render. */
function withoutDevice(renderMs) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'performance'] })
  onTestFinished(() => void vi.useRealTimers())
  let blocks = 0
  const render = () => (blocks++, vi.advanceTimersByTime(renderMs))
  const pacer = new Pacer({ left: null, right: null, render, afterBlock() {} }, null, 10, () => {})
  while (performance.now() < 10_000) vi.advanceTimersToNextTimer()
  pacer.stop()
  return { played: (10 * blocks) / performance.now(), busy: (renderMs * blocks) / performance.now() }
}

test.each([1, 7])('with no device, an engine that takes %i ms for 10 keeps time', (renderMs) => {
  expect(withoutDevice(renderMs).played).toBeCloseTo(1, 1)
})

test('an engine that is slower than real time leaves a share of the processor to others', () => {
  const { busy } = withoutDevice(20)
  expect(busy).toBeGreaterThan(0.7)
  expect(busy).toBeLessThan(0.85)
})
