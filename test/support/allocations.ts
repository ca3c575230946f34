import { execFile } from 'node:child_process'
import { Session } from 'node:inspector/promises'
import { promisify } from 'node:util'

const ROUNDS = 3
/** A number that V8 has put in a box. Every object, array and closure is larger. */
export const BOX_BYTES = 16

let inspector

/** Runs a script, bundled as the product is, and returns the JSON that it prints. */
export async function runProfiled(script) {
  // Compiling and collecting on the main thread, and keeping compiled code, make the result the same on a busy machine.
  const flags = [
    '--expose-gc',
    '--no-concurrent-recompilation',
    '--single-threaded-gc',
    '--no-flush-bytecode',
  ]
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, 'scripts/run-ts.js', script])
  return JSON.parse(stdout)
}

/** Each allocation during a call of a named function, as its size and the function that made it. */
export async function allocationsOf(work, ...args) {
  if (!inspector) (inspector = new Session()).connect()
  const freedToo = { includeObjectsCollectedByMajorGC: true, includeObjectsCollectedByMinorGC: true }
  await inspector.post('HeapProfiler.startSampling', { samplingInterval: 1, ...freedToo })
  work(...args)
  const { head, samples } = (await inspector.post('HeapProfiler.stopSampling')).profile
  const names = new Map()
  const visit = ({ id, callFrame: { functionName }, children }, inside) => {
    if (inside) names.set(id, functionName)
    for (const child of children) visit(child, inside || functionName === work.name)
  }
  visit(head, false)
  return samples
    .filter(({ nodeId }) => names.has(nodeId))
    .map(({ size, nodeId }) => ({ size, name: names.get(nodeId) }))
}

/** The results of measuring a fixed number of times, whatever they are. */
export async function repeated(measure) {
  const results = []
  for (let i = 0; i < ROUNDS; i++) results.push(await measure())
  return results
}

/** The functions that allocate in every round. V8 charges a function once for compiling it, which is no fault. */
export const inEveryRound = (rounds) =>
  rounds
    .map((made) => [...new Set(made.map(({ name }) => name))])
    .reduce((a, b) => a.filter((x) => b.includes(x)))

/** The functions that make an object, an array or a closure in every round. */
export const objectMakers = (rounds) =>
  inEveryRound(rounds.map((made) => made.filter(({ size }) => size > BOX_BYTES)))
