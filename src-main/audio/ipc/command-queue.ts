import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads'
import type { EngineCommand } from '../../../src-engine/events'
import { LOOPER_ACTIONS } from '../../../src-engine/looper/loop'
import { PARAMETERS } from '../../../src-engine/preset/parameters'
import { NumberRing } from './number-ring'
import type { RenderCommand } from './render-messages'
import type { SharedMemory } from './shared-memory'

/** The engine commands that have only numbers and fixed words in them. */
// prettier-ignore
const SMALL_COMMANDS: EngineCommand['type'][] = [
  'midi', 'pluck', 'slide', 'bend', 'damp', 'strum', 'mute', 'groove', 'looper', 'panic', 'set', 'releaseKeys', 'countIn',
]
const WORDS = [undefined, 'down', 'up', 'palm', 'dead', ...LOOPER_ACTIONS, ...Object.keys(PARAMETERS)]
const RECORD_FIELDS = 17
/** Larger buffers are moved to the render thread instead of being copied. */
const TRANSFER_BYTES = 16_384

/** The fields of all small commands together, so that one object can stand for each of them in turn. */
class SmallCommand {
  type: EngineCommand['type'] = 'mute'
  direction?: string = undefined
  articulation?: string = undefined
  action?: string = undefined
  path?: string = undefined
  on = false
  status = 0
  data1 = 0
  data2 = 0
  course = 0
  fret?: number = undefined
  velocity = NaN
  semitones = NaN
  value = NaN
  beats = NaN

  static encode(command: Partial<SmallCommand> & Pick<SmallCommand, 'type'>): number[] {
    const { type, direction, articulation, action, path, on, status, data1, data2, course } = command
    const { fret, velocity, semitones, value, beats } = command
    return [
      SMALL_COMMANDS.indexOf(type),
      ...[direction, articulation, action, path].map((word) => WORDS.indexOf(word)),
      ...[on, status, data1, data2, course, fret, velocity, semitones, value, beats].map(Number),
    ]
  }

  decode(record: Float64Array, at: number): void {
    this.type = SMALL_COMMANDS[record[at++] | 0]
    this.direction = WORDS[record[at++] | 0]
    this.articulation = WORDS[record[at++] | 0]
    this.action = WORDS[record[at++] | 0]
    this.path = WORDS[record[at++] | 0]
    this.on = record[at++] === 1
    this.status = record[at++] | 0
    this.data1 = record[at++] | 0
    this.data2 = record[at++] | 0
    this.course = record[at++] | 0
    const fret = record[at++]
    this.fret = Number.isNaN(fret) ? undefined : Math.round(fret) | 0
    this.velocity = record[at++]
    this.semitones = record[at++]
    this.value = record[at++]
    this.beats = record[at]
  }
}

/** The large buffers within a value. */
function transferable(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  const buffer = ArrayBuffer.isView(value) ? value.buffer : value
  if (buffer instanceof ArrayBuffer) {
    if (buffer.byteLength > TRANSFER_BYTES) found.add(buffer)
  } else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value))
    for (const part of Object.values(value)) transferable(part, found)
  return found
}

/**
 * Sends commands to the render thread, in order. A small one goes through the shared ring, from which it is read
 * without allocating. The others go over the thread's port, as do all while the ring is full.
 */
export class CommandWriter {
  private readonly ring: NumberRing
  private sent = 0

  constructor(
    private readonly port: Pick<MessagePort, 'postMessage'>,
    private readonly memory: SharedMemory,
  ) {
    this.ring = new NumberRing(memory.commands)
  }

  send(command: RenderCommand): void {
    const { waitingCommands, wake } = this.memory
    if (!this.writeToRing(command)) {
      // The copy is made on this thread, and its buffers belong to nothing else.
      const copy = structuredClone(command)
      this.port.postMessage(copy, [...transferable(copy)])
    }
    this.sent++
    Atomics.add(waitingCommands, 0, 1)
    Atomics.store(wake, 0, 1)
    Atomics.notify(waitingCommands, 0)
  }

  private writeToRing(message: RenderCommand): boolean {
    if (message.type !== 'engine' || message.sequence === undefined || message.commands.length !== 1)
      return false
    const [command] = message.commands
    if (!SMALL_COMMANDS.includes(command.type)) return false
    return this.ring.write(Float64Array.of(this.sent, message.sequence, ...SmallCommand.encode(command)))
  }
}

/** The render thread's end of a `CommandWriter`. */
export class CommandReader {
  private readonly ring: NumberRing
  /** The command's place among all that were sent, its sequence number, and its fields. */
  private readonly record = new Float64Array(RECORD_FIELDS)
  private holdsRecord = false
  private received = 0
  private readonly command = new SmallCommand()
  private readonly message = {
    type: 'engine' as const,
    sequence: 0,
    commands: [this.command as EngineCommand],
  }

  constructor(
    private readonly port: MessagePort,
    memory: SharedMemory,
  ) {
    this.ring = new NumberRing(memory.commands)
  }

  /** Call it once for each count of `waitingCommands`. The result holds until the next call. */
  next(): RenderCommand {
    const { record, message } = this
    this.holdsRecord ||= this.ring.read(record)
    const place = this.received++
    if (!this.holdsRecord || record[0] !== place)
      return receiveMessageOnPort(this.port)?.message as RenderCommand
    this.holdsRecord = false
    message.sequence = record[1] | 0
    this.command.decode(record, 2)
    return message
  }
}
