import { describe, expect, test } from 'vitest'
import { ArrivalClock } from '../../../src-main/audio/midi/arrival-clock'
import { Dropouts } from '../../../src-main/audio/render/dropouts'
import { StreamClock } from '../../../src-main/audio/render/stream-clock'

const FRAMES_A_MS = 48

describe('the stream clock', () => {
  test.each([128, 480, 1024])('gives keys one delay when the device takes %i frames at a time', (period) => {
    const clock = new StreamClock(48000)
    const delays = []
    for (let start = 0, rendered = 0; start < 96000; start += period) {
      for (; rendered < start + period; rendered += 128) clock.rendered(rendered + 128, start / FRAMES_A_MS)
      const arrival = start + ((start * 0.618) % period)
      const due = clock.frameAt(arrival / FRAMES_A_MS)
      expect(due).toBeGreaterThanOrEqual(rendered)
      if (start > 9600) delays.push(due - arrival)
    }
    expect(Math.max(...delays) - Math.min(...delays)).toBeLessThanOrEqual(1)
    expect(Math.max(...delays)).toBeLessThan(period + 128)
  })

  test.each([
    [1, 3],
    [3, 0],
    [9, 0],
    [40, 0],
  ])('gives keys their old delay after the device stalls for %i ms, but for %i blocks', (stallMs, blocks) => {
    const clock = new StreamClock(48000)
    const offsets = Array.from({ length: 400 }, (_, n) => {
      const askedMs = (128 * n) / FRAMES_A_MS + (n >= 200 ? stallMs : 0)
      clock.rendered(128 * (n + 1), askedMs)
      return clock.frameAt(askedMs + 1) - 128 * (n + 1)
    })
    expect(new Set([...offsets.slice(0, 200), ...offsets.slice(200 + blocks)])).toEqual(
      new Set([FRAMES_A_MS]),
    )
  })

  test('keeps that delay when the process alone has stalled, and catches up', () => {
    const clock = new StreamClock(48000)
    const delays = Array.from({ length: 400 }, (_, n) => {
      const askedMs = (128 * (n >= 200 && n < 204 ? 204 : n)) / FRAMES_A_MS
      clock.rendered(128 * (n + 1), askedMs)
      return Math.round(clock.frameAt(askedMs) - askedMs * FRAMES_A_MS)
    })
    expect(new Set([...delays.slice(0, 200), ...delays.slice(204)])).toEqual(new Set([128]))
  })

  test('tells time that was lost from a block that was merely late', () => {
    const lostWith = (delayMs) => {
      const clock = new StreamClock(48000)
      const lost = Array.from({ length: 800 }, (_, n) =>
        clock.rendered(128 * n, (128 * n) / FRAMES_A_MS + delayMs(n)),
      )
      return Math.round(Math.max(...lost))
    }
    expect(lostWith((n) => (n === 300 ? 2 : 0))).toBe(0)
    expect(lostWith((n) => (n >= 300 ? 10 : 0))).toBe(480)
  })
})

test('a dropout that is both flagged and seen on the clock counts once, and old ones stop recurring', () => {
  const dropouts = new Dropouts()
  for (let ms = 0; ms < 5000; ms += 1000) {
    dropouts.flagged(ms)
    dropouts.timeLost(ms + 400)
  }
  expect(dropouts.count).toBe(5)
  expect(dropouts.recurring(5000)).toBe(true)
  expect(dropouts.recurring(70_000)).toBe(false)
})

test.each([0.9999, 1, 1.0001])(
  'MIDI is timed without the delay in waking, at a clock ratio of %f',
  (ratio) => {
    const clock = new ArrivalClock()
    const errors = Array.from(
      { length: 2000 },
      (_, n) => clock.arrivalMs(20 * ratio, 20 * n + (n % 5)) - 20 * n,
    )
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.05)
  },
)

test('dropouts while a device starts are not counted, and those after a slow command do not recur', () => {
  const dropouts = new Dropouts()
  dropouts.restart(0)
  dropouts.flagged(100)
  for (let ms = 1000; ms < 7000; ms += 1000) {
    dropouts.slowCommand(ms)
    dropouts.flagged(ms + 5)
  }
  expect([dropouts.count, dropouts.recurring(7000)]).toEqual([6, false])
})

test.each([true, false])(
  'dropouts are always counted, and recur only outside silence (silent: %s)',
  (silent) => {
    const dropouts = new Dropouts()
    dropouts.silent = silent
    for (let n = 1; n <= 6; n++) dropouts.flagged(1000 * n)
    expect([dropouts.count, dropouts.recurring(6000)]).toEqual([6, !silent])
  },
)
