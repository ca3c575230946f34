import { monotonicMs } from '../clock'
import type { OutputOptions } from '../ipc/messages'
import {
  REPORT_WRITTEN,
  type PreparedState,
  type RenderCommand,
  type RenderEvent,
} from '../ipc/render-messages'
import type { SharedMemory } from '../ipc/shared-memory'
import { WINDOW_OUTPUT, type ControllerBinding, type Problem } from '../link'
import { outputRefused } from '../problems'
import type { SwitchBinding } from '../switches'
import { BlockRenderer } from './block-renderer'
import { openOutput, type DeviceOutput } from './device-output'
import { Dropouts } from './dropouts'
import { Pacer } from './pacer'
import { describe, listOutputs, stopPortAudio, type OutputList } from './portaudio'
import { WarmUp } from './warm-up'

/** The frames in a block when there is no device. */
const TIMER_BLOCK = 256
/** The warm-up stops this long before the device next asks for a block, in case its own last block is slow. */
const WARM_UP_MARGIN_MS = 20

/**
 * Owns the output and the engine on the render thread. The engine is kept when the output changes, unless the
 * sample rate changes too.
 *
 * @example
 * loop.handle({ type: 'open', ...options })
 * loop.handle({ type: 'load', ...state })
 * while (loop.running) loop.renderNext()
 */
export class RenderLoop {
  private stopped = false
  private listed: OutputList | null = null
  private output: DeviceOutput | null = null
  private problems: Problem[] = []
  private sampleRate = 0
  private buffer = 0
  private bindings: ControllerBinding[] = []
  private switches: SwitchBinding[] = []
  private renderer: BlockRenderer | null = null
  private warmUp: WarmUp | null = null
  private pacer: Pacer | null = null
  private readonly dropouts = new Dropouts()

  constructor(
    private readonly memory: SharedMemory,
    private readonly emit: (event: RenderEvent | typeof REPORT_WRITTEN) => void,
  ) {}

  get running(): boolean {
    return this.pacer !== null
  }

  /** While the device may skip blocks, a command's sound could fall into one of them, so commands must wait. */
  get takesCommands(): boolean {
    return !this.pacer?.skipMs
  }

  renderNext(): void {
    const { pacer, warmUp } = this
    if (!pacer) return
    pacer.renderNext()
    if (warmUp?.finished === false && pacer.skipMs > WARM_UP_MARGIN_MS)
      warmUp.playFor(pacer.skipMs - WARM_UP_MARGIN_MS, this.memory.wake)
  }

  handle(command: RenderCommand): void {
    if (this.stopped) return
    switch (command.type) {
      case 'open':
        return this.open(command)
      case 'load':
        // The output may have changed again while the state was being prepared.
        return command.sampleRate === this.sampleRate ? this.load(command) : undefined
      case 'engine':
        return this.renderer?.send(command.commands, command.sequence)
      case 'bind':
        this.bindings = command.bindings
        this.switches = command.switches
        return this.renderer?.bind(command.bindings, command.switches)
      case 'stop':
        return this.stop()
    }
  }

  private stop(): void {
    const lost = this.pacer?.lost
    this.stopped = true
    this.pacer = null
    this.renderer?.flush()
    this.emit({ type: 'stopped' })
    // PortAudio never returns from closing a device that has gone.
    if (!lost) this.output?.close()
    this.emit({ type: 'closed' })
  }

  private open(options: OutputOptions): void {
    this.renderer?.flush()
    this.output?.close()
    this.pacer = null
    if (options.rescan) stopPortAudio()
    this.emit({ type: 'opening' })
    if (options.rescan || !this.listed)
      this.listed = options.withoutAddon ? { outputs: [], problems: [] } : listOutputs()
    const { outputs, problems } = this.listed
    const opened = options.output === WINDOW_OUTPUT ? null : openOutput(outputs, options, this.memory.wake)
    this.output = opened?.output ?? null
    this.problems = opened ? [...problems, ...opened.problems] : []
    this.buffer = options.buffer
    this.emit({ type: 'opened', devices: outputs.map(describe) })

    const sampleRate = this.output?.device.sampleRate ?? (this.sampleRate || options.sampleRate)
    if (sampleRate !== this.sampleRate) {
      this.sampleRate = sampleRate
      this.renderer = null
      this.emit({ type: 'stateRequest', sampleRate })
    } else if (this.renderer) this.start(this.renderer)
  }

  private load(state: PreparedState): void {
    const { sampleRate, memory, dropouts } = this
    const renderer = new BlockRenderer(state.setup, sampleRate, memory, dropouts, () =>
      this.emit(REPORT_WRITTEN),
    )
    this.renderer = renderer
    renderer.bind(this.bindings, this.switches)
    renderer.restore(state)
    if (this.output && !this.warmUp) {
      this.warmUp = new WarmUp(state.setup, sampleRate)
      this.warmUp.playBeforeStart()
    }
    if (this.pacer) this.pacer.source = renderer
    else this.start(renderer)
  }

  private start(renderer: BlockRenderer): void {
    try {
      this.output?.start()
    } catch (error) {
      this.problems = [outputRefused(this.output?.device.name ?? '', error)]
      this.output?.close()
      this.output = null
    }
    const { output, sampleRate } = this
    this.dropouts.restart(monotonicMs())
    this.pacer = new Pacer(renderer, output, output?.blockFrames ?? TIMER_BLOCK, sampleRate, () =>
      this.publish(),
    )
    this.publish()
  }

  private publish(): void {
    const { output, sampleRate, buffer, problems } = this
    const lost = this.pacer?.lost ?? false
    const latencyMs = output?.latencyMs ?? 0
    this.emit({
      type: 'output',
      device: output?.device ?? null,
      lost,
      sampleRate,
      buffer,
      latencyMs,
      problems,
    })
  }
}
