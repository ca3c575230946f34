import { createHash } from 'node:crypto'
import { setImmediate } from 'node:timers/promises'
import { InputError } from '../../../src-engine/input-error'
import type { Song, SongEvent } from '../../../src-engine/song/song'
import { runWorker } from '../../worker'
import type { SongJob, SongJobMessage, SongReading } from './worker'

/** A song as the studio holds it. Two readings with the same `digest` have the same events. */
export interface ReadSong extends SongReading {
  song: Song
  digest: string
}

async function runJob(job: SongJob, signal: AbortSignal): Promise<SongJobMessage[]> {
  const messages: SongJobMessage[] = []
  await runWorker('main/songs.js', job, (message: SongJobMessage) => messages.push(message), signal)
  const last = messages.at(-1)
  if (last?.type === 'refused') throw new InputError(last.message)
  return messages
}

/** Reads a song in a worker thread. Other work runs between the batches of its events. */
export async function readInWorker(job: Omit<SongJob, 'type'>, signal: AbortSignal): Promise<ReadSong> {
  const events: SongEvent[] = []
  const hash = createHash('sha1')
  for (const message of await runJob({ ...job, type: 'read' }, signal)) {
    if (message.type === 'read')
      return { ...message, song: { ...message.song, events }, digest: hash.digest('hex') }
    if (message.type !== 'events') continue
    hash.update(message.json)
    events.push(...(JSON.parse(message.json) as SongEvent[]))
    await setImmediate()
  }
  throw new Error(`${job.name} could not be read.`)
}

/** The song as a Guitar Pro file, and what the file leaves out. */
export async function exportInWorker(
  job: Omit<SongJob, 'type'>,
  signal: AbortSignal,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const [message] = await runJob({ ...job, type: 'export' }, signal)
  if (message?.type !== 'exported') throw new Error(`${job.name} could not be exported.`)
  return message
}
