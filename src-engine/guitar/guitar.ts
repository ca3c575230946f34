import { Limiter } from '../dsp/limiter'
import { CONTROL_BLOCK } from '../dsp/control-block'
import { KernelHeap } from '../kernels/heap'
import { MAX_COURSES } from '../music/instrument'
import type { Instrument } from '../preset/preset'
import type { Sound, SoundPath } from '../preset/sound-parameters'
import { DoubleTrack } from './double-track'
import { NO_FILES, withoutInstances, type PreparedFiles } from './effects/amp/prepared-files'
import { Rig } from './effects/rig'
import { Body, knockStrength } from './body/body'
import { HandNoises } from './hands/hand-noises'
import { SmoothedParameters } from './smoothed-parameters'
import { forceOf } from './string/excitation'
import { DISPLACEMENT_POINTS, writeDisplacement } from './string/displacement'
import { OutputStage } from './effects/output-stage'
import type { Legato, Stroke } from './stroke'
import { stringDoubles, StringPool } from './string-pool'

export { DISPLACEMENT_POINTS } from './string/displacement'
export { VOICES } from './string-pool'

/**
 * With no string active, rendering stops once the output has stayed below this amplitude for `QUIET_SECONDS`.
 */
const QUIET_AMPLITUDE = 1e-6
const QUIET_SECONDS = 0.1
const FADE_OUT_SECONDS = 0.004
/** A finger knocks the body less than a pluck of the same amplitude does. */
const RELEASE_KNOCK = 0.4
/** A chord on paired strings, and the open strings that ring along. */
const FIRST_CHORD_STRINGS = 3 * MAX_COURSES
/** The heap's room for all but the strings: this many doubles, and this many seconds of them. */
const FILTER_DOUBLES = 8192
const FILTER_SECONDS = 1
/** Added to the seed, so that the second guitar of double tracking has other random numbers. */
const DOUBLE_SEED = 7919

/**
 * The synthesiser: strings, bridge, body, amplifier, reverb and limiter. Every call takes effect at the next
 * sample that `render` makes. Keys, chords and MIDI are handled by the player.
 *
 * @example
 * const guitar = new Guitar(48000, seed, preset.instrument, preset.sound)
 * guitar.pluck(0, Object.assign(new Stroke(), { pitch: 45, course: 1 }))
 * guitar.render(left, right, 0, left.length)
 */
export class Guitar {
  /** Semitones of bend for each voice. The player writes these at any time, and the strings glide there. */
  readonly bend: Float64Array
  /** Depth of vibrato for each voice, from 0 to 1. */
  readonly vibrato: Float64Array
  /** Volume and expression for each voice, as a gain from 0 to 1. */
  readonly volume: Float64Array
  /** Read only: each voice's amplitude, from about 1 down to exactly 0 when it has stopped. */
  readonly level: Float64Array
  /** Read only: each voice's present fundamental in hertz. */
  readonly hertz: Float64Array

  private readonly parameters: SmoothedParameters
  private readonly pool: StringPool
  private readonly hands: HandNoises
  private readonly body: Body
  private readonly rig: Rig
  private readonly outputStage: OutputStage
  private readonly limiter: Limiter
  private readonly left: Float64Array
  private readonly right: Float64Array
  /** The faded end of the sound that `silence` cut off, as interleaved stereo. */
  private readonly fadeOutBuffer: Float64Array
  private fadeOutAt: number
  private files = NO_FILES
  /** The second guitar of double tracking and what plays it. Both are made when it is first switched on. */
  private second: Guitar | null = null
  private double: DoubleTrack | null = null
  private active = false
  /** The offset in the control block, in frames. */
  private at = 0
  private quietBlocks = 0
  /** The number of plucks since the last frame was rendered. */
  private plucksAtOnce = 0

  constructor(
    readonly sampleRate: number,
    private readonly seed: number,
    instrument: Instrument,
    sound: Sound,
  ) {
    this.parameters = new SmoothedParameters(sampleRate, sound)
    const heap = new KernelHeap(stringDoubles(sampleRate) + FILTER_DOUBLES + FILTER_SECONDS * sampleRate)
    this.left = heap.allocate(CONTROL_BLOCK)
    this.right = heap.allocate(CONTROL_BLOCK)
    this.pool = new StringPool(this.parameters, heap, seed, instrument)
    this.hands = new HandNoises(this.parameters, seed)
    this.body = new Body(heap, sampleRate, seed)
    this.rig = new Rig(this.parameters, heap)
    this.outputStage = new OutputStage(heap, sampleRate)
    this.limiter = new Limiter(sampleRate)
    this.fadeOutBuffer = new Float64Array(2 * Math.round(FADE_OUT_SECONDS * sampleRate))
    this.fadeOutAt = this.fadeOutBuffer.length
    this.bend = this.pool.bend
    this.vibrato = this.pool.vibrato
    this.volume = this.pool.volume
    this.level = this.pool.level
    this.hertz = this.pool.hertz
    this.selectEffects()
  }

