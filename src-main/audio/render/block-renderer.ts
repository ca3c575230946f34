import { Engine } from '../../../src-engine/engine'
import type { EngineCommand } from '../../../src-engine/events'
import { monotonicMs } from '../clock'
import { ChunkHeader, ReportWriter } from '../ipc/chunk-report'
import type { PreparedSetup, PreparedState } from '../ipc/render-messages'
import type { SharedMemory } from '../ipc/shared-memory'
import { MAX_BUFFER, type ControllerBinding } from '../link'
import type { SwitchBinding } from '../switches'
import { Chunker } from './chunker'
import type { DeviceOutput } from './device-output'
import type { Dropouts } from './dropouts'
import { MidiReceiver } from './midi-receiver'
import { MidiSender } from './midi-sender'
import type { BlockSource } from './pacer'
import { PreviewPlayer } from './preview-player'
import { StreamClock } from './stream-clock'

/**
 * Plays one engine live: renders each block from the messages that have arrived, and reports the sound.
 *
 * @example
 * renderer.receive(128)
 * renderer.render(128, output)
 * output.write(renderer.left, renderer.right, 0)
 * renderer.afterBlock()
 */
export class BlockRenderer implements BlockSource {
  readonly left = new Float32Array(MAX_BUFFER)
  readonly right = new Float32Array(MAX_BUFFER)
  askedAtMs = 0
  busyMs = 0
  private readonly preview: PreviewPlayer
  private readonly engine: Engine
  private readonly clock: StreamClock
  private readonly midi: MidiReceiver
  private readonly midiSender: MidiSender
  private readonly chunker: Chunker
  private readonly reports: ReportWriter
  /** The header of the next report. */
  private readonly header = new ChunkHeader()
  /** The device that asked for the last block. */
  private output: DeviceOutput | null = null
  private blockFrames = 0
  private underflows = 0
  private lastCommand = 0
  /** The engine frame at which the last count-in ends. */
  private downbeatFrame = 0

  constructor(
    setup: PreparedSetup,
    sampleRate: number,
    private readonly memory: SharedMemory,
    private readonly dropouts: Dropouts,
    private readonly onReport: () => void,
  ) {
    this.engine = new Engine({
      ...setup,
      sampleRate,
      looper: true,
      seed: Math.floor(Math.random() * 2 ** 30),
    })
    this.preview = new PreviewPlayer(memory.preview)
    this.clock = new StreamClock(sampleRate)
    this.midi = new MidiReceiver(this.engine, this.clock, memory)
    this.midiSender = new MidiSender(this.engine, this.clock, memory)
    this.chunker = new Chunker(memory.sound, sampleRate)
    this.reports = new ReportWriter(memory.reports)
  }

  get idle(): boolean {
    return this.chunker.idle && this.engine.silent && Atomics.load(this.memory.waitingCommands, 0) === 0
  }

  bind(bindings: ControllerBinding[], switches: SwitchBinding[]): void {
    this.midi.learnt.bind(bindings)
    this.midi.switches.bind(switches)
    const controllers = [
      ...bindings.map(({ controller }) => controller),
      ...switches.flatMap(({ trigger }) => (trigger.kind === 'controller' ? trigger.number : [])),
    ]
    this.engine.send({ type: 'reserve', controllers })
  }

  restore({ commands, checkpoint }: PreparedState): void {
    this.send(commands, checkpoint?.lastCommand ?? 0)
    if (checkpoint) this.engine.restore(checkpoint.snapshot)
    this.readDownbeat()
  }

  send(commands: EngineCommand[], sequence = this.lastCommand): void {
    const { engine } = this
    const startMs = monotonicMs()
    for (let i = 0; i < commands.length; i++) {
      const command = commands[i]
      engine.send(command)
      if (command.type === 'countIn' || this.downbeatFrame > engine.frame) this.readDownbeat()
    }
    this.lastCommand = sequence
    this.chunker.markActive()
    const endMs = monotonicMs()
    if (this.clock.frames(endMs - startMs) > this.blockFrames / 2) this.dropouts.slowCommand(endMs)
  }

  receive(frames: number): void {
    Atomics.store(this.memory.wake, 0, 0)
    const previewing = this.preview.receive()
    if (this.midi.receive(frames, this.lastCommand) || previewing) this.chunker.markActive()
  }

  render(frames: number, output: DeviceOutput | null): void {
    const { engine, left, right, chunker } = this
    if (output !== this.output) this.changeOutput(output)
    this.blockFrames = frames
    engine.render(left, right, frames)
    chunker.add(left, right, frames)
    engine.mixClick(left, right, frames)
    this.preview.mixInto(left, right, frames)
    if (!output) chunker.addMix(left, right, frames)
  }

  afterBlock(): void {
    const { chunker, engine } = this
    const lostFrames = this.clock.rendered(engine.frame, this.askedAtMs)
    if (this.output) this.countDropouts(this.output, lostFrames)
    this.midiSender.send(this.blockFrames, this.output)
    if (chunker.isFull(this.blockFrames) && !chunker.extendIdle(engine.silent)) this.flush()
  }

  /** Reports the sound that has not been reported yet. */
  flush(): void {
    const { engine, dropouts, header, reports } = this
    header.withMix = !this.output
    if (!this.chunker.take(header, reports.hasRoom)) return
    header.startFrame = engine.frame - header.frames
    header.downbeat = Math.max(0, this.downbeatFrame - header.startFrame)
    header.lastCommand = this.lastCommand
    header.dropouts = dropouts.count
    header.dropoutsRecur = dropouts.recurring(this.askedAtMs)
    header.busyMs = this.busyMs
    this.busyMs = 0
    reports.write(header, engine.reporter)
    this.onReport()
  }

  private changeOutput(output: DeviceOutput | null): void {
    this.flush()
    this.chunker.markActive()
    this.output = output
    this.underflows = output?.underflows ?? 0
    this.clock.reset()
  }

  /** Read after each command during a count-in, because the snapshot at the end of a chunk may be past the downbeat. */
  private readDownbeat(): void {
    this.downbeatFrame = this.engine.frame + this.engine.countInFrames
  }

  private countDropouts({ underflows, device }: DeviceOutput, lostFrames: number): void {
    this.dropouts.silent = this.chunker.idle
    if (underflows > this.underflows) {
      this.underflows = underflows
      this.clock.reset()
      this.dropouts.flagged(this.askedAtMs)
    }
    // PortAudio flags no underflow in WASAPI's exclusive mode.
    else if (lostFrames > this.blockFrames && device.hostApi === 'WASAPI')
      this.dropouts.timeLost(this.askedAtMs)
  }
}
