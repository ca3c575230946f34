import { Worker } from 'node:worker_threads'
import { builtPath } from './built'

/**
 * Runs a built worker on a job, and resolves once it has ended by itself and all of its messages have come.
 *
 * @example
 * await runWorker('main/fit.js', job, console.log, AbortSignal.timeout(60_000))
 */
export async function runWorker(
  file: string,
  job: unknown,
  onMessage: (message: never) => void,
  signal?: AbortSignal,
): Promise<void> {
  signal?.throwIfAborted()
  const worker = new Worker(builtPath(file), { workerData: job, execArgv: [] })
  const stop = () => void worker.terminate()
  signal?.addEventListener('abort', stop)
  await new Promise<void>((resolve, reject) => {
    worker.on('message', onMessage as (message: unknown) => void).on('error', reject)
    worker.on('exit', (code) =>
      code === 0 && !signal?.aborted ? resolve() : reject(new Error('It was stopped.')),
    )
  }).finally(() => signal?.removeEventListener('abort', stop))
}
