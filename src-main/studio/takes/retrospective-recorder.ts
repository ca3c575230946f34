import { mkdir, open, type FileHandle } from 'node:fs/promises'
import { deserialize, serialize } from 'node:v8'
import pLimit from 'p-limit'
import type { PlayedEvent } from '../../../src-engine/events'
import { InputError } from '../../../src-engine/input-error'
import { isBeatMark } from '../../../src-engine/song/take-format'
import { fileStem } from '../../../src-engine/text'
import { readAt, withTempFile, writeAt } from '../../files/atomic'
import { causeOf, fileError } from '../../files/errors'
import type { StudioContext, Handlers, CommandResult } from '../state/context'
import { WriteBuffer } from './write-buffer'
import { isBelow, isNoteOn, secondsOf, type AudioSegment } from './segment'
import type { TakeFolder } from './take-folder'

const KEPT_SECONDS = 600
const SPILL_FILE_SECONDS = 15
/** A longer silence is shortened to this, so that it does not use up the time that is kept. */
const MAX_PAUSE_SECONDS = 10
/** What rounds to zero in a take. */
const SILENCE = 2 ** -24
const RETRY_MS = 30_000

/** A file of serialised segments. It is unlinked after opening, so it is removed however the process ends. */
interface SpillFile {
  file: FileHandle
  seconds: number
  sampleRate: number
  /** The byte offset of each segment's end. */
  ends: number[]
}

/** Identifies a key, a controller or the bend wheel on one channel. */
const messageKey = ({ status, data1 }: PlayedEvent): number => 128 * status + (status >= 0xe0 ? 0 : data1)
const totalSeconds = (spillFiles: SpillFile[]): number =>
  spillFiles.reduce((sum, spillFile) => sum + spillFile.seconds, 0)
const closeAll = (spillFiles: SpillFile[]) => Promise.allSettled(spillFiles.map(({ file }) => file.close()))

async function* segmentsOf(spillFiles: SpillFile[]): AsyncGenerator<AudioSegment> {
  for (const { file, ends } of spillFiles)
    for (const [i, end] of ends.entries()) {
      const start = i > 0 ? ends[i - 1] : 0
      yield deserialize(await readAt(file, end - start, start)) as AudioSegment
    }
}

/** Implements "Keep what I just played". The last ten minutes of output are kept on disk, without loss. */
export class RetrospectiveRecorder {
  private spillFiles: SpillFile[] = []
  private buffer = this.createBuffer()
  private readonly queue = pLimit(1)
  /** The silence since the last sound, and the last message of each kind in it; null before the first sound. */
  private pause: { frames: number; played: Map<number, PlayedEvent> } | null = null

  readonly handlers: Handlers<'record.keep'> = { 'record.keep': () => this.keep() }

  constructor(
    private readonly context: Pick<StudioContext, 'places' | 'store'>,
    private readonly folder: TakeFolder,
  ) {}

  handleChunk(chunk: AudioSegment & { idle?: boolean }): void {
    const { pause } = this
    const { sampleRate } = chunk
    if ((chunk.idle || isBelow(chunk, SILENCE)) && !chunk.played.some(isNoteOn)) {
      if (!pause) return
      // Events in a pause lose their exact times, which would make beat marks wrong.
      for (const event of chunk.played.filter((each) => !isBeatMark(each))) {
        pause.played.delete(messageKey(event))
        pause.played.set(messageKey(event), { ...event, frame: pause.frames })
      }
      pause.frames = Math.min(pause.frames + chunk.samples.length / 2, MAX_PAUSE_SECONDS * sampleRate)
      return
    }
    if (pause?.frames)
      this.buffer.add({
        sampleRate,
        samples: new Float32Array(2 * pause.frames),
        played: [...pause.played.values()],
      })
    this.buffer.add(chunk)
    this.pause = { frames: 0, played: new Map() }
    if (chunk.played.some(isNoteOn)) this.context.store.patch('recorder', { canKeep: true })
  }

  /** Writes the kept audio as a take, and clears it. */
  async keep(): Promise<CommandResult> {
    const { store, places } = this.context
    if (!store.state.recorder.canKeep) throw new InputError('Nothing has been played yet that could be kept.')
    store.patch('recorder', { canKeep: false })
    this.pause = null
    await this.buffer.flush()
    const spillFiles = this.spillFiles.splice(0)
    try {
      const name = await store.job('Keeping what you played', (onProgress) =>
        this.queue(() => this.makeTake(spillFiles, onProgress)),
      )
      await closeAll(spillFiles)
      return { notice: `Kept as “${name}”.` }
    } catch (error) {
      this.spillFiles.unshift(...spillFiles)
      store.patch('recorder', { canKeep: this.spillFiles.length > 0 })
      throw fileError('keep it in', places.takes, error)
    }
  }

  /** Waits for a take that is being made. */
  async close(): Promise<void> {
    await this.buffer.flush()
    await this.queue(() => undefined)
    await closeAll(this.spillFiles.splice(0))
  }

  private async makeTake(spillFiles: SpillFile[], onProgress: (progress: number) => void): Promise<string> {
    if (totalSeconds(spillFiles) === 0) throw new InputError('What was played could not be held on the disk.')
    const tempo = this.context.store.state.playing['pattern.tempo']
    const take = await this.folder.createTake({
      tempo,
      sampleRate: Math.max(...spillFiles.map((spillFile) => spillFile.sampleRate)),
    })
    let seconds = 0
    try {
      for await (const segment of segmentsOf(spillFiles)) {
        await take.append(segment)
        onProgress((seconds += secondsOf(segment)) / totalSeconds(spillFiles))
      }
    } catch (error) {
      await take.discard()
      throw error
    }
    await take.close()
    await this.folder.refresh()
    return fileStem(take.path)
  }

  private async store(segment: AudioSegment): Promise<void> {
    const last = this.spillFiles.at(-1)
    const spillFile = last && last.seconds < SPILL_FILE_SECONDS ? last : await this.addSpillFile()
    const bytes = serialize(segment)
    const start = spillFile.ends.at(-1) ?? 0
    await writeAt(spillFile.file, bytes, start)
    spillFile.ends.push(start + bytes.length)
    spillFile.seconds += secondsOf(segment)
    spillFile.sampleRate = Math.max(spillFile.sampleRate, segment.sampleRate)
    while (totalSeconds(this.spillFiles.slice(1)) >= KEPT_SECONDS)
      await closeAll(this.spillFiles.splice(0, 1))
    this.context.store.resolve('recent')
  }

  private async addSpillFile(): Promise<SpillFile> {
    const { data } = this.context.places
    await mkdir(data, { recursive: true })
    const file = await withTempFile(data, (path) => open(path, 'wx+'))
    const spillFile: SpillFile = { file, seconds: 0, sampleRate: 0, ends: [] }
    this.spillFiles.push(spillFile)
    return spillFile
  }

  private createBuffer(): WriteBuffer {
    const onFailure = (error: unknown): void => {
      const { store, places } = this.context
      store.report({
        id: 'recent',
        message: `“Keep what I just played” is missing what you play now: ${causeOf(error)}.`,
        remedy: `Make room in ${places.data}. It carries on by itself.`,
      })
      const failed = this.buffer
      setTimeout(() => void failed.flush().then(() => (this.buffer = this.createBuffer())), RETRY_MS).unref()
    }
    return new WriteBuffer((segment) => this.store(segment), onFailure)
  }
}
