import { clamp } from '../../../src-engine/dsp/units'
import { NumberRing, type RingMemory } from '../ipc/number-ring'
import { MAX_BUFFER } from '../link'

/**
 * Plays the interleaved stereo that a `PreviewSender` has put in the ring.
 *
 * @example
 * if (preview.receive()) preview.mixInto(left, right, 128)
 */
export class PreviewPlayer {
  private readonly ring: NumberRing
  private readonly samples = new Float32Array(2 * MAX_BUFFER)
  private playing = false

  constructor(memory: RingMemory) {
    this.ring = new NumberRing(memory)
  }

  /** Returns whether there is sound to play. It starts only here, so that none goes into a block that was skipped. */
  receive(): boolean {
    this.ring.skipDiscarded()
    return (this.playing = this.ring.length > 0)
  }

  mixInto(left: Float32Array, right: Float32Array, frames: number): void {
    if (!this.playing) return
    const { ring, samples } = this
    const count = Math.min(frames, ring.length >> 1)
    ring.read(samples, 2 * count)
    for (let i = 0; i < count; i++) {
      left[i] = clamp(left[i] + samples[2 * i], -1, 1)
      right[i] = clamp(right[i] + samples[2 * i + 1], -1, 1)
    }
  }
}
