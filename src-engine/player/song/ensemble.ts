import { Limiter } from '../../dsp/limiter'
import {
  INSTANCES_PER_GUITAR,
  NO_FILES,
  withoutInstances,
  type PreparedFiles,
} from '../../guitar/effects/amp/prepared-files'
import { Guitar, VOICES } from '../../guitar/guitar'
import { NONE } from '../../music/fingering/note-table'
import { MAX_COURSES } from '../../music/instrument'
import { defaultSound } from '../../preset/parameters'
import type { Playing } from '../../preset/playing-parameters'
import type { Preset } from '../../preset/preset'
import type { Sound, SoundPath } from '../../preset/sound-parameters'
import { TAKE_CHANNELS } from '../../song/take-format'
import type { Clock } from '../clock'
import { Fretboard } from '../fretboard'
import { Port } from '../midi/port'
import type { Performer, PerformerFactory } from '../modes/performer'
import { VoiceAllocator } from '../voices/voice-allocator'
import { FILE_SETTINGS } from './arrangement'
import type { PreparedSong } from './prepared-song'

const MIX_FRAMES = 256
/** In a take, a part's instrument keeps clear of the channels and voices that the user's six strings have. */
const PART_LOG = { channels: TAKE_CHANNELS.slice(6), firstVoice: VOICES / 2 }

/** A guitar, and the performers that play a song's necks on it. Both are kept for the next song. */
export interface SongInstrument {
  readonly guitar: Guitar
  readonly voices: VoiceAllocator
  readonly performers: Performer[]
  hasUserSound: boolean
}

/** The instruments that play a song: the user's, and one for each part with a sound or tuning of its own. */
export class Ensemble {
  readonly user: SongInstrument
  /** For each of the song's necks. */
  performers: Performer[] = []
  instrumentOfNeck: SongInstrument[] = []
  private readonly others: SongInstrument[] = []
  private othersInUse = 0
  private files = NO_FILES
  private readonly userSound: Sound
  private readonly limiter: Limiter
  private readonly partLeft = new Float32Array(MIX_FRAMES)
  private readonly partRight = new Float32Array(MIX_FRAMES)
  private readonly sumLeft = new Float64Array(MIX_FRAMES)
  private readonly sumRight = new Float64Array(MIX_FRAMES)

  constructor(
    private readonly clock: Clock,
    private readonly settings: Readonly<Playing>,
    private readonly seed: number,
    user: Pick<SongInstrument, 'guitar' | 'voices'> & { sound: Sound },
    private readonly createPerformer: PerformerFactory,
  ) {
    this.user = { guitar: user.guitar, voices: user.voices, performers: [], hasUserSound: true }
    this.userSound = { ...user.sound }
    this.limiter = new Limiter(clock.sampleRate)
    this.performerOn(this.user, 0)
    this.setTempo(settings['pattern.tempo'])
  }

  /** Whether the parts' own instruments are all silent. */
  get silent(): boolean {
    for (let i = 0; i < this.others.length; i++) if (!this.others[i].guitar.silent) return false
    return true
  }

  /** The instrument of the first part that has one of its own. */
  get firstOther(): SongInstrument | null {
    return this.others.length > 0 ? this.others[0] : null
  }

  /** Whether any guitar's delay has an echo still to play. */
  get echoing(): boolean {
    return this.user.guitar.echoing || this.others.some(({ guitar }) => guitar.echoing)
  }

  /** Sets up an instrument and a performer for each neck. Returns whether each neck has the performer it had. */
  configure({ instruments, necks }: Pick<PreparedSong, 'instruments' | 'necks'>): boolean {
    if (this.othersInUse === 0 && this.silent) this.limiter.reset()
    this.othersInUse = instruments.length
    instruments.forEach(({ preset, hasUserSound }, i) => this.loadInstrument(i, preset, hasUserSound))
    this.useFiles(this.files)
    this.setTempo(this.settings['pattern.tempo'])
    const before = this.performers
    const counts = new Map<SongInstrument, number>()
    this.instrumentOfNeck = necks.map(({ instrument }) =>
      instrument === NONE ? this.user : this.others[instrument],
    )
    this.performers = necks.map(({ mode, asKeyboard }, i) => {
      const instrument = this.instrumentOfNeck[i]
      const count = counts.get(instrument) ?? 0
      counts.set(instrument, count + 1)
      const performer = this.performerOn(instrument, count)
      performer.ports[0].settings = asKeyboard ? this.settings : FILE_SETTINGS
      performer.setPlayMode(mode)
      return performer
    })
    for (const performer of before) {
      if (this.performers.includes(performer)) continue
      performer.releaseAll()
      performer.heldChord.setShape(null)
    }
    return before.length === necks.length && before.every((performer, i) => performer === this.performers[i])
  }

