import { devNull } from 'node:os'
import { defineConfig } from 'vitest/config'
import { assemblyScript } from './scripts/lib/assemblyscript.js'
import { SlowestFirst } from './scripts/lib/slowest-first.js'

/** These need no device, browser, system package or build, and run on any system. */
const UNIT = ['test/engine/**/*.test.ts', 'test/**/*.unit.test.ts']
/** These need as little, but go through every note, preset or chord, which takes too long for daily work. */
const SWEEPS = [
  'test/engine/guitar/{presets,properties,tuning}.test.ts',
  'test/engine/{fit/recording,music/voicings,player/properties}.test.ts',
]
const OFFLINE = ['test/main/{fit,files}/**/*.test.ts', 'test/main/cli/**/!(play).test.ts']
const RIG = ['test/{main/audio,packages}/**/*.test.ts']
const globalSetup = 'test/global-setup.ts'

export default defineConfig({
  plugins: [assemblyScript()],
  test: {
    // Tests start real processes, browsers and sound cards, so the limits are loose and only catch hangs.
    testTimeout: 150_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
    sequence: { sequencer: SlowestFirst },
    // Without a configuration, ALSA finds none of the machine's own speakers and keyboards. The rig brings its own.
    env: { ALSA_CONFIG_PATH: devNull, JACK_DEFAULT_SERVER: 'plectrum-test-none', JACK_NO_START_SERVER: '1' },
    projects: [
      // Sharing the modules between files spares compiling the engine again for each.
      { extends: true, test: { name: 'unit', include: UNIT, exclude: SWEEPS, isolate: false } },
      { extends: true, test: { name: 'sweeps', include: SWEEPS, isolate: false } },
      { extends: true, test: { name: 'offline', include: OFFLINE, exclude: UNIT, globalSetup } },
      // These mostly wait for their sound cards, so more run at once than there are cores.
      {
        extends: true,
        test: {
          name: 'rig',
          include: RIG,
          exclude: UNIT,
          globalSetup,
          maxWorkers: 4,
          sequence: { groupOrder: 1 },
        },
      },
      {
        extends: true,
        // These make sound in real time, so they run after the tests that keep the cores busy.
        test: {
          name: 'live',
          include: ['test/**/*.test.ts'],
          exclude: [...UNIT, ...OFFLINE, ...RIG],
          globalSetup,
          maxWorkers: 2,
          sequence: { groupOrder: 2 },
        },
      },
    ],
  },
})
