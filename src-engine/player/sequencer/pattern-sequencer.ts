import { InputError } from '../../input-error'
import {
  beatsPerBar,
  parsePattern,
  parseStep,
  stepTime,
  type Pattern,
  type Step,
} from '../../music/rhythm/pattern'
import type { NumberReader, NumberWriter } from '../../number-stream'
import type { EngineSnapshot } from '../../snapshot'
import { Metronome } from './metronome'
import type { Performer } from '../modes/performer'
import type { BeatGrid, GridListener } from '../beat-grid'
import type { Clock, Scheduled } from '../clock'
import type { Playing } from '../../preset/playing-parameters'

/** A pattern that starts within this many beats after a step still plays that step. */
const GRACE_BEATS = 0.1

/** Runs the beat grid, and plays the pattern, the metronome and the count-in on it. */
export class PatternSequencer implements Scheduled {
  due = Infinity
  on = false
  readonly metronome: Metronome
  private steps: Step[] = [parseStep('-')]
  private stepsPerBeat = 1
  /** True from the start of a count-in until its downbeat has been handled. */
  private countingIn = false
  private nextStep = 0
  private stepFrame = Infinity
  private beatFrame = Infinity

  constructor(
    private readonly clock: Clock,
    private readonly settings: Readonly<Playing>,
    private readonly performer: Performer,
    private readonly grid: BeatGrid,
    private readonly listeners: readonly GridListener[],
  ) {
    this.metronome = new Metronome(clock)
    this.reschedule()
  }

  /** The step that was played last; null while stopped. */
  get step(): number | null {
    return this.on ? Math.max(0, this.nextStep - 1) % this.steps.length : null
  }

  /** Frames until the count-in ends; 0 when none runs. */
  get countInFrames(): number {
    return this.beforeDownbeat ? Math.round(-this.grid.beat * this.grid.framesPerBeat) : 0
  }

  private get beforeDownbeat(): boolean {
    return this.countingIn && this.clock.frame < this.grid.frameAt(0)
  }

  /** A running pattern changes in time, at the same place in the bar. One that cannot be read is ignored. */
  setPattern(pattern: Pattern): void {
    try {
      this.steps = parsePattern(pattern)
    } catch (error) {
      if (error instanceof InputError) return
      throw error
    }
    this.stepsPerBeat = pattern.stepsPerBeat
    this.grid.barBeats = beatsPerBar(pattern)
    this.syncStep(0)
  }

  /** The pattern starts at once, or in time with the grid if that is running. */
  setPlaying(on: boolean): void {
    if (on === this.on) return
    this.on = on
    this.syncStep(GRACE_BEATS)
  }

  /** 0 beats cancel a count-in. While a loop or a MIDI clock keeps the time, the count starts on the next bar line. */
  countIn(beats: number): void {
    const { grid, listeners } = this
    const count = Math.max(0, Math.round(beats))
    this.countingIn = count > 0
    if (!this.heldByListener) return this.locate(-count)
    const bars = count > 0 ? Math.ceil(grid.beat / grid.barBeats) : Math.floor(grid.beat / grid.barBeats)
    const shift = (-bars * grid.barBeats - count) | 0
    grid.anchorBeat += shift
    grid.lastBeat += shift
    for (let i = 0; i < listeners.length; i++) listeners[i].handleRenumber?.(shift)
    this.syncStep(0)
  }

  stop(): void {
    this.on = false
    if (this.countingIn) this.countIn(0)
    this.reschedule()
  }

  /** After a change of tempo, swing or metronome. */
  handleSettingChange(): void {
    this.grid.setTempo(this.settings['pattern.tempo'])
    this.reschedule()
  }

  /** Makes the present frame that beat. */
  locate(beat: number): void {
    const { grid, listeners } = this
    grid.locate(beat)
    grid.lastBeat = (Math.ceil(beat) - 1) | 0
    grid.running = true
    if (beat > 0) this.countingIn = false
    for (let i = 0; i < listeners.length; i++) listeners[i].handleLocate?.()
    this.syncStep(0)
  }

  run(): void {
    if (this.beatFrame <= this.clock.frame) this.runBeat()
    if (this.stepFrame <= this.clock.frame)
      this.performer.patternStrummer.play(this.steps[this.nextStep++ % this.steps.length])
    this.reschedule()
  }

  writeSnapshot(writer: NumberWriter): void {
    const { grid } = this
    writer.flag(this.on)
    if (!writer.flag(this.beforeDownbeat)) return
    writer.number(-grid.beat)
    writer.number((-grid.beat * grid.framesPerBeat) / this.clock.sampleRate)
  }

  static readSnapshot(reader: NumberReader): Pick<EngineSnapshot, 'patternPlaying' | 'countIn'> {
    return {
      patternPlaying: reader.flag(),
      countIn: reader.flag() ? { beats: reader.number(), seconds: reader.number() } : null,
    }
  }

  /** A count-in goes on from where it was. Otherwise the bar starts again. */
  restore({ patternPlaying, countIn }: EngineSnapshot): void {
    this.on = patternPlaying
    this.countingIn = countIn !== null
    this.locate(countIn ? -countIn.beats : 0)
  }

  /** Call it after a change to the grid, or to what needs the grid. A grid that was not running starts at beat 0. */
  reschedule(): void {
    const { grid, listeners } = this
    const needed =
      this.on || this.countingIn || this.settings['pattern.metronome'] === 1 || this.heldByListener
    if (needed && !grid.running) return this.locate(0)
    grid.running = needed
    const stepBeat = stepTime(this.nextStep, this.stepsPerBeat, this.settings['pattern.swing'])
    this.stepFrame = this.on ? grid.frameAt(stepBeat) : Infinity
    this.beatFrame = needed ? grid.frameAt(grid.lastBeat + 1) : Infinity
    this.due = Math.min(this.stepFrame, this.beatFrame)
    this.announceNextStroke()
    for (let i = 0; i < listeners.length; i++) listeners[i].handleReschedule?.()
  }

  private get heldByListener(): boolean {
    for (let i = 0; i < this.listeners.length; i++) if (this.listeners[i].needsGrid) return true
    return false
  }

  private runBeat(): void {
    const { grid, listeners } = this
    const beat = ++grid.lastBeat
    if (beat >= 0) this.countingIn = false
    if (beat < 0 || this.settings['pattern.metronome'] === 1) this.metronome.click(beat % grid.barBeats === 0)
    for (let i = 0; i < listeners.length; i++) listeners[i].handleBeat?.(beat)
  }

  private syncStep(graceBeats: number): void {
    this.nextStep = Math.max(0, Math.ceil((this.grid.beat - graceBeats) * this.stepsPerBeat))
    this.reschedule()
  }

  /** Tells the strummer when the next step that is not a rest is due. */
  private announceNextStroke(): void {
    const { steps, nextStep } = this
    const { patternStrummer } = this.performer
    if (!this.on || nextStep === 0) return patternStrummer.stop()
    let step = nextStep
    while (step < nextStep + steps.length && steps[step % steps.length].kind === 'rest') step++
    const beat = stepTime(step, this.stepsPerBeat, this.settings['pattern.swing'])
    patternStrummer.nextStrokeFrame = this.grid.frameAt(beat)
  }
}
