import { isDeepStrictEqual } from 'node:util'
import type { Output } from '@julusian/midi'
import { requireAddon } from '../addons'
import { distinctName } from '../devices'
import { VIRTUAL_MIDI_OUTPUT, type Problem } from '../link'
import { midiOutputUnavailable } from '../problems'
import type { EchoFilter } from './echo-filter'
import type { MidiThreadEvent } from './messages'
import { OutputPort } from './output-port'
import { indicesOf, plainName, SLEEP_GAP_MS, systemNames } from './system'

const POLL_MS = 1000

/** An output's name in the system, and its index among those with that name. */
interface Address {
  systemName: string
  duplicateIndex: number
}

const VIRTUAL: Address = { systemName: VIRTUAL_MIDI_OUTPUT, duplicateIndex: -1 }

const newOutput = (): Output => new (requireAddon('@julusian/midi').Output)()

/** Lists the MIDI outputs, and keeps the chosen one open whenever it is there. */
export class MidiOutputs {
  port: OutputPort | null = null
  private wanted: string | null = null
  /** The address of the open port. On ALSA it changes when a device is plugged in again. */
  private address: Address | undefined
  private polledAtMs = Date.now()
  private lister: Output | null = null
  private published: MidiThreadEvent | null = null
  private readonly timer = setInterval(() => this.poll(), POLL_MS)

  constructor(
    private readonly echoes: EchoFilter,
    private readonly emit: (event: MidiThreadEvent) => void,
  ) {}

  choose(name: string | null): void {
    if (name !== this.wanted) this.closePort()
    this.wanted = name
    this.update()
  }

  close(): void {
    clearInterval(this.timer)
    this.closePort()
    this.lister?.destroy()
  }

  private poll(): void {
    const slept = Date.now() - this.polledAtMs > SLEEP_GAP_MS
    if (this.address !== VIRTUAL && (slept || this.port?.failed)) this.closePort()
    this.update()
    this.polledAtMs = Date.now()
  }

  private update(): void {
    const { wanted } = this
    const listed = this.list()
    const address = wanted === null ? undefined : listed.get(wanted)
    if (!isDeepStrictEqual(address, this.address)) this.closePort()
    if (address && !this.port) this.open(address)
    const problems: Problem[] = wanted !== null && !this.port ? [midiOutputUnavailable(wanted)] : []
    const event: MidiThreadEvent = { type: 'outputs', names: [...listed.keys()], problems }
    if (!isDeepStrictEqual(event, this.published)) this.emit((this.published = event))
  }

  /** The outputs, by their plain names. */
  private list(): Map<string, Address> {
    try {
      this.lister ??= newOutput()
    } catch {
      return new Map()
    }
    // Windows has no virtual ports.
    const listed = new Map(process.platform === 'win32' ? [] : [[VIRTUAL_MIDI_OUTPUT, VIRTUAL]])
    const names = systemNames(this.lister)
    names.forEach((systemName, index) => {
      const address = { systemName, duplicateIndex: indicesOf(names, systemName).indexOf(index) }
      if (systemName) listed.set(distinctName(plainName(systemName), [...listed.keys()]), address)
    })
    return listed
  }

  private open(address: Address): void {
    let output: Output | undefined
    try {
      output = newOutput()
      if (address === VIRTUAL) output.openVirtualPort(VIRTUAL_MIDI_OUTPUT)
      else output.openPort(indicesOf(systemNames(output), address.systemName)[address.duplicateIndex] ?? -1)
      this.port = new OutputPort(output, this.echoes)
      this.address = address
    } catch {
      output?.destroy()
    }
  }

  private closePort(): void {
    this.port?.close()
    this.port = null
  }
}
