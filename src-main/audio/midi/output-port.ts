import type { Output } from '@julusian/midi'
import { CC, CONTROL, isNoteOff, isNoteOn, NOTE_OFF, START, STOP } from '../../../src-engine/midi-messages'
import { monotonicMs } from '../clock'
import { echoProbe, type EchoFilter } from './echo-filter'

/** A channel message is preceded by the echo probe if none has been sent for this long. */
const PROBE_INTERVAL_MS = 250
/** A program may take this long to connect to a port that has appeared again. */
const RECONNECT_MS = 2000
/** A driver may drop the messages that it still holds when its port is closed. */
const DRAIN_MS = 60
const CHANNELS = 16

/** An open MIDI output. It ends its notes when it closes, and those of a process that crashed when it opens. */
export class OutputPort {
  /** Whether the system has refused a message, as it does once the device has been unplugged. */
  failed = false
  /** 128 × channel + key. */
  private readonly notesOn = new Set<number>()
  private started = false
  private probeCount = 0
  private probedAtMs = -Infinity
  private readonly timer = setTimeout(() => this.silenceIdleChannels(), RECONNECT_MS)

  constructor(
    private readonly output: Output,
    private readonly echoes: EchoFilter,
  ) {
    this.silenceIdleChannels()
  }

  send(status: number, data1: number, data2: number): void {
    const note = 128 * (status & 0x0f) + data1
    if (status === START || status === STOP) this.started = status === START
    else if (isNoteOff(status, data2)) this.notesOn.delete(note)
    else if (isNoteOn(status, data2)) this.notesOn.add(note)
    if (status < 0xf0) this.probe()
    this.write(status, data1, data2)
  }

  /** Ends every note, and stops a receiver that our clock has started. */
  releaseAll(): void {
    for (const note of [...this.notesOn]) this.send(NOTE_OFF | (note >> 7), note & 0x7f, 64)
    if (this.started) this.send(STOP, 0, 0)
  }

  close(): void {
    clearTimeout(this.timer)
    this.releaseAll()
    setTimeout(() => this.output.destroy(), DRAIN_MS)
  }

  private probe(): void {
    if (monotonicMs() - this.probedAtMs < PROBE_INTERVAL_MS) return
    this.probedAtMs = monotonicMs()
    this.write(...echoProbe(this.probeCount++))
  }

  private silenceIdleChannels(): void {
    const busy = new Set([...this.notesOn].map((note) => note >> 7))
    // All Notes Off would end the notes that are held on an input that echoes.
    this.probe()
    for (let channel = 0; channel < CHANNELS; channel++)
      if (!busy.has(channel)) this.write(CONTROL | channel, CC.allNotesOff, 0)
  }

  private write(status: number, data1: number, data2: number): void {
    if (status < 0xf0) this.echoes.handleSent(status, data1, data2, monotonicMs())
    try {
      this.output.send(status < 0xf0 ? [status, data1, data2] : [status])
    } catch {
      this.failed = true
    }
  }
}
