import { gainOf } from '../dsp/units'
import type { NumberReader, NumberWriter } from '../number-stream'
import type { BeatGrid, GridListener } from '../player/beat-grid'
import type { Clock } from '../player/clock'
import type { Voice } from '../player/voices/voice'
import { attackBefore } from './attacks'
import {
  isPlaying,
  LOOPER_PHASES,
  type Loop,
  type LooperAction,
  type LooperPhase,
  type LooperSnapshot,
} from './loop'
import { HISTORY_SECONDS, LoopTrack, PRE_ROLL_SECONDS } from './loop-track'

/** A first recording that is shorter than this is discarded. */
const MIN_SECONDS = 0.25
/** A second press within this time stops the loop. */
const DOUBLE_PRESS_SECONDS = 0.35
/** Within a pass, the loop is moved back onto the beat once it is this far off. Each pass starts exactly. */
const MAX_SLIP_SECONDS = 0.001
const NONE = -1

const modulo = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor

/**
 * An audio looper with one button. While the beat grid runs, a loop is a whole number of bars, and its position is
 * taken from the grid on every beat, so it cannot drift. It allocates nothing.
 */
export class Looper implements GridListener {
  readonly track: LoopTrack
  private phase: LooperPhase = 'empty'
  /** The phase that begins on the next bar line. */
  private pendingPhase: 'playing' | 'stopped' | null = null
  private onGrid = false
  /** The loop's length in beats; during the first recording, the beats so far. */
  private beats = 0
  /** A beat of the grid on which the loop starts. */
  private firstBeat = 0
  /** False if there was no room for a new layer, so that the overdub joins the newest one. */
  private overdubHasLayer = false
  private lastPressFrame = -Infinity
  private readonly preRollFrames: number

  constructor(
    private readonly clock: Clock,
    private readonly grid: Readonly<BeatGrid>,
    private readonly voices: readonly Voice[],
  ) {
    this.track = new LoopTrack(clock.sampleRate)
    this.preRollFrames = Math.floor(PRE_ROLL_SECONDS * clock.sampleRate)
  }

  get silent(): boolean {
    return this.track.silent && (this.phase === 'empty' || this.phase === 'stopped')
  }

  get needsGrid(): boolean {
    return this.onGrid && (this.phase !== 'stopped' || this.pendingPhase !== null)
  }

  get playsOnGrid(): boolean {
    return this.onGrid && isPlaying(this.phase)
  }

  setLevel(decibels: number): void {
    this.track.mixer.level = gainOf(decibels)
  }

  act(action: LooperAction): void {
    if (action === 'press') this.press()
    else if (action === 'stop') this.stop()
    else if (action === 'undo') this.undo()
    else while (this.phase !== 'empty') this.undo()
  }

  /** Starts a stopped loop of bars without moving its place on the grid. `handleLocate` must follow. */
  resume(): void {
    if (this.onGrid && this.phase === 'stopped') this.enter('playing')
  }

  handleBeat(beat: number): void {
    const { grid, track } = this
    const barLine = beat >= 0 && beat % grid.barBeats === 0
    if (this.phase === 'armed' && barLine) this.open(0, true)
    else if (this.phase === 'recording' && this.onGrid) {
      this.beats++
      const full = track.position + 1.1 * grid.barBeats * grid.framesPerBeat > track.layers.maxFrames
      if (barLine && (this.pendingPhase || full)) this.close(0, this.pendingPhase ?? 'playing')
    } else if (this.phase === 'stopped' && this.pendingPhase && barLine) this.playFromTop(0)
    else if (this.playsOnGrid) {
      const wanted = Math.round((modulo(beat - this.firstBeat, this.beats) * track.length) / this.beats) | 0
      const allowed = wanted === 0 ? 0 : MAX_SLIP_SECONDS * this.clock.sampleRate
      if (Math.abs(wanted - track.position) > allowed) track.seek(wanted)
    }
  }

  handleLocate(): void {
    const { track } = this
    if (!this.playsOnGrid) return
    const share = modulo(this.grid.beat - this.firstBeat, this.beats) / this.beats
    track.seek((Math.round(share * track.length) % track.length) | 0)
  }

  handleRenumber(beats: number): void {
    this.firstBeat += beats
  }

  /** Call it after the guitar has rendered these frames, and before the clock advances. */
  process(left: Float32Array, right: Float32Array, from: number, to: number): void {
    const { track } = this
    if (this.phase === 'armed' && !this.grid.running && attackBefore(this.voices, this.clock, 0, 0) === 0)
      this.open(0, false)
    if (this.phase === 'recording' && track.position + to - from > track.layers.maxFrames) {
      this.onGrid = false
      this.close(0, 'playing')
    }
    track.process(left, right, from, to)
  }

  /** Replaces the loop by one of the engine's sample rate. If it plays, it starts from its top. */
  load(loop: Loop, playing: boolean): void {
    const { track } = this
    this.act('clear')
    for (const { id, samples } of loop.layers) {
      track.length = Math.min(samples.length >> 1, track.layers.maxFrames)
      track.layers.addLayer(track.length, id)
      track.layers.add(0, samples, 0, track.length)
      this.phase = 'stopped'
    }
    track.layers.forgetChanges()
    this.beats = loop.beats
    this.onGrid = this.phase === 'stopped' && loop.beats > 0
    if (playing && this.phase === 'stopped') this.play()
  }

