import { parentPort, workerData } from 'node:worker_threads'
import type { Pattern } from '../../../src-engine/music/rhythm/pattern'
import { InputError } from '../../../src-engine/input-error'
import { isNoteOn } from '../../../src-engine/midi-messages'
import { notate } from '../../../src-engine/notation'
import type { Playing } from '../../../src-engine/preset/playing-parameters'
import type { Preset } from '../../../src-engine/preset/preset'
import { fittingPreset } from '../../../src-engine/song/fitting-preset'
import { readSongFile } from '../../../src-engine/song/read'
import { partsOf, type Song, type SongEvent } from '../../../src-engine/song/song'
import { factoryPreset } from '../../factory-presets'
import { causeOf } from '../../files/errors'
import type { SongDisplay } from '../../protocol/songs'

/** The preset of one part. Null stands for the user's own instrument. */
export type PartPreset = { id: string; preset: Preset } | null

/** Reading a song, or exporting it, in a worker thread. */
export interface SongJob {
  type: 'read' | 'export'
  name: string
  bytes: Uint8Array
  preset: Preset
  playing: Playing
  patterns: Pattern[]
  pattern: Pattern
  /** Without them, each part gets the preset that fits its instrument. */
  partPresets?: PartPreset[]
}

/** A song without its events, which are posted before it in batches. `display` is a `SongDisplay` as JSON. */
export interface SongReading {
  song: Omit<Song, 'events' | 'score' | 'sheet'>
  partPresets: PartPreset[]
  display: string
  /** What the studio needs of a chord sheet; null for any other song. */
  sheet: { capo?: number } | null
}

export type SongJobMessage =
  | { type: 'events'; json: string }
  | ({ type: 'read' } & SongReading)
  | { type: 'exported'; bytes: Uint8Array; warnings: string[] }
  | { type: 'refused'; message: string }

/** The studio's thread decodes a batch of this size in a few milliseconds. */
const EVENTS_PER_BATCH = 5000
const MAX_DRAWN_NOTES = 100_000

const post = (message: SongJobMessage): void => parentPort?.postMessage(message)

async function run({
  type,
  name,
  bytes,
  preset,
  playing,
  patterns,
  pattern,
  ...job
}: SongJob): Promise<void> {
  const read = await readSongFile(name, bytes, preset.instrument, patterns, pattern)
  const noteCount = read.events.filter(({ status, data2 }: SongEvent) => isNoteOn(status, data2)).length
  if (noteCount === 0) throw new InputError(`${name} has no notes to play`)
  const partPresets =
    job.partPresets ??
    partsOf(read).map((part): PartPreset => {
      const id = read.parts ? fittingPreset(part) : null
      return id === null ? null : { id, preset: factoryPreset(id) }
    })
  const parts = partsOf(read).map((part, i) => ({ ...part, preset: partPresets[i]?.preset }))
  const whole: Song = { ...read, parts }
  if (type === 'export') {
    const { writeGuitarPro } = await import('../../../src-engine/song/alphatab/write')
    return post({ type: 'exported', ...writeGuitarPro(notate(whole, preset, playing).score) })
  }

  const { events, sheet, title, duration, mode, warnings, bars, chords } = whole
  const display: SongDisplay = {
    notation: noteCount <= MAX_DRAWN_NOTES ? notate(whole, preset, playing) : null,
    sheet: sheet ?? null,
  }
  for (let i = 0; i < events.length; i += EVENTS_PER_BATCH)
    post({ type: 'events', json: JSON.stringify(events.slice(i, i + EVENTS_PER_BATCH)) })
  post({
    type: 'read',
    song: { title, duration, mode, warnings, parts, bars, chords },
    partPresets,
    display: JSON.stringify(display),
    sheet: sheet ? { capo: sheet.capo } : null,
  })
}

await run(workerData as SongJob).catch((error: unknown) => post({ type: 'refused', message: causeOf(error) }))
