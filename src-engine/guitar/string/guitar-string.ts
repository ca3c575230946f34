import type { Noise } from '../../dsp/noise'
import { CONTROL_BLOCK } from '../../dsp/control-block'
import { clamp, gainOf } from '../../dsp/units'
import type { KernelHeap } from '../../kernels/heap'
import { COUPLING, MODAL_COUPLING } from '../../kernels/layout'
import { DISPERSION_ORDER } from './dispersion'
import { PitchModulator } from './pitch-modulator'
import { Waveguide, LOWEST_HERTZ } from './waveguide'
import type { SmoothedParameters } from '../smoothed-parameters'
import { Pickup } from './pickup'
import { forceOf, FULL_LEVEL, type Excitation } from './excitation'
import { StringPhysics } from './string-physics'

const SILENT_LEVEL = 2e-6
const STOP_SECONDS = 0.004
/**
 * The fade-out time of an inaudible string. It is needed because a glide can leave a DC offset in the
 * waveguide.
 */
const INAUDIBLE_FADE_SECONDS = 0.05
const RELEASE_ONSET_SECONDS = 0.008
const VOLUME_SECONDS = 0.008
/** The filters are redesigned when the frequency has changed by this fraction, and when it stops changing. */
const MAX_DRIFT = 0.01
/** Keeps the sum of squared couplings below 2, which makes the bridge passive. */
const MAX_COUPLING = 0.01
const METER_BLOCKS = 12
const METER_POINTS = 61
/**
 * A mode near the fundamental pulls it out of tune. Retuning the string moves the overtones too, so only this
 * fraction of the pull is corrected.
 */
const PULL_CORRECTION = 0.5
/** About 5 cents. */
const MAX_CORRECTION = 0.003

/** What a string needs to know of the bridge to stay in tune. */
interface Termination {
  /** The imaginary part of the admittance at a frequency, in radians a second. */
  susceptance(hertz: number): number
}

/**
 * One string with two polarisations (Karjalainen, Välimäki and Tolonen, "Plucked-String Models", 1998). The
 * slow one lies along the top. The fast one is at right angles to it, and decays first. Set `physics` and `modulator`, then call
 * `start` and `excite`.
 *
 * @example
 * string.modulator.startAt(45)
 * string.start()
 * string.excite(excitation, noise, 0)
 */
export class GuitarString {
  readonly physics = new StringPhysics()
  readonly modulator: PitchModulator
  readonly waveguide: Waveguide
  readonly pickup = new Pickup()
  /** The voice that plays the string; -1 if none does. */
  voice = -1
  course = 0
  /** The offset from the course's pitch, in semitones, for the second string of a pair. */
  interval = 0
  /** The multiplier of `strings.pairDetune`: ±0.5 in a pair, otherwise 0. */
  pairSide = 0
  /** Whether this is an open string that is driven only through the bridge. */
  sympathetic = false
  released = false
  /** Fades the string out within milliseconds. */
  stopping = false
  volume = 1

  hertz = 0
  /** The amplitude, where 1 is the hardest pluck. */
  level = 0

  private readonly wave: Float64Array
  private waveAt = 0
  private waveLength = 0
  private readonly blockSeconds: number
  /** The frequency of MIDI note 69 on this string, in hertz. */
  private reference = 440
  private modulatedPitch = 0
  private detuning = 0
  /** The fraction by which the period is lengthened against the pull of the body's modes. */
  private correction = 0
  private releaseAmount = 0
  private fade = 1
  private smoothedVolume = 1
  private blocksUntilMeter = 0
  private stale = false
  // Whether the last control block left the pitch, and the gains, as they were.
  private pitchSettled = false
  private gainsSettled = false

  constructor(
    private readonly parameters: SmoothedParameters,
    heap: KernelHeap,
    private readonly termination: Termination,
  ) {
    this.modulator = new PitchModulator(parameters.sampleRate)
    this.waveguide = new Waveguide(heap, parameters.sampleRate)
    this.wave = new Float64Array(this.waveguide.line.length)
    this.blockSeconds = CONTROL_BLOCK / parameters.sampleRate
  }

  get finished(): boolean {
    return this.fade === 0 && this.waveguide.slow.outputGain.zero
  }

  /** Whether an excitation has yet to be added in full. */
  get exciting(): boolean {
    return this.waveAt < this.waveLength
  }

