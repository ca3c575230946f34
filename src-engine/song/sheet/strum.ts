import { beatsPerBar, parsePattern, parseStep, type Pattern, type Step } from '../../music/rhythm/pattern'
import { StrumPlan } from '../../music/rhythm/strum-plan'
import type { Bar, Beat } from '../score/score'
import { SongBuilder, type ResolvedShape } from '../text/song-builder'
import type { SheetBar } from './sections'
import type { ChordChange } from './chord-sheet'

const DEFAULT_SPREAD_MS = 12
const DOWNSTROKE = parseStep('D')

/** A pattern, and the bar in which it is played. */
export interface Rhythm {
  steps: Step[]
  stepsPerBeat: number
  spreadMs: number
  /** The pattern's beats in a bar, and the quarter notes in each. */
  beats: number
  beatLength: number
  meter: Bar['meter']
}

/** Fits a pattern to the sheet's time signature, or else takes the bar from the pattern. */
export function rhythmOf(pattern: Pattern, written?: Bar['meter']): Rhythm {
  const steps = parsePattern(pattern)
  const { stepsPerBeat, spread: spreadMs = DEFAULT_SPREAD_MS } = pattern
  const meter = written ?? [stepsPerBeat === 3 && steps.length === 6 ? 2 : beatsPerBar(pattern), 4]
  // In 6/8 a pattern of triplets has its beat on the dotted quarter.
  const beatLength = meter[1] === 8 && meter[0] % 3 === 0 && stepsPerBeat % 3 === 0 ? 1.5 : 1
  return { steps, stepsPerBeat, spreadMs, beats: (4 * meter[0]) / meter[1] / beatLength, beatLength, meter }
}

/** Strums the bars of a chord sheet. It makes the events that are played, and the beats that tablature shows. */
export class SheetStrummer {
  readonly builder: SongBuilder
  readonly beats: Beat[][] = []
  readonly changes: ChordChange[] = []
  /** Seconds at the end of the last bar. */
  time = 0
  private readonly plan = new StrumPlan()
  private rhythm: Rhythm | null = null
  /** The step of the pattern at which the next bar begins. */
  private firstStep = 0
  private lastChord: string | null = null
  private quarterSeconds = 0

  constructor(
    name: string,
    private readonly shapeOf: (chord: string) => ResolvedShape | null,
  ) {
    this.builder = new SongBuilder(name)
  }

  /** `bpm` is in quarter notes a minute. */
  add({ slots, section }: SheetBar, rhythm: Rhythm, bpm: number): void {
    this.quarterSeconds = 60 / bpm
    const { steps, stepsPerBeat, beats, beatLength } = rhythm
    const [stepsInBar, length] = [beats * stepsPerBeat, beats * beatLength]
    // A pattern of several bars runs on. Any other begins anew in each bar.
    if (section || rhythm !== this.rhythm || steps.length % stepsInBar !== 0) this.firstStep = 0
    this.rhythm = rhythm
    const written: Beat[] = []
    for (const [i, { chord, from, singleStroke, line, cell }] of slots.entries()) {
      const to = slots[i + 1]?.from ?? 1
      const shape = chord === null ? null : this.shapeOf(chord)
      const [time, end] = [from, to].map((share) => this.time + share * length * this.quarterSeconds)
      this.changes.push({ time, end, line, cell })
      this.builder.damp(time, shape ?? undefined)

      const strokes: [start: number, step: Step][] = []
      for (let step = Math.ceil(from * stepsInBar - 1e-6); step < to * stepsInBar - 1e-6; step++)
        strokes.push([(step / stepsInBar) * length, steps[(this.firstStep + step) % steps.length]])
      const moves = strokes.filter(([, { kind }]) => kind !== 'rest')
      if (singleStroke || moves.every(([, { kind }]) => kind === 'stop'))
        moves.splice(0, Infinity, [from * length, DOWNSTROKE])
      const first = written.length
      if (shape)
        for (const [k, [start, step]] of moves.entries())
          written.push(this.stroke(start, moves[k + 1]?.[0] ?? to * length, step, shape, rhythm))
      if (chord && written[first] && (chord !== this.lastChord || section)) written[first].chord = chord
      this.lastChord = chord
    }
    this.beats.push(written)
    this.firstStep = Math.round(this.firstStep + stepsInBar)
    this.time += length * this.quarterSeconds
  }

  private stroke(start: number, end: number, step: Step, shape: ResolvedShape, { spreadMs }: Rhythm): Beat {
    this.builder.stroke(this.time + start * this.quarterSeconds, step, shape, spreadMs, step.velocity, {})
    const { count, course, velocity, delayMs } = this.plan.plan(step, shape, spreadMs)
    const notes = Array.from(course.subarray(0, count), (at, i) => ({
      pitch: shape.open[at] + shape.frets[at],
      string: shape.frets.length - at,
      fret: shape.frets[at],
      velocity: velocity[i],
      ...(step.articulation === 'palm' && { palmMute: true }),
      ...(step.articulation === 'dead' && { dead: true }),
      ...(step.kind === 'pick' && { letRing: true }),
    }))
    const brush = delayMs[count - 1] / 1000 / this.quarterSeconds
    return {
      start,
      length: end - start,
      notes,
      ...(step.kind === 'strum' && { direction: step.direction, brush }),
    }
  }
}
