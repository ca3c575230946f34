import { setImmediate as turn } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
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
