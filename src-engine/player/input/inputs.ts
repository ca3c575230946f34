import { NONE } from '../../music/fingering/note-table'
import { defaultPlaying } from '../../preset/parameters'
import { MODES, type PlayingPath } from '../../preset/playing-parameters'
import { CC, CONTROL, NOTE_OFF } from '../../midi-messages'
import type { NumberReader, NumberWriter } from '../../number-stream'
import type { EngineSnapshot, PortSnapshot } from '../../snapshot'
import type { Clock } from '../clock'
import { ActiveSensing } from './active-sensing'
import type { Performer, PerformerFactory } from '../modes/performer'
import { applyInputSettings, FILTERED, Port } from '../midi/port'
import type { Playing } from '../../preset/playing-parameters'

/** Sources beyond this many at once share the last port. */
const MAX_SOURCES = 32
const CONTROLLER_DEFAULTS = [
  [CC.modulation, 0],
  [CC.volume, 127],
  [CC.expression, 127],
  [CC.sustain, 0],
  [CC.sostenuto, 0],
  [CC.soft, 0],
]

type InputsSnapshot = Pick<EngineSnapshot, 'ports' | 'screenPort' | 'screenKeys'>

/** The user's keyboards and the screen, and the performer who plays what comes from them. */
export class Inputs {
  readonly performer: Performer
  /** The `midi.` settings do not apply to the on-screen keyboard. */
  readonly screen = new Port(defaultPlaying())
  readonly sensing: ActiveSensing
  private readonly keyboards: Port[]
  private readonly sources = new Int32Array(MAX_SOURCES).fill(NONE)
  private readonly keysDown = new Uint8Array(128)
  private reserved: readonly number[] = []

  constructor(
    clock: Clock,
    private readonly settings: Readonly<Playing>,
    createPerformer: PerformerFactory,
  ) {
    this.keyboards = Array.from({ length: MAX_SOURCES }, () => new Port(settings))
    this.performer = createPerformer([this.screen, ...this.keyboards])
    this.performer.setPlayMode(MODES[settings['play.mode']])
    this.sensing = new ActiveSensing(clock, MAX_SOURCES, (slot) => {
      // MPE zones and bend ranges stay, as the keyboard will not send them again if it was only held up.
      this.keyboards[slot].resetAllControllers()
      this.performer.releaseKeys(this.keyboards[slot])
    })
  }

  /** The port of a source. One is assigned at its first message. */
  private portOf(source: number): Port {
    let slot = this.sources.indexOf(source)
    if (slot < 0) slot = this.sources.indexOf(NONE)
    if (slot < 0) return this.keyboards[MAX_SOURCES - 1]
    this.sources[slot] = source
    return this.keyboards[slot]
  }

  /** A message from a keyboard. Any message, a system message too, shows that the keyboard is still there. */
  receiveFrom(source: number, status: number, data1: number, data2: number): void {
    const port = this.portOf(source)
    this.sensing.handleMessage(this.keyboards.indexOf(port), status)
    this.receive(port, status, data1, data2)
  }

  /** Anything but a channel message, such as clock or SysEx, is ignored. */
  receive(port: Port, status: number, data1: number, data2: number): void {
    if (!(status >= 0x80 && status < 0xf0) || (data1 | data2) & ~127) return
    if (port !== this.screen && (status & 0xf0) === CONTROL && this.reserved.includes(data1)) return
    const value = applyInputSettings(status, data1 | 0, data2 | 0, port.settings)
    if (value !== FILTERED) this.performer.handleMessage(port, status, data1 | 0, value)
  }

  /** Resets newly reserved controllers: MIDI learn takes one while it moves, and its later values are ignored. */
  reserve(controllers: readonly number[]): void {
    const { performer } = this
    const added = controllers.filter((controller) => !this.reserved.includes(controller))
    this.reserved = controllers
    for (const port of this.keyboards) {
      for (const [controller, value] of CONTROLLER_DEFAULTS)
        if (added.includes(controller))
          for (let i = 0; i < 16; i++) port.receive(CONTROL | i, controller, value)
      performer.applyControllers(port)
    }
    performer.sustain.releaseUnheldVoices()
  }

