import type { Gesture } from '../../src-engine/events'
import { soundingOpenNotes, stringNames } from '../../src-engine/music/tuning/tunings'
import { isSoundPath, type ParameterPath } from '../../src-engine/preset/parameters'
import type { Instrument } from '../../src-engine/preset/preset'
import type { Command, Connection } from '../../src-main/protocol/commands'
import type { MenuAction, StudioState } from '../../src-main/protocol/state'
import { windowOutput } from '../sound-output/window-output.svelte'
import { download, downloadFromServer } from './download'
import { live } from './live.svelte'
import { socketConnection } from './socket'
import { ui } from './ui.svelte'

declare global {
  interface Window {
    plectrum?: Connection
  }
}

/**
 * Holds the window's copy of the studio's state, and sends commands to the studio.
 *
 * @example
 * studio.set('strings.decay', studio.value('strings.decay') * 2)
 */
class StudioClient {
  /** Complete only once `ready` is true. Nothing that reads it is rendered before then. */
  state = $state.raw({} as StudioState)
  ready = $state(false)
  disconnected = $state(false)

  // Compared as JSON, so that dependants do not re-render on every parameter change.
  private readonly instrumentText = $derived(JSON.stringify(this.state.preset.instrument))
  readonly instrument: Instrument = $derived(JSON.parse(this.instrumentText))
  /** What the open strings sound, with the capo. */
  readonly stringNames = $derived(stringNames(soundingOpenNotes(this.instrument)))
  private readonly bankText = $derived(JSON.stringify(this.state.preset.bank))
  readonly bank: StudioState['preset']['bank'] = $derived(JSON.parse(this.bankText))
  private readonly padSettingsText = $derived(JSON.stringify(this.state.preset.pads))
  readonly padSettings: StudioState['preset']['pads'] = $derived(JSON.parse(this.padSettingsText))

  private readonly connection = window.plectrum ?? socketConnection((up) => (this.disconnected = !up))

  connect(onMenu: (action: MenuAction) => void): void {
    this.connection.subscribe((message) => {
      if (message.type === 'frame') {
        if (message.frame.sound) windowOutput.play(message.frame.sound)
        live.receive(message.frame)
      } else if (message.type === 'menu') onMenu(message.action)
      else if (message.type === 'notice') ui.toast(message.text)
      else {
        this.state = { ...this.state, ...message.state }
        this.ready = true
      }
    })
  }

  /** Sends a command, shows its error or notice, and returns whether it succeeded. */
  async send(command: Command): Promise<boolean> {
    const reply = await this.connection.request(command)
    if (!reply.ok) ui.toast(reply.error, { error: true })
    else if (reply.download) download(reply.download)
    else if (reply.downloadUrl) downloadFromServer(reply.downloadUrl)
    if (reply.ok && reply.notice) ui.toast(reply.notice)
    return reply.ok
  }

  play(gesture: Gesture): void {
    void this.send({ type: 'play', gesture })
  }

  value(path: ParameterPath): number {
    return isSoundPath(path) ? this.state.preset.sound[path] : this.state.playing[path]
  }

  set(path: ParameterPath, value: number): void {
    void this.send({ type: 'set', path, value })
  }

  changeInstrument(change: Partial<Instrument>): void {
    void this.send({ type: 'instrument', instrument: { ...this.instrument, ...change } })
  }
}

export const studio = new StudioClient()
