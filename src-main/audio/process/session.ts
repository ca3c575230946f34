import { setTimeout as sleep } from 'node:timers/promises'
import { readReport } from '../ipc/chunk-report'
import type { AudioCommand } from '../ipc/messages'
import { NumberRing } from '../ipc/number-ring'
import type { OutputState, RenderEvent } from '../ipc/render-messages'
import { sharedMemory } from '../ipc/shared-memory'
import { chunksDropped, outputLost, recurringDropouts } from '../problems'
import { ChunkSender } from './chunk-sender'
import { MidiThread } from './midi-thread'
import { backlogIsFull, drained, sendEvent } from './parent'
import { Preparer } from './prepare'
import { PreviewSender } from './preview-sender'
import { RenderThread } from './render-thread'

const STATUS_SECONDS = 0.5
const CLOSING_MS = 100

/**
 * The main thread of one audio process. It prepares the supervisor's commands for the render thread, and passes
 * the sound and the status back.
 *
 * @example
 * const session = new Session()
 * session.handle({ type: 'open', ...options })
 * await session.stop()
 */
export class Session {
  private readonly memory = sharedMemory()
  private readonly render = new RenderThread(
    this.memory,
    (event) => this.handleRenderEvent(event),
    () => this.handleReport(),
  )
  private readonly midi = new MidiThread(this.memory, () => this.publish())
  private readonly reports = new NumberRing(this.memory.reports)
  private readonly preview = new PreviewSender(this.memory)
  private readonly chunks = new ChunkSender(this.memory)
  /** Resolves once every command so far has been passed to the render thread. */
  private queue = Promise.resolve()
  private preparer: Preparer | null = null
  private sampleRate = 0
  /** null while an output is being opened. */
  private output: OutputState | null = null
  private dropouts = 0
  private dropoutsRecur = false
  private load = 0
  private meter = { seconds: 0, busyMs: 0 }

  handle(message: Exclude<AudioCommand, { type: 'stop' }>): void {
    if (message.type === 'ports') {
      if (this.midi.names.length === 0) this.midi.names = message.portNames
      this.midi.select(message.selection)
    } else if (message.type === 'midiOutput') this.midi.chooseOutput(message.name)
    else this.queue = this.queue.then(() => this.forward(message))
  }

  /** Delivers the last chunk, and closes the devices if they still answer. */
  async stop(): Promise<void> {
    const { render } = this
    const deviceClosed = render.next('closed')
    render.send({ type: 'stop' })
    await render.next('stopped')
    const closed = this.output?.lost ? null : Promise.all([deviceClosed, this.midi.close()])
    await Promise.all([drained(), Promise.race([closed, sleep(CLOSING_MS)])])
  }

  private async forward(
    message: Exclude<AudioCommand, { type: 'stop' | 'ports' | 'midiOutput' }>,
  ): Promise<void> {
    const { render, sampleRate } = this
    if (message.type === 'load') {
      this.preparer?.close()
      this.preparer = new Preparer(sampleRate, message.setup, (song) =>
        render.send({ type: 'engine', commands: [song] }),
      )
      render.send({ type: 'load', sampleRate, ...(await this.preparer.prepareState(message)) })
    } else if (message.type === 'preview') {
      if (!message.piece) this.preview.stop()
      else if (sampleRate > 0) this.preview.queue(message.piece, sampleRate)
    } else if (message.type !== 'engine') render.send(message)
    else if (this.preparer) {
      const commands = await this.preparer.prepare(message.command)
      render.send({ type: 'engine', sequence: message.sequence, commands })
    }
  }

  private handleRenderEvent(event: RenderEvent): void {
    switch (event.type) {
      case 'opening':
        this.output = null
        this.dropoutsRecur = false
        return sendEvent(event)
      case 'opened':
        return sendEvent(event)
      case 'stateRequest':
        this.sampleRate = event.sampleRate
        this.preview.stop()
        return sendEvent({ type: 'stateRequest' })
      case 'output':
        this.output = event
        return this.publish()
    }
  }

  private handleReport(): void {
    const { meter, sampleRate } = this
    const report = readReport(this.reports)
    this.chunks.send(report, sampleRate, this.midi.names)
    this.preview.fill()
    this.dropoutsRecur = report.dropoutsRecur
    this.dropouts = report.dropouts
    meter.seconds += (report.idleFrames + report.frames) / sampleRate
    meter.busyMs += report.busyMs
    if (meter.seconds < STATUS_SECONDS) return
    this.load = Math.min(1, meter.busyMs / 1000 / meter.seconds)
    this.meter = { seconds: 0, busyMs: 0 }
    this.publish()
  }

  private publish(): void {
    const { output, load, dropouts, chunks, midi } = this
    if (!output || backlogIsFull()) return
    const { device, lost, sampleRate, buffer, latencyMs } = output
    const problems = lost && device ? [outputLost(device.name)] : [...output.problems]
    if (!lost && this.dropoutsRecur) problems.push(recurringDropouts(buffer))
    if (chunks.droppedSeconds > 0) problems.push(chunksDropped(chunks.droppedSeconds))
    sendEvent({
      type: 'status',
      status: {
        device: lost ? null : device,
        windowOutput: lost || !device,
        sampleRate,
        buffer,
        latencyMs,
        load,
        dropouts,
        ports: midi.ports,
        midiOutputs: midi.outputs.names,
        problems: [
          ...problems,
          ...midi.problems,
          ...midi.outputs.problems,
          ...(this.preparer?.files.problems ?? []),
        ],
      },
      silence: lost ? 'lost' : device ? null : 'unopened',
    })
  }
}
