import { clamp } from '../../dsp/units'
import type { PlayedEvent } from '../../events'
import { VOICES, type Guitar } from '../../guitar/guitar'
import type { Legato } from '../../guitar/stroke'
import { NONE } from '../../music/fingering/note-table'
import { BEND, BEND_CENTRE, CC, CONTROL, NOTE_OFF, NOTE_ON, RPN } from '../../midi-messages'
import type { NumberReader, NumberWriter } from '../../number-stream'
import type { Clock } from '../clock'
import type { MidiOutput } from '../midi/output'
import {
  BEAT_CC,
  NOTE_OFF_VELOCITY,
  factorCode,
  techniqueCode,
  ATTRIBUTE_CC,
  TAKE_CHANNELS,
  DEFAULT_BEND_RANGE,
  UNITY_FACTOR_CODE,
  defaultVoice,
} from '../../song/take-format'
import type { NoteRequest } from './note-request'
import type { Voice } from './voice'

const CAPACITY = 16_384
/** Above this count only note-offs are written, for which there is always room. */
const NEARLY_FULL = CAPACITY - 2 * VOICES
const WIDE_BEND_RANGES = [12, 24, 48, 127]

/** What the log reads from the voice allocator. */
interface LoggedVoices {
  readonly all: readonly Voice[]
  readonly board: { readonly courses: number }
  isSounding(voice: Voice): boolean
}

/** The channels that a log may use, the highest string's first, and the number that it gives its first voice. */
export interface LogLayout {
  channels: readonly number[]
  firstVoice: number
}

/** What was last written on a channel of the take. */
class ChannelState {
  range = NONE
  wheel = NONE
  vibrato = NONE
  volume = NONE
}

/** Records what the strings play, in the format of take-format.ts. It has no effect on the sound. */
export class TakeLog {
  /** Gets every message as it is written. */
  output: MidiOutput | null = null
  private readonly frames = new Float64Array(CAPACITY)
  private readonly messages = new Int32Array(CAPACITY)
  private count = 0
  private readonly written = Array.from({ length: 16 }, () => new ChannelState())
  /** For each voice: its channel in the take, its note there, and whether that note is on. */
  private readonly channel = new Int32Array(VOICES).fill(NONE)
  private readonly note = new Int32Array(VOICES)
  private readonly on = new Uint8Array(VOICES)
  private readonly channelCost = new Int32Array(16)

  constructor(
    private readonly clock: Clock,
    private readonly guitar: Pick<Guitar, 'bend'>,
    private readonly voices: LoggedVoices,
    private readonly layout: LogLayout = { channels: TAKE_CHANNELS, firstVoice: 0 },
  ) {}

  noteOn(voice: Voice, request: NoteRequest, legato: Legato | null): void {
    const v = voice.index
    this.noteOff(voice, NOTE_OFF_VELOCITY.ringsOn)
    this.channel[v] = NONE
    if (this.count > NEARLY_FULL) return
    const string = this.voices.board.courses - voice.course
    const channel = this.chooseChannel(voice, this.layout.channels[string - 1])
    this.channel[v] = channel
    this.note[v] = voice.note
    this.on[v] = 1
    this.writeControls(voice, true)
    this.prefix(channel, ATTRIBUTE_CC.voice, (v + this.layout.firstVoice) % VOICES, defaultVoice(string))
    this.prefix(channel, ATTRIBUTE_CC.string, string, channel + 1)
    this.prefix(channel, ATTRIBUTE_CC.technique, techniqueCode(request, legato), 0)
    if (request.gain !== 1)
      this.prefix(channel, ATTRIBUTE_CC.gain, factorCode(request.gain), UNITY_FACTOR_CODE)
    if (request.decay !== 1)
      this.prefix(channel, ATTRIBUTE_CC.decay, factorCode(request.decay), UNITY_FACTOR_CODE)
    this.write(NOTE_ON | channel, voice.note, request.velocity)
  }

  noteOff({ index }: Voice, ending: number): void {
    if (this.on[index]) this.write(NOTE_OFF | this.channel[index], this.note[index], ending)
    this.on[index] = 0
  }

  controls(voice: Voice): void {
    if (this.channel[voice.index] !== NONE && this.count <= NEARLY_FULL) this.writeControls(voice, false)
  }

  markBeat(beatInBar: number, barBeats: number): void {
    if (this.count <= NEARLY_FULL) this.write(CONTROL, BEAT_CC, 8 * barBeats + beatInBar)
  }