  /** Follows a change to the user's sound. */
  set(path: SoundPath, value: number): void {
    this.userSound[path] = value
    for (let i = 0; i < this.others.length; i++)
      if (this.others[i].hasUserSound) this.others[i].guitar.set(path, value)
  }

  /** Follows a change of the user's preset. */
  loadUserSound(sound: Sound): void {
    Object.assign(this.userSound, sound)
    for (const { guitar, voices, hasUserSound } of this.others)
      if (hasUserSound) guitar.load(voices.board.instrument, sound)
  }

  /** Shares the user's amp file and impulse response among the guitars that have the user's sound. */
  useFiles(files: PreparedFiles): void {
    this.files = files
    let shared = 0
    for (const { guitar, hasUserSound } of [this.user, ...this.others])
      guitar.useFiles(hasUserSound ? withoutInstances(files, INSTANCES_PER_GUITAR * shared++) : NO_FILES)
  }

  setTempo(tempo: number): void {
    this.user.guitar.setTempo(tempo)
    for (let i = 0; i < this.others.length; i++) this.others[i].guitar.setTempo(tempo)
  }

  silence(): void {
    for (const { voices } of this.others) voices.silence()
  }

  /** Adds the parts' own instruments to the frames from `start` up to `end`, and limits the sum. */
  mix(left: Float32Array, right: Float32Array, start: number, end: number): void {
    if (this.othersInUse === 0 && this.silent) return
    const { others, partLeft, partRight, sumLeft, sumRight } = this
    for (let at = start; at < end; at += MIX_FRAMES) {
      const frames = Math.min(MIX_FRAMES, end - at)
      for (let i = 0; i < frames; i++) {
        sumLeft[i] = left[at + i]
        sumRight[i] = right[at + i]
      }
      for (let k = 0; k < others.length; k++) {
        if (others[k].guitar.silent) continue
        others[k].guitar.render(partLeft, partRight, 0, frames)
        for (let i = 0; i < frames; i++) {
          sumLeft[i] += partLeft[i]
          sumRight[i] += partRight[i]
        }
      }
      this.limiter.process(sumLeft, sumRight, 0, frames, left, right, at)
    }
  }

  private loadInstrument(index: number, preset: Preset, hasUserSound: boolean): void {
    const sound = hasUserSound ? this.userSound : { ...defaultSound(), ...preset.sound }
    const board = new Fretboard(preset)
    const existing = this.others.at(index)
    if (!existing) {
      const guitar = new Guitar(
        this.clock.sampleRate,
        (this.seed + index + 1) >>> 0,
        preset.instrument,
        sound,
      )
      const voices = new VoiceAllocator(this.clock, guitar, board, PART_LOG)
      this.others.push({ guitar, voices, performers: [], hasUserSound })
      return
    }
    const retuned = !board.equals(existing.voices.board)
    existing.hasUserSound = hasUserSound
    existing.guitar.load(preset.instrument, sound)
    existing.voices.retune(board)
    if (retuned) for (const performer of existing.performers) performer.retune(board)
  }

  private performerOn({ performers, voices }: SongInstrument, index: number): Performer {
    if (index === performers.length) {
      performers.push(this.createPerformer([new Port(FILE_SETTINGS)], voices))
      // The last voices are left for the user.
      performers[index].assignment.firstVoice = (index * MAX_COURSES) % (VOICES - MAX_COURSES)
    }
    return performers[index]
  }
}
