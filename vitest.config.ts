import { defineConfig } from 'vitest/config'
import { assemblyScript } from './scripts/lib/assemblyscript.js'

const ENGINE = ['test/engine/**/*.test.ts']
const OFFLINE = ['test/main/{fit,files}/**/*.test.ts', 'test/main/cli/!(play).test.ts', 'test/main/*.test.ts']
const RIG = ['test/{main/audio,packages}/**/*.test.ts']
const ALONE = ['test/main/audio/songs.test.ts']
const globalSetup = 'test/global-setup.ts'

export default defineConfig({
  plugins: [assemblyScript()],
  test: {
    // Tests start real processes, browsers and sound cards, so the limits are loose and only catch hangs.
    testTimeout: 150_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { name: 'engine', include: ENGINE } },
      { extends: true, test: { name: 'offline', include: OFFLINE, globalSetup } },
      // These mostly wait for their sound cards, so more run at once than there are cores.
      {
        extends: true,
        test: {
          name: 'rig',
          include: RIG,
          exclude: ALONE,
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
          exclude: [...ENGINE, ...OFFLINE, ...RIG],
          globalSetup,
          maxWorkers: 2,
          sequence: { groupOrder: 2 },
        },
      },
      // This takes a whole core at real-time priority for seconds, which would starve any test beside it.
      { extends: true, test: { name: 'alone', include: ALONE, globalSetup, sequence: { groupOrder: 3 } } },
    ],
  },
})
