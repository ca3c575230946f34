import { join } from 'node:path'
import pLimit from 'p-limit'
import { InputError } from '../../../src-engine/input-error'
import {
  readProgression,
  writeProgression,
  type Progression,
} from '../../../src-engine/song/sheet/progression'
import { partsOf } from '../../../src-engine/song/song'
import { decodeBytes, startsWith } from '../../../src-engine/text'
import { MAX_SONG_BYTES } from '../../../src-engine/song/limits'
import { DEMO_SONGS } from '../../demo-songs'
import { causeOf } from '../../files/errors'
import { readSmallFile } from '../../files/json-directory'
import { safeStem } from '../../files/names'
import type { SongCommand } from '../../protocol/songs'
import type { Editor } from '../presets/editor'
import type { Presets } from '../presets/presets'
import type { CommandResult, Handlers, StudioContext } from '../state/context'
import { midiPathOf } from '../takes/take-file'
import type { TakeFolder } from '../takes/take-folder'
import { SongFolder } from './song-folder'
import { exportInWorker, readInWorker, type ReadSong } from './song-jobs'
import { SongPads } from './song-pads'
import { SongTransport } from './song-transport'
import type { PartPreset, SongJob } from './worker'

type SongFile = Pick<SongJob, 'name' | 'bytes'>

/** The pause after a change of instrument or pattern before the song is read again. */
const REREAD_DELAY_MS = 200

const progressionIn = (bytes: Uint8Array): Progression | null =>
  startsWith(bytes, '{title: ') ? readProgression(decodeBytes(bytes)) : null

/** A reader's warning, without the file's name at its start. */
function asSentence(warning: string, name: string): string {
  const rest = warning.startsWith(name) ? warning.slice(name.length) : warning
  const text = rest.replace(/^ /, 'It ').replace(/^: (.)/, (_, first: string) => first.toUpperCase())
  return text.replace(/\.?$/, '.')
}

const partsFor = ({ song, partPresets }: ReadSong) =>
  partsOf(song).map(({ name }, i) => ({ name, presetId: partPresets[i]?.id ?? null }))

/** Opens songs, keeps their list, and reads the loaded song again when what it depends on changes. */
export class Songs {
  readonly transport: SongTransport
  private readonly queue = pLimit(1)
  private readonly folder: SongFolder
  private readonly pads: SongPads
  /** `settings` is `settingsKey` as of the reading. */
  private loaded: { file: SongFile; read: ReadSong; settings: string } | null = null
  /** Settles when the songs that are being opened have loaded or been refused. */
  private opening: Promise<unknown> = Promise.resolve()
  private rereadTimer?: NodeJS.Timeout

  readonly handlers: Handlers<'song.demo' | 'song.close' | 'song.transport' | SongCommand['type']> = {
    'song.demo': async ({ id }) => {
      const demo = DEMO_SONGS.find((demo) => demo.id === id)
      if (!demo) throw new InputError(`There is no demo song called “${id}”.`)
      await this.load(async () => ({ name: id, bytes: Buffer.from(demo.text) }))
    },
    'song.open': async ({ id }) => {
      const file = async () => ({ name: id, bytes: await this.folder.read(id) })
      return { notice: (await this.load(file, () => this.folder.touch(id))).warnings }
    },
    'song.take': async ({ id }) => {
      const { name, path, hasMidi } = this.takes.get(id)
      if (!hasMidi) throw new InputError(`“${name}” has no MIDI file, so it can't be shown as tab.`)
      const file = async () => ({
        name: `${name}.mid`,
        bytes: await readSmallFile(midiPathOf(path), MAX_SONG_BYTES),
      })
      return { notice: (await this.load(file)).warnings }
    },
    'song.write': ({ progression, id }) => this.write(progression, id),
    'song.remove': async ({ id }) => {
      await this.context.shell.trash(this.folder.pathOf(id))
      await this.refresh()
    },
    'song.close': () =>
      this.queue(() => {
        this.loaded = null
        this.transport.load(null)
        this.context.store.update({ songDisplay: null })
        this.pads.restore()
      }),
    'song.transport': async (change) => {
      // A pause acts at once. Any other change is meant for the song that is being opened.
      if (change.playing !== false) await this.opening
      const fields = Object.entries(change).filter(([key, value]) => key !== 'type' && value !== undefined)
      this.transport.change(Object.fromEntries(fields))
    },
    'song.part': ({ part, presetId }) => this.queue(() => this.setPartPreset(part, presetId)),
    'song.pads': () => this.pads.show(this.current.read),
    'song.export': async () => {
      const { file, read } = this.current
      const { store, shell, closing } = this.context
      const job = this.jobFor(file, read.partPresets)
      const { bytes, warnings } = await store.job(`Exporting “${read.song.title}”`, () =>
        exportInWorker(job, closing),
      )
      const offered = await shell.offerFile(`${safeStem(read.song.title)}.gp`, bytes)
      const isCancelled = !offered.notice && !offered.download
      if (isCancelled || warnings.length === 0) return offered
      return { ...offered, notice: `${offered.notice ?? ''} ${warnings.join('. ')}.`.trim() }
    },
  }

