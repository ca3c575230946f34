import type { EngineOptions } from '../../../src-engine/engine'
import type { EngineCommand } from '../../../src-engine/events'
import type { Checkpoint, OutputDevice, Problem } from '../link'
import type { AudioCommand } from './messages'

export type PreparedSetup = Omit<EngineOptions, 'sampleRate' | 'seed'>

/** An `EngineState` after preparation. `commands` are sent to the engine before the checkpoint is restored. */
export interface PreparedState {
  setup: PreparedSetup
  commands: EngineCommand[]
  checkpoint: Checkpoint | null
}

/** From the main thread to the render thread. */
export type RenderCommand =
  | Extract<AudioCommand, { type: 'open' | 'bind' | 'stop' }>
  | ({ type: 'load'; sampleRate: number } & PreparedState)
  /** `sequence` is left out for commands that the supervisor did not send. */
  | { type: 'engine'; sequence?: number; commands: EngineCommand[] }

/** The output that the render thread plays to. */
export interface OutputState {
  /** null if none could be opened, or the window was asked for. */
  device: OutputDevice | null
  /** Whether the device has stopped taking blocks. */
  lost: boolean
  sampleRate: number
  buffer: number
  latencyMs: number
  problems: Problem[]
}

/** Posted in place of a `RenderEvent` for each report in the ring. Posting a number allocates nothing. */
export const REPORT_WRITTEN = 0

/** From the render thread to the main thread. */
export type RenderEvent =
  | { type: 'opening' }
  | { type: 'opened'; devices: OutputDevice[] }
  | { type: 'stateRequest'; sampleRate: number }
  | ({ type: 'output' } & OutputState)
  /** The last chunk has been reported. The thread then closes the device. */
  | { type: 'stopped' }
  | { type: 'closed' }
