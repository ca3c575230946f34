import type { ChunkReport } from '../ipc/chunk-report'
import { MIDI_OUTCOME, type ReceivedMidi } from '../ipc/messages'
import { NumberRing } from '../ipc/number-ring'
import { MIDI_RECEIVED_FIELDS, type SharedMemory } from '../ipc/shared-memory'
import type { AudioChunk } from '../link'
import { backlogIsFull, sendEvent } from './parent'

/** Makes chunks from the render thread's reports and rings, and sends them to the supervisor. */
export class ChunkSender {
  /** The sound that was lost because a reader was held up for too long. */
  droppedSeconds = 0
  private readonly sound: NumberRing
  private readonly midi: NumberRing
  /** Pages wait here while chunks are dropped, because the engine reports each change once. */
  private readonly loopPages: AudioChunk['loopPages'] = []
  private lastChunk: Omit<AudioChunk, 'samples'> | null = null

  constructor(memory: SharedMemory) {
    this.sound = new NumberRing(memory.sound)
    this.midi = new NumberRing(memory.midiReceived)
  }

  send(report: ChunkReport, sampleRate: number, portNames: (string | null)[]): void {
    const { idleFrames, frames, played, view, downbeat, snapshot, lastCommand } = report
    const samples = this.readSound(frames)
    const mix = report.withMix && frames > 0 ? this.readSound(frames) : null
    const received = this.readMidi()
    this.droppedSeconds += (report.droppedFrames + (backlogIsFull() ? idleFrames + frames : 0)) / sampleRate
    this.loopPages.push(...report.loopPages)
    if (backlogIsFull()) return

    const messages = received.filter(({ outcome }) => outcome !== MIDI_OUTCOME.filtered)
    if (messages.length > 0) sendEvent({ type: 'midi', messages })
    const activePorts = [...new Set(received.map(({ source }) => portNames[source] ?? ''))]
    const checkpoint = { snapshot, lastCommand, portNames }
    const idle = frames === 0
    const loopPages = this.loopPages.splice(0)
    const chunk = { sampleRate, played, loopPages, view, activePorts, checkpoint, downbeat, mix, idle }
    // The engine's state at the end of the idle frames is still that of the chunk before them.
    if (!idle && idleFrames > 0 && this.lastChunk) {
      const before = {
        ...this.lastChunk,
        played: [],
        loopPages: [],
        activePorts: [],
        downbeat: 0,
        mix: null,
        idle: true,
      }
      sendEvent({ type: 'chunk', chunk: before, samples: 2 * idleFrames })
    }
    sendEvent({ type: 'chunk', chunk, samples: idle ? 2 * idleFrames : samples })
    this.lastChunk = chunk
  }

  private readSound(frames: number): Float32Array {
    const samples = new Float32Array(2 * frames)
    this.sound.read(samples)
    return samples
  }

  private readMidi(): ReceivedMidi[] {
    const messages: ReceivedMidi[] = []
    for (const record = new Float64Array(MIDI_RECEIVED_FIELDS); this.midi.read(record);) {
      const [source, status, data1, data2, lastCommand, outcome] = record
      messages.push({
        source,
        status,
        data1,
        data2,
        lastCommand,
        outcome: outcome as ReceivedMidi['outcome'],
      })
    }
    return messages
  }
}
