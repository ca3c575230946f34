import type { NumberReader, NumberWriter } from '../../number-stream'
import type { Playing } from '../../preset/playing-parameters'
import type { PortSnapshot } from '../../snapshot'
import { Channel, UNSET } from './channel'
import { BEND, CC, CONTROL, isNoteOn, PRESSURE, RPN } from '../../midi-messages'

export const FILTERED = -1

/** Whether `midi.channel` lets a channel through. Channels count from 0. */
export const acceptsChannel = (settings: Readonly<Playing>, channel: number): boolean =>
  settings['midi.channel'] === 0 || settings['midi.channel'] === channel + 1

/** The string that a channel plays in strings mode: 1 is the highest, and 0 is none. Channels count from 0. */
export function stringOfChannel(settings: Readonly<Playing>, channel: number, courses: number): number {
  const index = channel + 1 - settings['midi.firstChannel']
  if (index < 0 || index >= courses) return 0
  return settings['midi.stringOrder'] === 0 ? index + 1 : courses - index
}

/** A message's second data byte after the keyboard settings, or FILTERED if it is on a channel that is left out. */
export function applyInputSettings(
  status: number,
  data1: number,
  data2: number,
  settings: Readonly<Playing>,
): number {
  if (!acceptsChannel(settings, status & 15)) return FILTERED
  if (isNoteOn(status, data2))
    return Math.max(1, Math.round(127 * (data2 / 127) ** (3 ** -settings['midi.velocityCurve'])))
  const pedal = (status & 0xf0) === CONTROL && data1 === CC.sustain
  return pedal && settings['midi.reversePedal'] ? 127 - data2 : data2
}

/** One source of MIDI: a keyboard, the screen or a song. Two keyboards never share a key or a wheel. */
export class Port {
  readonly channels = Array.from({ length: 16 }, (_, number) => new Channel(this, number))
  /** A bit for each channel whose sustain pedal is down. */
  pedals = 0
  /** The same for the soft pedal. */
  softPedals = 0
  /** The `midi.mpe` setting is ignored in strings mode, where channel 1 is a string. An announced zone always counts. */
  stringsMode = false
  /** The member channels of the MPE zones that begin at channel 1 and at channel 16. */
  private lowerZone = UNSET
  private upperZone = 0

  /** `settings` has the `midi.` settings that apply to this port. */
  constructor(public settings: Readonly<Playing>) {}

  /** The channel whose controllers also act on this one, if it is a member of an MPE zone. */
  masterOf({ number }: Channel): Channel | null {
    if (number < 15 && number >= 15 - this.upperZone) return this.channels[15]
    const assumed = this.stringsMode ? 0 : 15 * this.settings['midi.mpe']
    const members = this.lowerZone === UNSET ? assumed : this.lowerZone
    return number >= 1 && number <= members ? this.channels[0] : null
  }

  /** In semitones and cents, seven bits each. */
  bendRangeOf(channel: Channel): number {
    if (channel.bendRange !== UNSET) return channel.bendRange
    return this.settings[this.masterOf(channel) ? 'midi.mpeBendRange' : 'midi.bendRange'] << 7
  }

  /** The members of a zone share one range. */
  setBendRange(channel: Channel, range: number): void {
    const master = this.masterOf(channel)
    channel.bendRange = range
    for (let i = 0; master && i < 16; i++)
      if (this.masterOf(this.channels[i]) === master) this.channels[i].bendRange = range
  }

  resetBendRanges(): void {
    for (let i = 0; i < 16; i++) this.channels[i].bendRange = UNSET
  }

  /** Stores the value of a wheel, a pedal or another controller. */
  receive(status: number, data1: number, data2: number): void {
    const channel = this.channels[status & 15]
    const kind = status & 0xf0
    if (kind === BEND) channel.wheel = (data2 << 7) | data1
    else if (kind === PRESSURE) channel.pressure = data1
    else if (kind === CONTROL) this.handleControl(channel, data1, data2)
  }

  /** Lifts the pedals and centres the wheels. Volumes, registered parameters and MPE zones stay. */
  resetAllControllers(): void {
    this.pedals = this.softPedals = 0
    for (let i = 0; i < 16; i++) this.channels[i].resetControllers()
  }

  reset(): void {
    this.pedals = this.softPedals = this.upperZone = 0
    this.lowerZone = UNSET
    for (let i = 0; i < 16; i++) this.channels[i].reset()
  }

  /** `chordChannel` may belong to another port. */
  writeSnapshot(writer: NumberWriter, chordChannel: Channel): void {
    writer.optional(chordChannel.port === this ? chordChannel.number : null)
    writer.optional(this.lowerZone === UNSET ? null : this.lowerZone)
    writer.number(this.upperZone)
    const rpns = writer.beginList()
    for (let i = 0; i < 16; i++) {
      if (this.channels[i].hasDefaultRpns) continue
      writer.countItem(rpns)
      this.channels[i].writeSnapshot(writer)
    }
  }

  static readSnapshot(reader: NumberReader): PortSnapshot {
    return {
      chordChannel: reader.optional(),
      lowerZone: reader.optional(),
      upperZone: reader.number(),
      rpns: reader.list(Channel.readSnapshot),
    }
  }

  restore({ lowerZone, upperZone, rpns }: PortSnapshot): void {
    this.lowerZone = lowerZone ?? UNSET
    this.upperZone = upperZone
    for (const channel of this.channels)
      channel.restore(rpns.find((entry) => entry.channel === channel.number))
  }

  private handleControl(channel: Channel, controller: number, value: number): void {
    const bit = 1 << channel.number
    if (controller === CC.sustain) this.pedals = value >= 64 ? this.pedals | bit : this.pedals & ~bit
    else if (controller === CC.soft)
      this.softPedals = value >= 64 ? this.softPedals | bit : this.softPedals & ~bit
    else if (controller === CC.resetControllers) this.resetControllers(channel)
    else if (controller === CC.data && channel.selected === RPN.mpe) this.configureZone(channel.number, value)
    else channel.handleControl(controller, value)
  }

  private resetControllers(channel: Channel): void {
    for (let i = 0; i < 16; i++) {
      if (this.channels[i] !== channel && this.masterOf(this.channels[i]) !== channel) continue
      this.channels[i].resetControllers()
      this.pedals &= ~(1 << i)
      this.softPedals &= ~(1 << i)
    }
  }

  /** A new zone takes its channels from the other one. */
  private configureZone(master: number, value: number): void {
    const members = Math.min(15, value)
    const left = Math.max(0, 14 - members)
    if (master === 0) {
      this.lowerZone = members
      this.upperZone = Math.min(this.upperZone, left)
    } else if (master === 15) {
      this.upperZone = members
      this.lowerZone = Math.min(Math.max(0, this.lowerZone), left)
    } else return
    this.resetBendRanges()
  }
}
