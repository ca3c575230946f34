import { model } from '@coderline/alphatab'
import { clamp } from '../../dsp/units'
import { nodeOf } from '../score/harmonics'
import { DEFAULT_VELOCITY, type Beat, type BendPoint, type Note } from '../score/score'
import {
  BEND_END,
  BRUSH_TICKS_PER_QUARTER,
  SLIDES_IN,
  SLIDES_OUT,
  theirs,
  velocityOfDynamic,
  VIBRATOS,
} from './names'
import { noteValues, type NoteValue } from './note-values'

const { AccentuationType, BrushType, GraceType, HarmonicType, PickStroke, SlideOutType } = model

/** A brush that lasts at least this many quarter notes is written as an arpeggio. */
const ARPEGGIO = 0.25

/** alphaTab writes text into XML as CDATA, which this sequence would end. */
export const safeText = (text: string): string => text.replaceAll(']]>', ']] >').replace(/\p{Cc}/gu, ' ')

/** Guitar Pro has bends of two points, and bends of four that go out and come back. */
function bendPoints(points: BendPoint[] = []): model.BendPoint[] {
  if (points.length === 0) return []
  const [start, end] = [points[0], points[points.length - 1]]
  const reach = ({ semitones }: BendPoint) =>
    Math.abs(semitones - start.semitones) + Math.abs(semitones - end.semitones)
  const furthest = points.reduce((a, b) => (reach(b) > reach(a) ? b : a))
  const first = ({ semitones }: BendPoint) => points.find((point) => point.semitones === semitones) ?? start
  const last = ({ semitones }: BendPoint) => points.findLast((point) => point.semitones === semitones) ?? end
  const straight = start.semitones === end.semitones ? [start, end] : [last(start), first(end)]
  const kept = furthest === start ? straight : [start, first(furthest), last(furthest), end]
  return kept.map(
    ({ at, semitones }) => new model.BendPoint(Math.round(at * BEND_END), Math.round(2 * semitones)),
  )
}

/** Writes the beats of one voice of a staff, bar after bar. */
export class VoiceWriter {
  /** The latest note on each string. */
  private readonly latest = new Map<number, model.Note>()

  constructor(private readonly staff: model.Staff) {}

  /** Gaps become rests, and a length that no one value has becomes tied notes. */
  write(voice: model.Voice, beats: Beat[], barLength: number): void {
    let at = 0
    const rest = (until: number) => {
      for (const value of noteValues(until - at)) at += this.addBeat(voice, value).length
    }
    beats.forEach((beat, i) => {
      rest(beat.start)
      const end = Math.min(beat.start + beat.length, beats[i + 1]?.start ?? Infinity)
      const values = noteValues(beat.grace ? 0.5 : Math.max(1 / 16, end - at))
      values.forEach((value, piece) => {
        const { written } = this.addBeat(voice, value)
        if (piece === 0) this.markBeat(written, beat)
        written.dynamics = dynamicOf(beat)
        for (const note of beat.notes) this.addNote(written, note, piece === 0, piece === values.length - 1)
        if (!beat.grace) at += value.length
      })
    })
    rest(barLength)
    if (voice.beats.length === 0) voice.addBeat(new model.Beat())
    if (voice.index > 0 && beats.length === 0) for (const beat of voice.beats) beat.isEmpty = true
  }

  private addBeat(voice: model.Voice, { duration, dots, tuplet, length }: NoteValue) {
    const written = Object.assign(new model.Beat(), { duration, dots })
    if (tuplet) [written.tupletNumerator, written.tupletDenominator] = tuplet
    voice.addBeat(written)
    return { written, length }
  }

  private markBeat(
    written: model.Beat,
    { grace, direction, brush, tremolo, whammy, chord, lyric, notes }: Beat,
  ): void {
    const up = direction === 'up'
    if (grace) written.graceType = grace === 'on' ? GraceType.OnBeat : GraceType.BeforeBeat
    if (brush && notes.length > 1) {
      const [down, upward] =
        brush < ARPEGGIO
          ? [BrushType.BrushDown, BrushType.BrushUp]
          : [BrushType.ArpeggioDown, BrushType.ArpeggioUp]
      written.brushType = up ? upward : down
      written.brushDuration = Math.round(brush * BRUSH_TICKS_PER_QUARTER)
    } else if (direction) written.pickStroke = up ? PickStroke.Up : PickStroke.Down
    if (tremolo)
      written.tremoloPicking = Object.assign(new model.TremoloPickingEffect(), {
        marks: clamp(Math.round(-Math.log2(tremolo)), 1, 3),
      })
    for (const point of bendPoints(whammy)) written.addWhammyBarPoint(point)
    if (lyric) written.lyrics = [safeText(lyric)]
    if (!chord) return
    written.chordId = this.chordId(chord)
  }

  private chordId(name: string): string {
    const { staff } = this
    for (const [id, chord] of staff.chords ?? []) if (chord.name === name) return id
    const id = String(staff.chords?.size ?? 0)
    const strings = staff.tuning.map(() => -1)
    staff.addChord(
      id,
      Object.assign(new model.Chord(), { name, strings, showDiagram: false, showFingering: false }),
    )
    return id
  }

  private addNote(beat: model.Beat, note: Note, isFirst: boolean, isLast: boolean): void {
    const { string = 1, fret = 0, harmonic, trill } = note
    const written = Object.assign(new model.Note(), {
      string: this.staff.tuning.length + 1 - string,
      fret,
      isPalmMute: !!note.palmMute,
      isDead: !!note.dead,
      isLetRing: !!note.letRing,
      isGhost: !!note.ghost,
      isStaccato: !!note.staccato && isLast,
    })
    // A beat has room for one note on each string.
    if (beat.hasNoteOnString(written.string)) return
    const previous = this.latest.get(string)
    this.latest.set(string, written)
    written.isTieDestination = !isFirst || (!!note.tied && previous?.fret === fret)
    written.vibrato = theirs(VIBRATOS, note.vibrato) ?? written.vibrato
    if (isLast) written.slideOutType = theirs(SLIDES_OUT, note.slideOut) ?? written.slideOutType
    if (harmonic) {
      written.harmonicType = harmonic.natural ? HarmonicType.Natural : HarmonicType.Artificial
      written.harmonicValue = harmonic.natural
        ? nodeOf(fret + harmonic.semitones, fret)
        : nodeOf(harmonic.semitones)
    }
    beat.addNote(written)
    if (!isFirst) return
    written.slideInType = theirs(SLIDES_IN, note.slideIn) ?? written.slideInType
    if (note.accent) written.accentuated = AccentuationType.Normal
    if (trill)
      Object.assign(written, { trillValue: note.pitch + trill.semitones, trillSpeed: 4 / trill.length })
    for (const point of bendPoints(note.bend)) written.addBendPoint(point)
    if (previous && note.legato === 'hammer') previous.isHammerPullOrigin = true
    if (previous && note.legato === 'slide') previous.slideOutType = SlideOutType.Legato
  }
}

/** A beat has one dynamic for all its notes. */
function dynamicOf({ notes }: Beat): model.DynamicValue {
  const velocities = notes.map(({ velocity = DEFAULT_VELOCITY }) => velocity)
  const loudest = velocities.length > 0 ? Math.max(...velocities) : DEFAULT_VELOCITY
  return clamp(Math.round((loudest - velocityOfDynamic(0)) / 16), 0, 7)
}
