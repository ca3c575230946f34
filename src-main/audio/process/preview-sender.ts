import { Resampler } from '../../../src-engine/dsp/resampler'
import type { PreviewBuffer } from '../ipc/messages'
import { NumberRing } from '../ipc/number-ring'
import type { SharedMemory } from '../ipc/shared-memory'

/** Pieces are converted this many samples at a time, so that a long one does not hold the thread up. */
const SLICE_SAMPLES = 4096
const MOST_SLICES_A_CALL = 8

/**
 * Converts pieces of interleaved stereo to the output's sample rate, and passes them to the render thread as one
 * continuous stream.
 *
 * @example
 * preview.queue({ sampleRate: 44100, samples }, 48000)
 * preview.fill()
 */
export class PreviewSender {
  private readonly ring: NumberRing
  private slices: { samples: Float32Array; resampler: Resampler }[] = []
  /** The resampler of the latest piece. Consecutive pieces at one rate share it. */
  private resampler: Resampler | null = null
  /** A slice for which the ring had no room. */
  private converted: Float32Array | null = null

  constructor(private readonly memory: Pick<SharedMemory, 'preview' | 'wake'>) {
    this.ring = new NumberRing(memory.preview)
  }

  queue({ sampleRate, samples }: PreviewBuffer, outputRate: number): void {
    if (this.resampler?.fromRate !== sampleRate) this.resampler = new Resampler(sampleRate, outputRate)
    const { resampler } = this
    const end = samples.length & ~1
    for (let at = 0; at < end; at += SLICE_SAMPLES)
      this.slices.push({ samples: samples.subarray(at, Math.min(end, at + SLICE_SAMPLES)), resampler })
    this.fill()
  }

  /** Writes waiting slices while the ring has room. Call it after each chunk. */
  fill(): void {
    for (let count = 0; count < MOST_SLICES_A_CALL; count++) {
      const slice = this.converted ? undefined : this.slices.shift()
      if (slice) this.converted = slice.resampler.convert(slice.samples)
      if (!this.converted || !this.ring.write(this.converted)) return
      this.converted = null
      Atomics.store(this.memory.wake, 0, 1)
    }
  }

  /** Drops all that has not been played. Call it too when the output's sample rate changes. */
  stop(): void {
    this.slices = []
    this.resampler = this.converted = null
    this.ring.discard()
  }
}
