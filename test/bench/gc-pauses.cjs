// Preloaded into the audio process: has V8 log its garbage collections to a file. A PerformanceObserver would not
// do, since its entries fill the old generation and so cause the very pauses that are looked for.
const { closeSync, openSync } = require('node:fs')
const { setFlagsFromString } = require('node:v8')
const { isMainThread } = require('node:worker_threads')

if (isMainThread && process.argv.at(-1).endsWith('audio.js')) {
  // V8 logs to standard output, and a new file takes the lowest free descriptor.
  closeSync(1)
  openSync(`${process.env.PLECTRUM_HOME}/gc.log`, 'w')
  setFlagsFromString('--trace-gc')
  // Each thread logs under its own address. This makes the audio thread's the first.
  globalThis.gc({ type: 'minor' })
}
