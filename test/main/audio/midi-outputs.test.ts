import { expect, onTestFinished, test, vi } from 'vitest'
import { EchoFilter } from '../../../src-main/audio/midi/echo-filter'
import { MidiOutputs } from '../../../src-main/audio/midi/outputs'

/** The rig cannot give two ports one name, or keep a name while a handle goes stale, as Windows does. */
const system = vi.hoisted(() => ({ devices: [] }))
vi.mock('../../../src-main/audio/addons', () => ({
  requireAddon: () => ({
    Output: class {
      getPortCount = () => system.devices.length
      getPortName = (index) => system.devices[index].name
      openPort = (index) => (this.device = system.devices[index])
      destroy() {}
      send(message) {
        if (this.device.refuses) throw new Error('The handle is invalid')
        this.device.received.push(message)
      }
    },
  }),
}))

const synth = () => ({ name: 'Synth', received: [] })
const NOTE = [0x90, 60, 100]

function useOutputs(devices) {
  vi.useFakeTimers()
  system.devices = devices
  const events = []
  const outputs = new MidiOutputs(new EchoFilter(), (event) => events.push(event))
  onTestFinished(() => (outputs.close(), void vi.useRealTimers()))
  return { outputs, events }
}

test('the second of two outputs with one name can be chosen', () => {
  const [first, second] = [synth(), synth()]
  const { outputs, events } = useOutputs([first, second])
  outputs.choose(null)
  const names = events[0].names.filter((name) => name.startsWith('Synth'))
  expect(names).toHaveLength(2)
  outputs.choose(names[1])
  outputs.port.send(...NOTE)
  expect([first.received, second.received.at(-1)]).toEqual([[], NOTE])
})

test.each([
  ['a refused message', (device) => (device.refuses = true)],
  ['a sleep', () => vi.setSystemTime(Date.now() + 60_000)],
])('an output that is back under its name is opened again after %s', (_, fault) => {
  const [before, after] = [synth(), synth()]
  const { outputs } = useOutputs([before])
  outputs.choose('Synth')
  system.devices = [after]
  fault(before)
  outputs.port.send(...NOTE)
  vi.advanceTimersByTime(1000)
  outputs.port.send(...NOTE)
  expect(after.received.at(-1)).toEqual(NOTE)
})