  writeView(writer: NumberWriter): void {
    if (writer.flag(isPlaying(this.phase))) writer.number(this.track.position / this.track.length)
  }

  static readView(reader: NumberReader): { loopPosition: number } | null {
    return reader.flag() ? { loopPosition: reader.number() } : null
  }

  writeSnapshot(writer: NumberWriter): void {
    const { length, position, layers } = this.track
    writer.number(LOOPER_PHASES.indexOf(this.phase))
    writer.flag(this.pendingPhase !== null)
    layers.writeIds(writer)
    writer.number((length || position) / this.clock.sampleRate)
    writer.number(this.onGrid ? this.beats : 0)
  }

  static readSnapshot(reader: NumberReader): LooperSnapshot {
    return {
      phase: LOOPER_PHASES[reader.number()],
      waiting: reader.flag(),
      layers: reader.numbers(),
      seconds: reader.number(),
      beats: reader.number(),
    }
  }

  private press(): void {
    const { phase, clock } = this
    const double = clock.frame - this.lastPressFrame < DOUBLE_PRESS_SECONDS * clock.sampleRate
    this.lastPressFrame = phase === 'empty' || phase === 'stopped' ? -Infinity : clock.frame
    if (phase === 'empty') this.arm()
    else if (phase === 'stopped') this.play()
    else if (phase === 'armed' || double) {
      if (phase === 'overdubbing' && this.overdubHasLayer) this.undo()
      this.stop()
    } else if (phase === 'recording') this.finishRecording('playing')
    else if (phase === 'playing') this.startOverdub()
    else this.finishOverdub()
  }

  private stop(): void {
    if (this.phase === 'recording') return this.finishRecording('stopped')
    if (this.phase === 'overdubbing') this.finishOverdub()
    this.enter(this.track.layers.count > 0 ? 'stopped' : 'empty')
  }

  private undo(): void {
    const { track } = this
    if (track.layers.count > 0) track.removeLayer()
    if (track.layers.count === 0) this.enter('empty')
    else if (this.phase === 'overdubbing') this.phase = 'playing'
  }

  /** A press that is a little late starts the recording at the bar line or note that it was meant for. */
  private arm(): void {
    const { running } = this.grid
    const ago = running ? this.sinceBarLine() : attackBefore(this.voices, this.clock, 0, this.preRollFrames)
    if (ago === NONE) this.phase = 'armed'
    else this.open(ago, running)
  }

  private open(ago: number, onGrid: boolean): void {
    this.track.open(ago, this.soundAgo(ago))
    this.phase = 'recording'
    this.onGrid = onGrid
    this.beats = 0
  }

  private finishRecording(next: 'playing' | 'stopped'): void {
    const ago = this.onGrid ? this.sinceBarLine() : this.soundAgo(0)
    if (this.onGrid && (ago === NONE || this.beats === 0)) this.pendingPhase = next
    else this.close(ago, next)
  }

  private close(ago: number, next: 'playing' | 'stopped'): void {
    const { track } = this
    if (track.position - ago < MIN_SECONDS * this.clock.sampleRate) return this.undo()
    track.close(ago, this.soundAgo(ago))
    this.firstBeat = Math.round(this.grid.beat - ago / this.grid.framesPerBeat)
    this.enter(next)
  }

  private play(): void {
    const ago = !this.onGrid ? 0 : this.grid.running ? this.sinceBarLine() : NONE
    if (ago === NONE) this.pendingPhase = 'playing'
    else this.playFromTop(ago)
  }

  private playFromTop(ago: number): void {
    this.firstBeat = Math.round(this.grid.beat - ago / this.grid.framesPerBeat)
    this.track.seek(ago % this.track.length)
    this.enter('playing')
  }

  private startOverdub(): void {
    this.overdubHasLayer = this.track.layers.addLayer(this.track.length)
    this.track.punchIn(this.soundAgo(0))
    this.phase = 'overdubbing'
  }

  private finishOverdub(): void {
    const { track } = this
    track.punchOut(this.soundAgo(0))
    if (this.overdubHasLayer && track.layers.newestIsSilent) track.removeLayer()
    this.phase = 'playing'
  }

  private enter(phase: 'empty' | 'playing' | 'stopped'): void {
    this.phase = phase
    this.pendingPhase = null
    if (phase === 'empty') this.onGrid = false
    this.track.setPlaying(phase === 'playing')
  }

  /** Where to cut the sound for a moment `ago` frames ago: a note that is slightly early belongs after the cut. */
  private soundAgo(ago: number): number {
    return Math.max(ago, attackBefore(this.voices, this.clock, ago, this.preRollFrames))
  }

  /** Frames since the bar line during the bar's first beat, as far as the history reaches; otherwise NONE. */
  private sinceBarLine(): number {
    const { grid, clock } = this
    const ago = Math.max(0, clock.frame - grid.frameAt(grid.lastBeat))
    const recent = ago < HISTORY_SECONDS * clock.sampleRate - this.preRollFrames
    return recent && grid.lastBeat >= 0 && grid.lastBeat % grid.barBeats === 0 ? ago | 0 : NONE
  }
}
