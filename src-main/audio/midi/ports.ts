import { isDeepStrictEqual } from 'node:util'
import type { Input } from '@julusian/midi'
import { monotonicMs } from '../clock'
import { distinctName } from '../devices'
import type { Problem } from '../link'
import { portsRefused } from '../problems'
import { ArrivalClock } from './arrival-clock'
import type { MidiInputQueue } from './input-queue'
import type { MidiThreadEvent, PortSelection } from './messages'
import {
  indicesOf,
  newInput,
  openMidiSystem,
  plainName,
  SLEEP_GAP_MS,
  systemNames,
  VIRTUAL_INPUT,
} from './system'

/** A port that is removed and added between two polls looks unchanged but is disconnected, so polls are frequent. */
const POLL_MS = 100
/** Most polls only count the ports. */
const POLLS_PER_NAME_CHECK = 10

interface Port {
  name: string
  /** null for our own virtual port. */
  systemName: string | null
  /** The index among ports with this system name. */
  duplicateIndex: number
  source: number
  input: Input | null
  refused: boolean
}

/** Keeps every connected, enabled MIDI input open. It polls, because RtMidi has no hot-plug events. */
export class MidiPorts {
  private system = openMidiSystem()
  private ports: Port[] = []
  private selection: PortSelection = { disabled: [], released: false }
  private seen: string[] = []
  private polledAtMs = Date.now()
  private polls = 0
  private readonly timer = setInterval(() => this.poll(), POLL_MS)

  /** `previousNames` has the port name for each source number in the previous process. A port keeps its number. */
  constructor(
    private readonly queue: MidiInputQueue,
    private readonly emit: (event: MidiThreadEvent) => void,
    private readonly previousNames: (string | null)[] = [],
  ) {}

  select(selection: PortSelection): void {
    this.selection = selection
    this.update()
  }

  close(): void {
    clearInterval(this.timer)
    for (const port of this.ports) this.closePort(port)
    this.system.lister?.destroy()
  }

  private problems(): Problem[] {
    const refused = this.ports.filter((port) => port.refused).map((port) => port.name)
    return refused.length > 0 ? [portsRefused(refused)] : this.system.problems
  }

  private poll(): void {
    const slept = Date.now() - this.polledAtMs > SLEEP_GAP_MS
    if (slept) for (const port of this.ports) if (port.systemName !== null) this.closePort(port)
    const checkNames = ++this.polls % POLLS_PER_NAME_CHECK === 0
    const retry = checkNames && this.problems().length > 0
    if (retry && !this.system.lister) this.system = openMidiSystem()
    if (slept || retry || this.changed(checkNames)) this.update()
    this.polledAtMs = Date.now()
  }

  private changed(byName: boolean): boolean {
    const { lister } = this.system
    if (!lister) return false
    return byName
      ? !isDeepStrictEqual(systemNames(lister), this.seen)
      : lister.getPortCount() !== this.seen.length
  }

  private update(): void {
    if (this.system.lister) this.reconcile(systemNames(this.system.lister))
    const ports = this.ports.map(({ name, systemName }) => ({
      name,
      enabled: !this.selection.disabled.includes(name),
      virtual: systemName === null,
    }))
    this.emit({ type: 'ports', ports, problems: this.problems() })
  }

  private reconcile(names: string[]): void {
    this.seen = names
    // When the number of ports with one name changes, they cannot be told apart, so all of them are reopened.
    const known = this.ports.map((port) => port.systemName ?? '')
    const stays = ({ systemName }: Port): boolean =>
      systemName === null || indicesOf(names, systemName).length === indicesOf(known, systemName).length
    for (const port of this.ports) if (!stays(port)) this.closePort(port)
    this.ports = this.ports.filter(stays)

    const add = (systemName: string | null, duplicateIndex: number): void => {
      if (this.ports.some((port) => port.systemName === systemName && port.duplicateIndex === duplicateIndex))
        return
      const taken = this.ports.map((port) => port.name)
      const name = distinctName(systemName === null ? VIRTUAL_INPUT : plainName(systemName), taken)
      const source = this.sourceFor(name)
      this.ports.push({
        name,
        systemName,
        duplicateIndex: duplicateIndex,
        source,
        input: null,
        refused: false,
      })
    }
    // Windows has no virtual ports.
    if (process.platform !== 'win32') add(null, 0)
    names.forEach((name, index) => name && add(name, indicesOf(names, name).indexOf(index)))

    const { disabled, released } = this.selection
    for (const port of this.ports) {
      if (disabled.includes(port.name) || (released && port.systemName !== null)) this.closePort(port)
      else if (!port.input) this.open(port)
    }
  }

  private sourceFor(name: string): number {
    if (this.previousNames.includes(name)) return this.previousNames.indexOf(name)
    let source = 1
    while (this.previousNames[source] || this.ports.some((port) => port.source === source)) source++
    return source
  }

  private open(port: Port): void {
    try {
      // The input that lists the ports is also the virtual port, which saves a client of the MIDI system.
      const input = (port.input = (port.systemName === null && this.system.lister) || newInput())
      // No buffers for SysEx: on Windows, freeing those of an unplugged port throws past the addon and aborts.
      if (process.platform === 'win32') input.setBufferSize(0, 0)
      this.emit({ type: 'opened', source: port.source, name: port.name })
      // Clock and active sensing are wanted, and SysEx is not.
      input.ignoreTypes(true, false, false)
      const clock = new ArrivalClock()
      input.on('messageBuffer', (seconds, bytes) => {
        // Windows gives the interval in whole milliseconds, which is less exact than this thread's own time.
        const atMs =
          process.platform === 'win32' ? monotonicMs() : clock.arrivalMs(1000 * seconds, monotonicMs())
        this.queue.receive(port.source, bytes, atMs)
      })
      if (port.systemName === null) input.openVirtualPort(VIRTUAL_INPUT)
      // Indices shift whenever anything is plugged, so the index is looked up at the last moment.
      else input.openPort(indicesOf(systemNames(input), port.systemName)[port.duplicateIndex])
      port.refused = false
    } catch {
      this.closePort(port)
      port.refused = true
    }
  }

  private closePort(port: Port): void {
    port.refused = false
    if (!port.input) return
    port.input.removeAllListeners('messageBuffer')
    if (port.input === this.system.lister) port.input.closePort()
    else port.input.destroy()
    port.input = null
    this.queue.portClosed(port.source)
  }
}