  /** True when `render` would give only zeros. */
  get silent(): boolean {
    return !this.active
  }

  /** Whether the delay has an echo still to play, even if the output is silent now. */
  get echoing(): boolean {
    return this.active && this.rig.pending
  }

  /** The semitones by which the bend wheel dives as a whammy bar; 0 if it is none. */
  get whammyRange(): number {
    return this.parameters.target('whammy.range')
  }

  /** Changes a parameter while notes ring. */
  set(path: SoundPath, value: number): void {
    this.parameters.set(path, value)
    if (path !== 'double.on') this.second?.set(path, value)
    this.selectEffects()
  }

  /** Sets the tempo that the delay follows, in quarter notes a minute. */
  setTempo(tempo: number): void {
    this.parameters.setTempo(tempo)
    this.second?.setTempo(tempo)
  }

  /** Plays through these files in place of the built-in amplifier and cabinet. */
  useFiles(files: PreparedFiles): void {
    this.files = files
    this.rig.useFiles(files)
    this.second?.useFiles(withoutInstances(files, 1))
  }

  /** Changes the whole instrument. Ringing notes keep their pitch until the player retunes them. */
  load(instrument: Instrument, sound: Sound): void {
    this.pool.instrument = instrument
    this.parameters.load(sound)
    this.second?.load(instrument, { ...sound, 'double.on': 0 })
    this.selectEffects()
  }

  /** Tunes the open strings that ring along. `pitches` has a fractional MIDI note for each MIDI note. */
  tuneOpenStrings(pitches: Float64Array): void {
    this.pool.sympathetic.pitches = pitches
    this.second?.tuneOpenStrings(pitches)
  }

  /** Plucks a voice. If it is still sounding, the old note is faded out quickly. */
  pluck(voice: number, stroke: Stroke): void {
    if (!this.active) this.activate()
    this.double?.play('pluck', voice, stroke)
    const spread = (this.parameters.get('hands.spread') / 1000) * this.sampleRate
    const earlier = spread > 0 ? Math.min(this.plucksAtOnce++, MAX_COURSES) : 0
    const string = this.pool.pluck(voice, stroke, Math.round(earlier * spread))
    const force = forceOf(stroke.velocity) * stroke.gain * this.volume[voice]
    // The knocks of a spread chord are not delayed, so they are scaled to add in power and not in amplitude.
    const share = Math.sqrt(earlier + 1) - Math.sqrt(earlier)
    this.body.knock(share * force * knockStrength(string.physics, this.parameters), this.parameters)
    this.hands.pluck(string, force)
  }

  /** Moves a sounding voice to the stroke's pitch and fret, keeping its energy. A silent voice is plucked. */
  legato(voice: number, stroke: Stroke, how: Legato): void {
    if (!(this.level[voice] > 0)) return this.pluck(voice, stroke)
    this.double?.play(how, voice, stroke)
    this.pool.legato(voice, stroke, how)
    const string = this.pool.stringOf(voice)
    if (string) this.hands.move(string, how === 'slide' ? this.parameters.get('strings.slide') : 0)
  }

  /** Glides a sounding voice to a pitch, given as a fractional MIDI note. */
  retune(voice: number, pitch: number): void {
    this.double?.retune(voice, pitch)
    this.pool.retune(voice, pitch)
  }

  /** Damps the voice, which falls 60 dB in `strings.release` seconds. */
  release(voice: number): void {
    this.double?.end('release', voice)
    const force = this.pool.release(voice) * this.volume[voice]
    const string = this.pool.stringOf(voice)
    if (force > 0 && string)
      this.body.knock(RELEASE_KNOCK * force * knockStrength(string.physics, this.parameters), this.parameters)
  }

  /** Stops a voice within milliseconds, without a click. */
  stop(voice: number): void {
    this.double?.end('stop', voice)
    this.pool.stop(voice)
  }

  /**
   * All Sound Off. The next few milliseconds are rendered now and faded out, so a new note can start at once.
   */
  silence(): void {
    if (!this.active) return
    const { fadeOutBuffer, left, right } = this
    const frames = fadeOutBuffer.length / 2
    for (let done = 0; done < frames;) {
      const from = this.at
      const to = this.synthesize(frames - done)
      for (let i = from; i < to; i++, done++) {
        const fade = 0.5 + 0.5 * Math.cos((Math.PI * done) / frames)
        fadeOutBuffer[2 * done] = left[i] * fade
        fadeOutBuffer[2 * done + 1] = right[i] * fade
      }
    }
    this.fadeOutAt = 0
    this.clear()
  }

