import { clamp } from '../../dsp/units'
import { NONE } from '../../music/fingering/note-table'
import {
  bassOf,
  chordCodeName,
  NO_CHORD,
  rootOf,
  tonesOf,
  type ChordCode,
} from '../../music/theory/recognise'
import { Voicer } from '../../music/voicing/voicer'
import type { NumberReader, NumberWriter } from '../../number-stream'
import type { Frets } from '../../preset/preset'
import type { ChordSnapshot } from '../../snapshot'
import type { Channel } from '../midi/channel'
import type { StringAssignment } from '../voices/string-assignment'
import type { Clock } from '../clock'
import type { Fretboard } from '../fretboard'
import type { VoiceAllocator } from '../voices/voice-allocator'
import { NoteRequest } from '../voices/note-request'
import type { Voice } from '../voices/voice'

/** A chord that comes within this time after a stroke is applied to that stroke. */
export const LATE_CHORD_MS = 80

/**
 * What a change of chord does to the ringing strings whose fret changes: they are released (but refretted if they
 * were just struck), all refretted, or left to ring until `releaseOldChord`.
 */
export type RingingStrings = 'release' | 'refret' | 'ring'

/** The chord that is held, from the keys or from a pad. */
export class HeldChord {
  /** A fret for each course, NONE if it is muted; all open while no chord is held. */
  frets: Int8Array
  private voicing: Int8Array
  /** Whether strings still ring with the frets of the chord before. */
  private oldChordRings = false
  private code = NO_CHORD
  private shapeName: string | null = null
  private readonly voicer: Voicer
  private readonly request: NoteRequest

  constructor(
    private readonly clock: Clock,
    private readonly voices: VoiceAllocator,
    private board: Fretboard,
    private readonly assignment: StringAssignment,
    channel: Channel,
    private readonly onChange: () => RingingStrings,
  ) {
    this.frets = new Int8Array(board.courses)
    this.voicing = new Int8Array(board.courses)
    this.voicer = new Voicer(board.instrument)
    this.request = new NoteRequest(channel)
  }

  get open(): readonly number[] {
    return this.board.open
  }

  get holding(): boolean {
    return this.code !== NO_CHORD || this.shapeName !== null
  }

  writeSnapshot(writer: NumberWriter): void {
    if (!writer.flag(this.holding)) return
    writer.optional(this.code === NO_CHORD ? null : this.code)
    if (this.shapeName !== null) writer.text(this.shapeName)
    writer.number(this.frets.length)
    for (let i = 0; i < this.frets.length; i++) writer.optional(this.frets[i] === NONE ? null : this.frets[i])
  }

  static readSnapshot(reader: NumberReader): ChordSnapshot | null {
    if (!reader.flag()) return null
    const code = reader.optional()
    const name = code === null ? reader.text() : chordCodeName(code)
    return { name, frets: reader.list(() => reader.optional()), code }
  }

  /** The instrument may have changed since the snapshot, with the same result as in `retune`. */
  restore(chord: ChordSnapshot | null): void {
    const fixedShape = chord?.code === null && chord.frets.length === this.frets.length
    this.setShape(fixedShape ? chord : null)
    if (chord && chord.code !== null) this.setChord(chord.code)
  }

  /** Holds a recognised chord. One that the instrument cannot play is ignored. */
  setChord(code: ChordCode): void {
    if (code === this.code || !this.findVoicing(code)) return
    this.frets.set(this.voicing)
    this.code = code
    this.shapeName = null
    this.updateRingingStrings(this.onChange())
  }

  /** Holds a fixed shape, such as a pad's. Null releases the chord. */
  setShape(chord: { name: string; frets: Frets } | null): void {
    let changed = !this.holding
    for (let course = 0; course < this.frets.length; course++) {
      const wanted = chord ? (chord.frets[course] ?? NONE) : 0
      const fret = wanted >= 0 && wanted <= this.board.frets ? wanted : NONE
      changed ||= fret !== this.frets[course]
      this.frets[course] = fret
    }
    this.code = NO_CHORD
    this.shapeName = chord ? chord.name : null
    this.updateRingingStrings(chord && changed ? this.onChange() : 'release')
  }

  /** Releases the strings that the last change of chord left to ring. */
  releaseOldChord(): void {
    if (this.oldChordRings) this.updateRingingStrings('release')
  }

  /** In a new tuning a fixed shape keeps its frets, and a recognised chord is voiced again. */
  retune(board: Fretboard): void {
    this.board = board
    const { courses, instrument } = board
    this.voicer.setInstrument(instrument)
    if (courses !== this.frets.length) {
      this.frets = new Int8Array(courses)
      this.voicing = new Int8Array(courses)
      this.shapeName = null
    }
    if (this.code !== NO_CHORD && this.findVoicing(this.code)) this.frets.set(this.voicing)
    else this.code = NO_CHORD
  }

  /** Sets the note and pitch of `request` from a course and a fret. */
  fillRequest(request: NoteRequest, course: number, fret: number): void {
    const { open, frettedPitch } = this.board
    request.key = NONE
    request.note = clamp(open[course] + fret, 0, 127)
    request.pitch = frettedPitch[request.note]
  }

  private findVoicing(code: ChordCode): boolean {
    const root = rootOf(code)
    const { voicer, voicing } = this
    return (
      voicer.findBest(root, tonesOf(code), bassOf(code), voicing) ||
      voicer.findBest(root, tonesOf(code), root, voicing)
    )
  }

  /** Strings whose fret is unchanged keep ringing. */
  private updateRingingStrings(others: RingingStrings): void {
    const { assignment, frets } = this
    this.oldChordRings = others === 'ring'
    if (this.oldChordRings) return
    for (let course = 0; course < frets.length; course++) {
      const voice = assignment.ringing(course)
      if (!voice || voice.key !== NONE) continue
      if (frets[course] !== NONE && voice.note === this.board.open[course] + frets[course]) continue
      const refrets =
        (others === 'refret' && frets[course] !== NONE) || this.clock.ageMs(voice) <= LATE_CHORD_MS
      if (!this.holding || !refrets) this.voices.release(voice)
      else if (frets[course] === NONE) this.voices.stop(voice)
      else this.refret(voice, course)
    }
  }

  private refret(voice: Voice, course: number): void {
    const { request } = this
    this.fillRequest(request, course, this.frets[course])
    request.channel = voice.channel ?? request.channel
    request.hold = voice.hold
    request.velocity = voice.velocity
    request.articulation = voice.articulation
    request.legato = request.note > voice.note ? 'hammer' : 'pull'
    this.assignment.play(course, request)
  }
}
