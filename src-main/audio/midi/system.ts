import type { Input, Output } from '@julusian/midi'
import { requireAddon } from '../addons'
import { distinctName } from '../devices'
import { VIRTUAL_MIDI_OUTPUT, type Problem } from '../link'
import { noMidiAddon, noMidiSystem } from '../problems'

/** A new RtMidi input. Throws where the addon won't load or there is no MIDI system. */
export const newInput = (): Input => new (requireAddon('@julusian/midi').Input)()

/** An input through which to list the ports, or else why there can be none. */
export function openMidiSystem(): { lister: Input; problems: [] } | { lister: null; problems: [Problem] } {
  try {
    requireAddon('@julusian/midi')
  } catch (error) {
    return { lister: null, problems: [noMidiAddon(error)] }
  }
  try {
    return { lister: newInput(), problems: [] }
  } catch {
    return { lister: null, problems: [noMidiSystem()] }
  }
}

export const VIRTUAL_INPUT = 'Plectrum'

/** Our virtual ports, and those through which RtMidi connects to a device. ALSA and JACK list them like any other. */
const OWN_PORT = new RegExp(`(^|:)(${VIRTUAL_INPUT}|${VIRTUAL_MIDI_OUTPUT}|RtMidi (In|Out)put)( \\d+:\\d+)?$`)

/**
 * The system's names for its ports, by index. A name is empty for a port that went while they were read, and for our
 * own, so that Plectrum is never connected to itself. On Windows such a name is a loopback port's, which is listed.
 */
export function systemNames(lister: Input | Output): string[] {
  return Array.from({ length: lister.getPortCount() }, (_, index) => {
    try {
      const name = lister.getPortName(index)
      return process.platform !== 'win32' && OWN_PORT.test(name) ? '' : name
    } catch {
      return ''
    }
  })
}

/** ALSA's "Client:Port 24:0", less the address, which changes with each plugging, and a repeated client. */
export function plainName(systemName: string): string {
  const [, client, port] = /^([^:]*):(.*) \d+:\d+$/.exec(systemName) ?? []
  if (port === undefined) return systemName
  return (port.startsWith(client) ? port : `${client}: ${port}`).trim()
}

export function listMidiInputs(): { names: string[]; problems: Problem[] } {
  const { lister, problems } = openMidiSystem()
  const names: string[] = []
  for (const name of lister ? systemNames(lister) : [])
    if (name) names.push(distinctName(plainName(name), names))
  return { names, problems }
}

/** The indices of the ports with one system name. macOS and Windows give identical devices the same name. */
export const indicesOf = (names: string[], name: string | null): number[] =>
  names.flatMap((other, index) => (other === name ? [index] : []))

/** A longer gap between polls means that the system slept. Ports are then disconnected and must be reopened. */
export const SLEEP_GAP_MS = 5000