  /** Ends all sound at once, with no fade. */
  reset(): void {
    this.active = false
    this.pool.reset()
  }

  /** Writes a voice's displacement, fret to bridge and within ±1, as `DISPLACEMENT_POINTS` values from `offset`. */
  readDisplacement(voice: number, displacement: Float32Array, offset: number): void {
    const string = this.pool.stringOf(voice)
    if (string) writeDisplacement(string, this.sampleRate, displacement, offset)
    else displacement.fill(0, offset, offset + DISPLACEMENT_POINTS)
  }

  /** Overwrites the frames from `start` up to `end`. */
  render(left: Float32Array, right: Float32Array, start: number, end: number): void {
    while (start < end && this.active) {
      const from = this.at
      const to = this.synthesize(end - start)
      this.limiter.process(this.left, this.right, from, to, left, right, start - from)
      start += to - from
      if (to === CONTROL_BLOCK) this.detectSilence()
    }
    if (start === end) return
    left.fill(0, start, end)
    right.fill(0, start, end)
  }

  /**
   * Renders up to `frames` frames within the current control block, and returns the offset at which they end.
   */
  private synthesize(frames: number): number {
    const { left, right, fadeOutBuffer } = this
    const { bridge } = this.pool
    const mono = bridge.output
    const from = this.at
    const to = Math.min(CONTROL_BLOCK, from + frames)
    if (from === 0) this.beginBlock()
    this.plucksAtOnce = 0
    bridge.process(from, to)
    this.hands.add(bridge.strings, bridge.count, mono, from, to)
    // An inaudible impulse in each block keeps denormal numbers out of the following filters.
    if (from === 0) mono[0] += 1e-20
    this.body.process(mono, from, to)
    this.rig.process(mono, from, to)
    this.outputStage.process(mono, left, right, from, to)
    this.rig.processStereo(left, right, from, to)
    this.double?.process(left, right, from, to)
    for (let i = from; i < to && this.fadeOutAt < fadeOutBuffer.length; i++) {
      left[i] += fadeOutBuffer[this.fadeOutAt++]
      right[i] += fadeOutBuffer[this.fadeOutAt++]
    }
    this.at = to % CONTROL_BLOCK
    return to
  }

  private beginBlock(): void {
    if (this.parameters.beginBlock()) this.configure()
    this.pool.beginBlock()
    this.hands.beginBlock(this.pool.bridge.strings, this.pool.bridge.count)
    this.body.beginBlock()
    this.rig.beginBlock()
    this.double?.beginBlock()
    this.outputStage.beginBlock()
  }

  private configure(): void {
    this.pool.configure()
    this.hands.configure()
    this.body.configure(this.parameters, this.pool.bridge.modes)
    this.rig.configure()
    this.outputStage.configure(this.parameters)
  }

  /** Makes the second guitar, and writes to the filters and first strings so that no note meets page faults. */
  prepareForLive(): void {
    this.prepareDoubleTrack()
    this.clear()
    for (const { waveguide } of this.pool.bridge.strings.slice(0, FIRST_CHORD_STRINGS)) waveguide.line.fill(0)
  }

  /** Makes the second guitar, unless there is one. */
  private prepareDoubleTrack(): void {
    const { parameters, seed } = this
    if (this.second) return
    const sound = { ...parameters.toSound(), 'double.on': 0 }
    this.second = new Guitar(this.sampleRate, seed + DOUBLE_SEED, this.pool.instrument, sound)
    this.second.setTempo(parameters.tempo)
    this.second.pool.sympathetic.pitches = this.pool.sympathetic.pitches
    this.second.useFiles(withoutInstances(this.files, 1))
    this.double = new DoubleTrack(parameters, seed - DOUBLE_SEED, this, this.second)
  }

  private selectEffects(): void {
    this.rig.select()
    if (this.parameters.target('double.on')) this.prepareDoubleTrack()
  }

  private activate(): void {
    this.active = true
    this.clear()
    this.limiter.reset()
  }

  /** Clears every string and filter, and moves the parameters straight to their targets. */
  private clear(): void {
    this.at = this.quietBlocks = this.plucksAtOnce = 0
    this.pool.reset()
    this.parameters.snap()
    this.configure()
    this.hands.reset()
    this.body.reset()
    this.rig.reset()
    this.double?.reset()
    this.outputStage.reset()
  }

  private detectSilence(): void {
    const quiet =
      this.pool.bridge.count === 0 && this.limiter.energy < CONTROL_BLOCK * QUIET_AMPLITUDE * QUIET_AMPLITUDE
    this.limiter.energy = 0
    this.quietBlocks = quiet && !this.rig.pending ? this.quietBlocks + 1 : 0
    if (this.quietBlocks * CONTROL_BLOCK > QUIET_SECONDS * this.sampleRate) this.active = false
  }
}
