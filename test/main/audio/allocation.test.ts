import { expect, test } from 'vitest'
import { runProfiled } from '../../support/allocations'

test('the render thread makes no object, array or closure while it takes commands, plays and reports', async () => {
  const { makers, seen } = await runProfiled('test/main/audio/allocation.ts')
  expect(makers).toEqual([])
  expect(Math.min(seen.reports, seen.played, seen.loopPages)).toBeGreaterThan(100)
})