  /** Clears the string and tunes it to the modulator's pitch. */
  start(): void {
    this.released = this.stopping = this.pitchSettled = false
    this.releaseAmount = this.waveAt = this.waveLength = this.level = 0
    this.fade = 1
    this.smoothedVolume = this.volume
    this.blocksUntilMeter = METER_BLOCKS
    this.configure()
    this.updateFrequency()
    this.design()
    this.waveguide.slow.snapDispersion()
    this.waveguide.fast.snapDispersion()
    this.setDelays()
    this.setGains()
    this.waveguide.start()
    this.pickup.snap(this.waveguide)
  }

  /** Adds an excitation to the string's motion, starting after `wait` frames. */
  excite(excitation: Excitation, noise: Noise, wait: number): void {
    excitation.design(this.physics, this.parameters)
    this.waveLength = excitation.write(this.wave, noise)
    this.waveAt = -wait
    this.waveguide.tilt = excitation.tilt
    this.level = Math.max(this.level, forceOf(excitation.velocity) * excitation.gain)
  }

  /** Call after a change to the parameters or to `physics`. */
  configure(): void {
    const { parameters } = this
    const cents =
      parameters.get(this.physics.paths.cents) + this.pairSide * parameters.get('strings.pairDetune')
    this.reference = parameters.get('tuning.a4') * 2 ** (cents / 1200 + this.interval / 12)
    // Without the admittance, nothing moves the fast polarisation of a sympathetic string.
    const slowOnly = this.sympathetic && parameters.get('bridge.admittance') === 0
    this.physics.fastFraction = slowOnly ? 0 : parameters.get('strings.prompt')
    this.modulator.configure(parameters)
    this.stale = true
  }

  /** Code that runs in every block avoids `clamp`, because V8 would allocate for the numbers in each call. */
  beginBlock(): void {
    const inaudible = this.level < SILENT_LEVEL && (this.released || !this.sympathetic)
    const releasing = this.releaseAmount !== (this.released ? 1 : 0)
    if (this.stale || releasing || !this.pitchSettled || !this.modulator.steady) this.updatePitch(releasing)
    else this.waveguide.advance()
    if (!this.gainsSettled || this.stopping || inaudible || this.volume !== this.smoothedVolume)
      this.updateGains(inaudible)
    if (--this.blocksUntilMeter <= 0) this.measureLevel()
  }

  /** Adds the pending excitation to frames that the waveguide has just rendered. */
  addExcitation(output: Float64Array, from: number, to: number): void {
    if (!this.exciting) return
    const shift = this.waveAt - from
    this.waveguide.addExcitation(
      this.wave,
      shift,
      output,
      Math.max(from, -shift),
      Math.min(to, this.waveLength - shift),
    )
    this.waveAt += to - from
  }

  private updatePitch(releasing: boolean): void {
    const { modulator, waveguide } = this
    modulator.beginBlock()
    const moved = this.stale || modulator.modulatedPitch !== this.modulatedPitch
    if (moved) this.updateFrequency()
    if (releasing) {
      const step = (this.released ? 1 : -1) * (this.blockSeconds / RELEASE_ONSET_SECONDS)
      this.releaseAmount = Math.min(1, Math.max(0, this.releaseAmount + step))
    }
    const drift = Math.abs(this.hertz / this.physics.hertz - 1)
    const redesign = this.stale || releasing || drift > (moved ? MAX_DRIFT : 0)
    if (redesign) this.design()
    const slowDispersed = waveguide.slow.updateDispersion()
    const dispersed = waveguide.fast.updateDispersion() || slowDispersed
    if (dispersed || moved) this.setDelays()
    waveguide.beginBlock()
    this.pitchSettled = !moved && !redesign && !dispersed && !waveguide.gliding
  }

  private updateGains(inaudible: boolean): void {
    const { slow, fast } = this.waveguide
    const fadeSeconds = this.stopping ? -STOP_SECONDS : inaudible ? -INAUDIBLE_FADE_SECONDS : STOP_SECONDS
    this.fade = Math.min(1, Math.max(0, this.fade + this.blockSeconds / fadeSeconds))
    const volume = this.volume - this.smoothedVolume
    this.smoothedVolume +=
      Math.abs(volume) < 1e-4 ? volume : volume * Math.min(1, this.blockSeconds / VOLUME_SECONDS)
    this.setGains()
    slow.rampGains()
    fast.rampGains()
    this.pickup.beginBlock(this.waveguide)
    this.gainsSettled = slow.gainsSteady && fast.gainsSteady && this.pickup.steady
  }

