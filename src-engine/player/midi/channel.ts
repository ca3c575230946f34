import { clamp } from '../../dsp/units'
import { BEND_CENTRE, CC, RPN } from '../../midi-messages'
import type { NumberReader, NumberWriter } from '../../number-stream'
import type { RpnSnapshot } from '../../snapshot'

export const UNSET = -1
/** Bend units in a semitone. Every MIDI bend is a whole number of units, so V8 passes it without allocation. */
export const SEMITONE = 100 * BEND_CENTRE

/** What a channel needs from its port, which knows the MPE zones. */
export interface ChannelOwner {
  masterOf(channel: Channel): Channel | null
  bendRangeOf(channel: Channel): number
  setBendRange(channel: Channel, range: number): void
}

/** The keys and controllers of one MIDI channel of one port. */
export class Channel {
  /** 1 for each key that is down. */
  readonly keys = new Uint8Array(128)
  keysDown = 0
  wheel = BEND_CENTRE
  modulation = 0
  pressure = 0
  volume = 127
  expression = 127
  sostenuto = false
  /** The registered parameters, as their 14 bits. The bend range holds semitones and then cents. */
  bendRange = UNSET
  fineTuning = BEND_CENTRE
  coarseTuning = BEND_CENTRE
  /** The registered parameter that data entry changes. */
  selected: number = RPN.none

  constructor(
    readonly port: ChannelOwner,
    readonly number: number,
  ) {}

  /** The sum of the wheel and the tuning RPNs, in units of 1 / SEMITONE semitones. */
  get bend(): number {
    const range = this.port.bendRangeOf(this)
    const wheel = (this.wheel - BEND_CENTRE) * (100 * (range >> 7) + (range & 0x7f))
    return (wheel + 100 * (this.fineTuning - BEND_CENTRE) + SEMITONE * ((this.coarseTuning >> 7) - 64)) | 0
  }

  /** From 0 to 127. */
  get vibrato(): number {
    return Math.max(this.modulation, this.pressure)
  }

  /** Volume and expression together, from 0 to 127. */
  get loudness(): number {
    return Math.round((this.volume * this.expression) / 127)
  }

  setKey(key: number, down: 0 | 1): void {
    this.keysDown += down - this.keys[key]
    this.keys[key] = down
  }

  clearKeys(): void {
    if (this.keysDown > 0) this.keys.fill(0)
    this.keysDown = 0
  }

  handleControl(controller: number, value: number): void {
    switch (controller) {
      case CC.modulation:
        this.modulation = value
        return
      case CC.volume:
        this.volume = value
        return
      case CC.expression:
        this.expression = value
        return
      case CC.sostenuto:
        this.sostenuto = value >= 64
        return
      case CC.rpnHigh:
        this.selected = (value << 7) | (this.selected & 0x7f)
        return
      case CC.rpnLow:
        this.selected = (this.selected & 0x3f80) | value
        return
      case CC.nrpnHigh:
      case CC.nrpnLow:
        this.selected = RPN.none
        return
      case CC.data:
        return this.setSelectedRpn(value << 7)
      case CC.dataFine:
        return this.setSelectedRpn((this.selectedRpnValue() & 0x3f80) | value)
      case CC.increment:
      case CC.decrement:
        return this.stepSelectedRpn(controller === CC.increment ? 1 : -1)
    }
  }

  /** Reset All Controllers leaves the volume and the registered parameters as they are. */
  resetControllers(): void {
    this.wheel = BEND_CENTRE
    this.modulation = this.pressure = 0
    this.expression = 127
    this.sostenuto = false
    this.selected = RPN.none
  }

  reset(): void {
    this.resetControllers()
    this.volume = 127
    this.bendRange = UNSET
    this.fineTuning = this.coarseTuning = BEND_CENTRE
  }

  /** Whether every registered parameter has its default. */
  get hasDefaultRpns(): boolean {
    const inTune = this.fineTuning === BEND_CENTRE && this.coarseTuning === BEND_CENTRE
    return inTune && this.bendRange === UNSET && this.selected === RPN.none
  }

  writeSnapshot(writer: NumberWriter): void {
    writer.number(this.number)
    writer.optional(this.bendRange === UNSET ? null : this.bendRange)
    writer.number(this.fineTuning)
    writer.number(this.coarseTuning)
    writer.number(this.selected)
  }

  static readSnapshot(reader: NumberReader): RpnSnapshot {
    return {
      channel: reader.number(),
      bendRange: reader.optional(),
      fineTuning: reader.number(),
      coarseTuning: reader.number(),
      selected: reader.number(),
    }
  }

  restore(rpns: RpnSnapshot | undefined): void {
    this.bendRange = rpns?.bendRange ?? UNSET
    this.fineTuning = rpns?.fineTuning ?? BEND_CENTRE
    this.coarseTuning = rpns?.coarseTuning ?? BEND_CENTRE
    this.selected = rpns?.selected ?? RPN.none
  }

  private selectedRpnValue(): number {
    if (this.selected === RPN.fineTuning) return this.fineTuning
    if (this.selected === RPN.coarseTuning) return this.coarseTuning
    return this.port.bendRangeOf(this)
  }

  /** A step is a semitone of coarse tuning, the least bit of fine tuning, or a cent of bend range. */
  private stepSelectedRpn(by: number): void {
    const bits = this.selectedRpnValue()
    if (this.selected !== RPN.bendRange)
      return this.setSelectedRpn(bits + by * (this.selected === RPN.coarseTuning ? 128 : 1))
    const cents = Math.max(0, 100 * (bits >> 7) + (bits & 0x7f) + by)
    this.setSelectedRpn(((cents / 100) << 7) | (cents % 100))
  }

  private setSelectedRpn(bits: number): void {
    const value = clamp(bits, 0, 0x3fff)
    if (this.selected === RPN.bendRange) this.port.setBendRange(this, value)
    else if (this.selected === RPN.fineTuning) this.fineTuning = value
    else if (this.selected === RPN.coarseTuning) this.coarseTuning = value
  }
}
