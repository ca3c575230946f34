import { model } from '@coderline/alphatab'
import { clamp } from '../../dsp/units'
import { harmonicAt } from '../score/harmonics'
import type { Beat, BendPoint, Note } from '../score/score'
import {
  BEND_END,
  BRUSH_TICKS_PER_QUARTER,
  ours,
  SLIDES_IN,
  SLIDES_OUT,
  TICKS_PER_QUARTER,
  velocityOfDynamic,
  VIBRATOS,
} from './names'

const { AccentuationType, BrushType, GraceType, HarmonicType, PickStroke, SlideOutType } = model

/** Corrects what alphaTab has read. */
export interface Corrections {
  /** Null leaves the note out. */
  note(source: model.Note, note: Note): Note | null
  beat(source: model.Beat, beat: Beat): Beat
}

export const NO_CORRECTIONS: Corrections = { note: (_, note) => note, beat: (_, beat) => beat }

/** In quarter notes. */
const GRACE_LENGTH = 0.125
const DEFAULT_BRUSH = { brush: 0.06, arpeggio: 0.25 }

/** The object without its undefined and false fields, which keeps a score small. */
export const compact = <T extends object>(object: T): T =>
  Object.fromEntries(
    Object.entries(object).filter(([, value]) => value !== undefined && value !== false),
  ) as T

/** One line of plain text; undefined if nothing is left. */
export const plainText = (text: string | null | undefined): string | undefined =>
  text
    ?.slice(0, 200)
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim() || undefined

/** alphaTab drops the point at which a simple bend reaches its height, but keeps it as `highest`. */
function bendOf(points: model.BendPoint[] | null, highest?: model.BendPoint | null): BendPoint[] | undefined {
  if (!points?.length) return undefined
  const all = highest && !points.includes(highest) ? [points[0], highest, ...points.slice(1)] : points
  return all
    .map(({ offset, value }) => ({
      at: clamp(offset / BEND_END || 0, 0, 1),
      semitones: clamp(value / 2 || 0, -24, 24),
    }))
    .sort((a, b) => a.at - b.at)
}

function harmonicOf({ harmonicType, harmonicValue, harmonicPitch, fret }: model.Note): Note['harmonic'] {
  if (harmonicType === HarmonicType.None) return undefined
  // alphaTab has the harmonic at the 22nd fret a whole tone too high.
  const semitones = Math.round(harmonicValue) === 22 ? harmonicAt(22) : harmonicPitch
  if (harmonicType !== HarmonicType.Natural) return { natural: false, semitones: semitones || 12 }
  return {
    natural: true,
    semitones: ((harmonicValue > 0 && semitones) || harmonicAt(fret)) - Math.max(0, fret),
  }
}

function noteOf(note: model.Note): Note {
  const { beat, isStringed } = note
  const fret = Math.max(0, note.fret)
  const pitch = isStringed ? note.stringTuning + fret : note.realValueWithoutHarmonic
  const slid = note.slideOrigin?.slideOutType === SlideOutType.Legato
  return compact({
    pitch,
    string: isStringed ? beat.voice.bar.staff.tuning.length + 1 - note.string : undefined,
    fret: isStringed ? fret : undefined,
    velocity: velocityOfDynamic(note.dynamics),
    tied: note.isTieDestination,
    legato: slid ? 'slide' : note.hammerPullOrigin ? 'hammer' : undefined,
    slideIn: ours(SLIDES_IN, note.slideInType),
    slideOut: ours(SLIDES_OUT, note.slideOutType),
    bend: bendOf(note.bendPoints, note.maxBendPoint),
    vibrato: ours(VIBRATOS, note.vibrato) ?? ours(VIBRATOS, beat.vibrato),
    harmonic: harmonicOf(note),
    trill: note.isTrill ? { semitones: note.trillValue - pitch, length: 4 / note.trillSpeed } : undefined,
    palmMute: note.isPalmMute,
    dead: note.isDead,
    letRing: note.isLetRing,
    staccato: note.isStaccato,
    ghost: note.isGhost,
    accent: note.accentuated === AccentuationType.Normal || note.accentuated === AccentuationType.Heavy,
  })
}

