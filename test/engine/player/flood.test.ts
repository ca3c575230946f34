import { beforeAll, describe, expect, it } from 'vitest'
import { runProfiled } from '../../support/allocations'

describe('under 10,000 MIDI messages a second, the engine', () => {
  let seen

  beforeAll(async () => {
    seen = await runProfiled('test/engine/player/flood.ts')
  })

  it('makes no object, array or closure on the audio path', () => {
    expect(seen.makers).toEqual([])
  })

  it('leaves V8 few numbers to box in the code that it has not optimised yet', () => {
    expect(seen.boxesAMessage).toBeLessThan(1)
  })

  it('allocates nothing at all between events', () => {
    expect(seen.whileRinging).toEqual([])
  })

  it('does not grow', () => {
    expect(seen.bytesKeptAMessage).toBeLessThan(1)
  })

  it('is left with no stuck note', () => {
    expect(seen.stuck).toEqual([])
  })
})