  private updateFrequency(): void {
    this.modulatedPitch = this.modulator.modulatedPitch
    const hertz = this.reference * Math.exp((this.modulatedPitch - 69) * (Math.LN2 / 12))
    this.hertz = Math.min(this.parameters.sampleRate / 4, Math.max(LOWEST_HERTZ, hertz))
  }

  private design(): void {
    const { physics, parameters } = this
    const { slow, fast, record } = this.waveguide
    this.stale = this.gainsSettled = false
    physics.hertz = this.hertz
    physics.update(parameters)
    slow.dispersion.stiffness = physics.stiffness
    slow.dispersion.design(physics, parameters.sampleRate)
    fast.dispersion.stiffness = physics.fastStiffness
    fast.dispersion.design(physics, parameters.sampleRate)
    this.pickup.design(physics, parameters)
    slow.filter.releaseRate = fast.filter.releaseRate =
      (this.releaseAmount * 60) / parameters.get('strings.release')
    slow.filter.design(physics, parameters)
    slow.writeFilter()
    fast.filter.speed = parameters.get('strings.promptSpeed')
    fast.filter.design(physics, parameters)
    fast.writeFilter()
    fast.gain.target = fast.filter.gain
    this.detuning = (parameters.get('strings.beating') * Math.LN2) / 1200

    // The loss to the bridge is deducted from the loss filter's, so the decay time stays as set.
    const freedom = this.sympathetic ? parameters.get('bridge.sympathy') ** 2 : 1
    const share = parameters.get('bridge.coupling') * freedom
    const loss = share * (1 - gainOf(-physics.rate / physics.hertz))
    const bridgeLoss = Math.min(loss, 0.9 * (1 - slow.filter.gain), MAX_COUPLING)
    record[2 * COUPLING] = Math.sqrt(bridgeLoss)
    slow.gain.target = slow.filter.gain / (1 - bridgeLoss)

    const impedance = freedom * physics.impedance
    record[2 * MODAL_COUPLING] = record[2 * MODAL_COUPLING + 1] = Math.sqrt(impedance)
    const pull = (-impedance * this.termination.susceptance(this.hertz)) / (2 * Math.PI)
    this.correction = clamp(PULL_CORRECTION * pull, -MAX_CORRECTION, MAX_CORRECTION)
  }

  /** Sets each delay line to the period minus the delay of the filters. */
  private setDelays(): void {
    const { slow, fast } = this.waveguide
    const period = ((1 + this.correction) * this.parameters.sampleRate) / this.hertz
    slow.omega = fast.omega = (2 * Math.PI) / period
    // The polarisations are detuned to either side of the pitch, the stronger one by less.
    const balance = this.physics.fastFraction / 2
    slow.target =
      period * (1 + this.detuning * balance) - slow.filter.delay - (slow.dispersion.delay - DISPERSION_ORDER)
    fast.target =
      period * (1 - this.detuning * (1 - balance)) -
      fast.filter.delay -
      (fast.dispersion.delay - DISPERSION_ORDER)
  }

  private setGains(): void {
    const gain = this.physics.gain * this.smoothedVolume * this.fade
    this.waveguide.slow.outputGain.target = gain * (1 - this.physics.fastFraction)
    this.waveguide.fast.outputGain.target = gain * this.physics.fastFraction
  }

  private measureLevel(): void {
    this.blocksUntilMeter = METER_BLOCKS
    if (!this.exciting) this.level = this.levelOf(0)
  }

  /** The amplitude of the last period, with this fraction taken from the fast polarisation. */
  levelOf(fastFraction: number): number {
    const { waveguide } = this
    const period = (this.parameters.sampleRate / this.hertz) | 0
    const stride = Math.ceil(period / METER_POINTS) | 0
    let count = 0
    let sum = 0
    let squares = 0
    for (let back = 1; back <= period; back += stride, count++) {
      const slow = waveguide.sampleBefore(back)
      const wave = slow + fastFraction * (waveguide.sampleBefore(back, 1) - slow)
      sum += wave
      squares += wave * wave
    }
    return Math.sqrt(Math.max(1e-30, squares / count - (sum / count) ** 2)) / FULL_LEVEL
  }
}