/** The factor by which a tuplet changes the length of a beat. */
export const tupletFactor = ({ tupletNumerator, tupletDenominator }: model.Beat): number =>
  tupletNumerator > 0 && tupletDenominator > 0 ? tupletDenominator / tupletNumerator : 1

/** In quarter notes. alphaTab's own length is rounded to its ticks, which a tuplet may not fit. */
function lengthOf(beat: model.Beat): number {
  const { duration, dots, displayDuration } = beat
  const exact = (4 / duration) * (2 - 2 ** -dots) * tupletFactor(beat)
  const rounded = Math.max(0, displayDuration / TICKS_PER_QUARTER || 0)
  return Math.abs(exact - rounded) < 2 / TICKS_PER_QUARTER ? exact : rounded
}

function strokeOf({ brushType, brushDuration, pickStroke }: model.Beat): Pick<Beat, 'direction' | 'brush'> {
  if (brushType === BrushType.None)
    return {
      direction: pickStroke === PickStroke.None ? undefined : pickStroke === PickStroke.Up ? 'up' : 'down',
    }
  const arpeggio = brushType === BrushType.ArpeggioUp || brushType === BrushType.ArpeggioDown
  return {
    direction: brushType === BrushType.BrushUp || brushType === BrushType.ArpeggioUp ? 'up' : 'down',
    brush:
      Math.max(0, brushDuration / BRUSH_TICKS_PER_QUARTER) || DEFAULT_BRUSH[arpeggio ? 'arpeggio' : 'brush'],
  }
}

const isPlayable = (note: Note | null): note is Note => note !== null && note.pitch >= 0 && note.pitch <= 127

/**
 * Guitar Pro gives no time to a beat that is flagged as empty. Some writers flag every beat so, notes and rests
 * too, so the flag is heeded only on beats without notes, and only in a bar that they would overfill.
 */
function timedBeats({ beats, bar }: model.Voice): model.Beat[] {
  const ticks = beats.reduce((sum, { displayDuration }) => sum + displayDuration, 0)
  if (ticks <= bar.masterBar.calculateDuration(false)) return beats
  // A gap in a MusicXML voice is an empty beat with a length of its own.
  return beats.filter(
    (beat) => !beat.isEmpty || beat.notes.length > 0 || beat.overrideDisplayDuration !== undefined,
  )
}

/** A voice's beats, without the rests that carry nothing, and the length of the voice with all its rests. */
export function readVoice(
  source: model.Voice,
  voice: number,
  correct: Corrections,
): { beats: Beat[]; length: number } {
  const beats: Beat[] = []
  let start = 0
  for (const beat of timedBeats(source)) {
    const grace = beat.graceType !== GraceType.None
    const length = grace ? GRACE_LENGTH : lengthOf(beat)
    const written = compact<Beat>({
      start: Math.round(start * 1e9) / 1e9,
      length,
      notes: beat.notes.map((note) => correct.note(note, noteOf(note))).filter(isPlayable),
      voice: voice || undefined,
      grace: grace ? (beat.graceType === GraceType.OnBeat ? 'on' : 'before') : undefined,
      ...strokeOf(beat),
      tremolo: beat.tremoloPicking?.marks ? 2 ** -beat.tremoloPicking.marks : undefined,
      whammy: bendOf(beat.whammyBarPoints),
      chord: plainText(beat.chord?.name),
      lyric: plainText(beat.lyrics?.find(Boolean)),
    })
    if (written.notes.length > 0 || written.chord || written.lyric) beats.push(correct.beat(beat, written))
    if (!grace) start += length
  }
  return { beats, length: source.beats.every((beat) => beat.isEmpty && beat.notes.length === 0) ? 0 : start }
}
