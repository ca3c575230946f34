import { setFlagsFromString } from 'node:v8'
import type { Worker } from 'node:worker_threads'
import { CommandWriter } from '../ipc/command-queue'
import { REPORT_WRITTEN, type RenderCommand, type RenderEvent } from '../ipc/render-messages'
import type { SharedMemory } from '../ipc/shared-memory'
import { startThread } from './threads'

/** A small young generation keeps each garbage collection short. */
const YOUNG_GENERATION_MB = 3

/** The main thread's handle on the render thread. */
export class RenderThread {
  private readonly worker: Worker
  private readonly commands: CommandWriter

  constructor(memory: SharedMemory, onEvent: (event: RenderEvent) => void, onReport: () => void) {
    // A parallel collection would make the real-time thread wait for threads of normal priority.
    setFlagsFromString('--no-parallel-scavenge')
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB }
    this.worker = startThread({ role: 'render', memory }, { resourceLimits })
    this.worker.on('message', (event: RenderEvent | typeof REPORT_WRITTEN) =>
      event === REPORT_WRITTEN ? onReport() : onEvent(event),
    )
    this.commands = new CommandWriter(this.worker, memory)
  }

  /** Resolves at the next event of a type. */
  next(type: RenderEvent['type']): Promise<void> {
    return new Promise((resolve) =>
      this.worker.on('message', (event: RenderEvent) => event.type === type && resolve()),
    )
  }

  send(command: RenderCommand): void {
    this.commands.send(command)
  }
}