  disconnect(source: number): void {
    const port = this.portOf(source)
    this.performer.disconnect(port)
    const slot = this.keyboards.indexOf(port)
    this.sources[slot] = NONE
    this.sensing.stopWatching(slot)
  }

  /** Releases every key and resets every controller. Tunings and bend ranges stay. */
  panic(): void {
    const { ports, guitarMode } = this.performer
    this.performer.releaseAll()
    guitarMode.keySwitch = NONE
    for (const port of ports) {
      port.resetAllControllers()
      for (const channel of port.channels) channel.volume = 127
    }
  }

  /** Releases the keys and pedals whose release would be missed under the new setting. */
  handleSettingChange(path: PlayingPath): void {
    const { performer, keyboards } = this
    switch (path) {
      case 'play.mode':
        return performer.setPlayMode(MODES[this.settings[path]])
      case 'play.articulation':
      case 'guitar.keySwitches':
        performer.guitarMode.keySwitch = NONE
        return
      case 'midi.channel':
        for (const port of keyboards) performer.disconnect(port)
        return
      case 'midi.reversePedal':
        for (const port of keyboards) port.pedals = 0
        return performer.sustain.releaseUnheldVoices()
      case 'midi.bendRange':
      case 'midi.mpe':
      case 'midi.mpeBendRange':
        for (const port of keyboards) {
          port.resetBendRanges()
          performer.applyControllers(port)
        }
        return performer.sustain.releaseUnheldVoices()
    }
  }

  /** Writes a list of the keys that are down on any port, from the lowest. */
  writeKeysDown(writer: NumberWriter): void {
    const { keysDown } = this
    const { ports } = this.performer
    keysDown.fill(0)
    for (let i = 0; i < 16 * ports.length; i++) {
      const channel = ports[i >> 4].channels[i & 15]
      for (let key = 0; channel.keysDown > 0 && key < 128; key++) keysDown[key] |= channel.keys[key]
    }
    const keys = writer.beginList()
    for (let key = 0; key < 128; key++) {
      if (!keysDown[key]) continue
      writer.countItem(keys)
      writer.number(key)
    }
  }

  releaseScreenKeys(): void {
    for (let channel = 0; channel < 16; channel++)
      for (let key = 0; key < 128; key++)
        if (this.screen.channels[channel].keys[key]) this.receive(this.screen, NOTE_OFF | channel, key, 64)
  }

  writeSnapshot(writer: NumberWriter): void {
    const { screen, sources } = this
    const { chordChannel } = this.performer
    const ports = writer.beginList()
    for (let slot = 0; slot < MAX_SOURCES; slot++) {
      if (sources[slot] === NONE) continue
      writer.countItem(ports)
      writer.number(sources[slot])
      this.keyboards[slot].writeSnapshot(writer, chordChannel)
    }
    screen.writeSnapshot(writer, chordChannel)
    const screenKeys = writer.beginList()
    for (let channel = 0; channel < 16; channel++) {
      const { keys, keysDown } = screen.channels[channel]
      for (let key = 0; keysDown > 0 && key < 128; key++) {
        if (!keys[key]) continue
        writer.countItem(screenKeys)
        writer.number(channel)
        writer.number(key)
      }
    }
  }

  static readSnapshot(reader: NumberReader): InputsSnapshot {
    return {
      ports: reader.list(() => ({ source: reader.number(), ...Port.readSnapshot(reader) })),
      screenPort: Port.readSnapshot(reader),
      screenKeys: reader.list(() => ({ channel: reader.number(), key: reader.number() })),
    }
  }

  restore({ ports, screenPort, screenKeys }: InputsSnapshot): void {
    for (const source of this.sources)
      if (source !== NONE && !ports.some((port) => port.source === source)) this.disconnect(source)
    for (const port of ports) this.restorePort(this.portOf(port.source), port)
    this.restorePort(this.screen, screenPort)
    this.releaseScreenKeys()
    for (const { channel, key } of screenKeys) this.screen.channels[channel].setKey(key, 1)
  }

  private restorePort(port: Port, snapshot: PortSnapshot): void {
    port.restore(snapshot)
    if (snapshot.chordChannel !== null) this.performer.chordChannel = port.channels[snapshot.chordChannel]
  }
}
