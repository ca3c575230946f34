import { Session } from 'node:inspector/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { defaultPlaying } from '../../../src-engine/preset/parameters'
import { factoryPreset } from '../../../src-main/factory-presets'

/** Gives a function that lists the engine's functions that have run since it was last called. */
async function traceEngine() {
  const inspector = new Session()
  inspector.connect()
  onTestFinished(() => inspector.disconnect())
  await inspector.post('Profiler.enable')
  await inspector.post('Profiler.startPreciseCoverage', { callCount: true })
  return async () =>
    (await inspector.post('Profiler.takePreciseCoverage')).result
      .filter(({ url }) => url.includes('/src-engine/'))
      .flatMap(({ url, functions }) =>
        functions
          .filter(({ ranges }) => ranges[0].count > 0)
          .map(({ functionName }) => `${url} ${functionName}`),
      )
}

test.each([
  ['ukulele', 0],
  ['twelve-string', 1],
  ['bass', 2],
  ['harp', 3],
])(
  'warming up runs all that a first note needs on the %s in mode %i, and changes no setting',
  async (id, mode) => {
    vi.resetModules()
    const functionsRun = await traceEngine()
    const { WarmUp } = await import('../../../src-main/audio/render/warm-up')
    const { Engine } = await import('../../../src-engine/engine')
    const setup = () => ({
      preset: factoryPreset(id),
      playing: { ...defaultPlaying(), 'play.mode': mode },
      pattern: { name: 'Down', stepsPerBeat: 1, steps: 'D' },
    })
    const given = setup()
    new WarmUp(given, 48000).playBeforeStart()
    const warmed = await functionsRun()
    expect(given).toEqual(setup())

    const engine = new Engine({ ...setup(), sampleRate: 48000, seed: 1 })
    await functionsRun()
    engine.midi(1, 0x90, 69, 100)
    engine.midi(1, 0x90, 72, 100)
    engine.render(new Float32Array(512), new Float32Array(512), 512)
    const needed = await functionsRun()
    expect(needed.length).toBeGreaterThan(20)
    expect(needed.filter((name) => !warmed.includes(name))).toEqual([])
  },
)

test('the rest of the warm-up gives way to a key, and comes to an end', async () => {
  const { WarmUp } = await import('../../../src-main/audio/render/warm-up')
  const warmUp = new WarmUp({ preset: factoryPreset('plain'), playing: defaultPlaying() }, 48000)
  warmUp.playFor(Infinity, Int32Array.of(1))
  expect(warmUp.finished).toBe(false)
  warmUp.playFor(Infinity, Int32Array.of(0))
  expect(warmUp.finished).toBe(true)
})