  constructor(
    private readonly context: Omit<StudioContext, 'settings'>,
    private readonly editor: Pick<Editor, 'current' | 'edit' | 'playingSettings'>,
    private readonly presets: Pick<Presets, 'presetOf'>,
    private readonly takes: Pick<TakeFolder, 'get'>,
  ) {
    const { store, places, closing } = context
    this.transport = new SongTransport(context)
    this.folder = new SongFolder(join(places.data, 'songs'))
    this.pads = new SongPads(editor)
    store.update({ demos: DEMO_SONGS.map(({ id, title }) => ({ id, title })) })
    store.watch((keys) => {
      if (!this.loaded || !keys.some((key) => /^(preset|playing|patterns?|songDisplay)$/.test(key))) return
      clearTimeout(this.rereadTimer)
      this.rereadTimer = setTimeout(
        () => void this.queue(() => this.followSettings()),
        REREAD_DELAY_MS,
      ).unref()
    })
    closing.addEventListener('abort', () => this.pads.restore())
  }

  async open(name: string, bytes: Uint8Array): Promise<CommandResult> {
    const { title, warnings } = await this.load(
      async () => ({ name, bytes }),
      () => this.folder.add(name, bytes),
    )
    return { notice: `Opened “${title}”. ${warnings}`.trim() }
  }

  async refresh(): Promise<void> {
    this.context.store.update({ songs: await this.folder.list() })
  }

  private get current(): NonNullable<Songs['loaded']> {
    if (!this.loaded) throw new InputError('No song is open.')
    return this.loaded
  }

  private jobFor(file: SongFile, partPresets?: PartPreset[]): Omit<SongJob, 'type'> {
    const { preset, patterns, pattern } = this.context.store.state
    const playing = this.editor.playingSettings
    const chosen = { ...pattern, tempo: playing['pattern.tempo'], spread: playing['strum.spread'] }
    return { ...file, preset, playing, patterns, pattern: chosen, partPresets }
  }

  /** The settings on which the notes or the tablature of a song depend, as text. */
  private settingsKey({ name, bytes }: SongFile, { sheet }: ReadSong): string {
    const { preset, playing, patterns, pattern } = this.jobFor({ name, bytes })
    const instrument = { ...preset.instrument, capo: sheet?.capo ?? preset.instrument.capo }
    return JSON.stringify([instrument, sheet ? [pattern, patterns] : playing['play.mode']])
  }

  /** Reads a song and loads it. `keep` stores it and gives its id. A refused file changes nothing. */
  private load(fileOf: () => Promise<SongFile>, keep?: () => Promise<string>, { setsPads = true } = {}) {
    const { store, closing } = this.context
    const loading = this.queue(async () => {
      const file = await fileOf()
      const job = this.jobFor(file)
      const read = await store.job(`Reading “${file.name}”`, () => readInWorker(job, closing))
      const { title, duration, chords } = read.song
      const warnings = read.song.warnings.map((warning) => asSentence(warning, file.name))
      const id = await keep?.().catch(
        (error: unknown) => void warnings.push(`It is not kept in the list: ${causeOf(error)}`),
      )
      const isCurrent = job.preset === store.state.preset && job.patterns === store.state.patterns
      this.loaded = { file, read, settings: isCurrent ? this.settingsKey(file, read) : '' }
      const facts = {
        title,
        duration,
        id: id ?? null,
        parts: partsFor(read),
        hasChords: Boolean(chords?.length),
      }
      store.update({ songDisplay: read.display })
      this.transport.load({ song: read.song, facts: { ...facts, progression: progressionIn(file.bytes) } })
      if (!read.sheet) this.pads.restore()
      else if (setsPads) this.pads.show(read)
      await this.refresh()
      return { title, id, warnings: warnings.join(' ') }
    })
    this.opening = loading.catch(() => undefined)
    return loading
  }

  private async write(progression: Progression, id: string | null): Promise<CommandResult> {
    const text = writeProgression(progression)
    const file = { name: `${safeStem(progression.title)}.cho`, bytes: Buffer.from(text) }
    const saved = await this.load(
      async () => file,
      async () => {
        // Only a progression of the same title is written over, so a new title saves a copy.
        const old =
          id === null ? null : progressionIn(await this.folder.read(id).catch(() => new Uint8Array()))
        const replaces = id !== null && old?.title === progressionIn(file.bytes)?.title
        return replaces ? this.folder.replace(id, text) : this.folder.add(file.name, file.bytes)
      },
      // The user may be writing from the pads.
      { setsPads: false },
    )
    if (!saved.id) throw new InputError(saved.warnings)
    return { notice: `Saved “${saved.title}”.` }
  }

  private async setPartPreset(part: number, id: string | null): Promise<void> {
    const { partPresets } = this.current.read
    if (part >= partPresets.length) throw new InputError('The song has no such part.')
    const chosen = id === null ? null : { id, preset: await this.presets.presetOf(id) }
    await this.reread(partPresets.with(part, chosen), true)
  }

  /** A song that cannot be read for the new settings, such as a shape for other strings, plays on as it was. */
  private async followSettings(): Promise<void> {
    const { loaded } = this
    if (!loaded || loaded.settings === this.settingsKey(loaded.file, loaded.read)) return
    await this.reread(loaded.read.partPresets, false).catch(() => undefined)
  }

  private async reread(partPresets: PartPreset[], hasNewPresets: boolean): Promise<void> {
    const { file, read: old } = this.current
    const settings = (this.current.settings = this.settingsKey(file, old))
    const read = await readInWorker(this.jobFor(file, partPresets), this.context.closing)
    this.loaded = { file, read, settings }
    this.context.store.update({ songDisplay: read.display })
    if (hasNewPresets || read.digest !== old.digest)
      this.transport.replace(old.song, read.song, { duration: read.song.duration, parts: partsFor(read) })
  }
}