  silence(): void {
    for (let v = 0; v < VOICES; v++) this.noteOff(this.voices.all[v], NOTE_OFF_VELOCITY.ringsOn)
    if (this.count <= NEARLY_FULL) this.write(CONTROL, CC.allSoundOff, 0)
  }

  /** Writes a list of everything since the last call. A string that has died away by itself gets its note-off here. */
  drain(writer: NumberWriter): void {
    const { voices } = this
    for (let v = 0; v < VOICES; v++)
      if (this.on[v] && !voices.isSounding(voices.all[v]))
        this.noteOff(voices.all[v], NOTE_OFF_VELOCITY.ringsOn)
    writer.number(this.count)
    for (let i = 0; i < this.count; i++) {
      writer.number(this.messages[i])
      writer.number(this.frames[i])
    }
    this.count = 0
  }

  static readEvents(reader: NumberReader): PlayedEvent[] {
    return reader.list(() => {
      const message = reader.number()
      return {
        frame: reader.number(),
        status: message >> 16,
        data1: (message >> 8) & 0x7f,
        data2: message & 0x7f,
      }
    })
  }

  /** The string's own channel, unless a note there has the same key or would be bent along with this one. */
  private chooseChannel(voice: Voice, own: number): number {
    const { voices } = this
    const { channelCost } = this
    const ownBend = voice.channel !== null && voice.channel.port.masterOf(voice.channel) !== null
    channelCost.fill(1)
    channelCost[own] = 0
    for (let v = 0; v < VOICES; v++) {
      const other = voices.all[v]
      if (this.channel[v] === NONE || !(this.on[v] || voices.isSounding(other))) continue
      const sharesControllers =
        !ownBend &&
        other.channel === voice.channel &&
        other.pitch - this.note[v] === voice.pitch - voice.note &&
        other.screenBend === 0 &&
        other.pressure === 0
      if (this.on[v] && this.note[v] === voice.note) channelCost[this.channel[v]] += 10_000
      else if (!sharesControllers) channelCost[this.channel[v]] += this.on[v] ? 100 : 2
    }
    let best = own
    const { channels } = this.layout
    for (let i = channels.length - 1; i >= 0; i--)
      if (channelCost[channels[i]] < channelCost[best]) best = channels[i]
    return best
  }

  /** A new note repeats every controller that is not at its default, since a take may start at any point. */
  private writeControls(voice: Voice, restate: boolean): void {
    const channel = this.channel[voice.index]
    const written = this.written[channel]
    const semitones = voice.pitch - this.note[voice.index] + this.guitar.bend[voice.index]
    let range = restate ? DEFAULT_BEND_RANGE : written.range
    // A wheel goes all the way down, but one step short of all the way up.
    for (let i = 0; i < WIDE_BEND_RANGES.length && (semitones >= range || semitones < -range); i++)
      range = Math.max(range, WIDE_BEND_RANGES[i])
    const wheel = clamp(Math.round(BEND_CENTRE * (1 + semitones / range)), 0, 0x3fff)

    if (range !== written.range || (restate && range !== DEFAULT_BEND_RANGE)) {
      this.write(CONTROL | channel, CC.rpnHigh, 0)
      this.write(CONTROL | channel, CC.rpnLow, RPN.bendRange)
      this.write(CONTROL | channel, CC.data, range)
    }
    if (wheel !== written.wheel || (restate && wheel !== BEND_CENTRE))
      this.write(BEND | channel, wheel & 0x7f, wheel >> 7)
    if (voice.vibrato !== written.vibrato || (restate && voice.vibrato !== 0))
      this.write(CONTROL | channel, CC.modulation, voice.vibrato)
    if (voice.volume !== written.volume || (restate && voice.volume !== 127))
      this.write(CONTROL | channel, CC.expression, voice.volume)
    written.range = range
    written.wheel = wheel
    written.vibrato = voice.vibrato
    written.volume = voice.volume
  }

  private prefix(channel: number, controller: number, value: number, usual: number): void {
    if (value !== usual) this.write(CONTROL | channel, controller, value)
  }

  private write(status: number, data1: number, data2: number): void {
    this.frames[this.count] = this.clock.frame
    this.messages[this.count++] = (status << 16) | (data1 << 8) | data2
    this.output?.play(status, data1, data2)
  }
}
