import type { ChunkHeader } from '../ipc/chunk-report'
import { NumberRing, type RingMemory } from '../ipc/number-ring'
import { MAX_BUFFER } from '../link'
import { interleave } from './interleave'

const CHUNK_SECONDS = 1 / 60
const IDLE_CHUNK_SECONDS = 0.2

/**
 * Gathers blocks into chunks, and writes them to the sound ring. While the engine is idle it only counts frames,
 * and gives fewer, longer chunks.
 *
 * @example
 * chunker.add(left, right, 128)
 * if (chunker.isFull(128) && !chunker.extendIdle(engine.silent)) chunker.take(header, true)
 */
export class Chunker {
  private readonly ring: NumberRing
  private readonly samples: Float32Array
  /** The same frames with the metronome and the preview. */
  private readonly mix: Float32Array
  private frames = 0
  private idleFrames = 0
  private droppedFrames = 0
  private active = true
  private wasSilent = false
  private wasIdle = false

  constructor(
    memory: RingMemory,
    private readonly sampleRate: number,
  ) {
    this.ring = new NumberRing(memory)
    this.samples = new Float32Array(2 * Math.ceil(CHUNK_SECONDS * sampleRate + MAX_BUFFER))
    this.mix = new Float32Array(this.samples.length)
  }

  /** Whether the last frames that were judged were idle, and nothing has happened since. */
  get idle(): boolean {
    return this.wasIdle
  }

  add(left: Float32Array, right: Float32Array, frames: number): void {
    interleave(left, right, frames, this.samples, this.frames)
    this.frames += frames
  }

  /** Adds the mix of the block that was added last. */
  addMix(left: Float32Array, right: Float32Array, frames: number): void {
    interleave(left, right, frames, this.mix, this.frames - frames)
  }

  /** Notes that something has happened, so that this chunk is not idle. */
  markActive(): void {
    this.active = true
    this.wasIdle = false
  }

  isFull(blockFrames: number): boolean {
    return this.frames + blockFrames / 2 >= CHUNK_SECONDS * this.sampleRate
  }

  /** Counts the gathered frames as idle if they are, and returns whether the chunk may grow longer. */
  extendIdle(engineIsSilent: boolean): boolean {
    const idle = engineIsSilent && this.wasSilent && !this.active && this.allZero()
    this.wasSilent = engineIsSilent
    this.wasIdle = idle
    if (!idle) return false
    this.idleFrames += this.frames
    this.frames = 0
    return this.idleFrames < IDLE_CHUNK_SECONDS * this.sampleRate
  }

  /**
   * Ends the chunk, and puts its lengths in `header`, whose `withMix` it reads. Returns false if the chunk is empty,
   * or has to be dropped because there is no room for its sound or its report.
   */
  take(header: ChunkHeader, reportFits: boolean): boolean {
    const { ring, frames, idleFrames, droppedFrames } = this
    if (frames + idleFrames === 0) return false
    this.frames = this.idleFrames = this.droppedFrames = 0
    this.active = false
    if (!reportFits || ring.space < (header.withMix ? 4 : 2) * frames) {
      this.droppedFrames = droppedFrames + idleFrames + frames
      return false
    }
    ring.write(this.samples, 2 * frames)
    if (header.withMix) ring.write(this.mix, 2 * frames)
    header.idleFrames = idleFrames
    header.frames = frames
    header.droppedFrames = droppedFrames
    return true
  }

  private allZero(): boolean {
    for (let i = 0; i < 2 * this.frames; i++) if (this.samples[i] !== 0) return false
    return true
  }
}
