import type { Frame } from '../../src-main/protocol/state'

const HISTORY_SAMPLES = 8192
/** Frames come unevenly. When two come between refreshes, the second fills the refresh that would have had none. */
const MOST_WAITING = 2

const STILL: Frame = {
  strings: [],
  sounding: [],
  keys: [],
  chord: null,
  step: null,
  song: null,
  sampleRate: 48000,
  samples: [],
  peak: [0, 0],
  activePorts: [],
}

/**
 * What moves. Frames are shown at the display's pace, and only a frame asks for an animation frame,
 * so nothing is drawn while all is silent.
 *
 * @example
 * const loud = $derived(live.frame.peak[0] > 0.9)
 */
class Live {
  frame = $state.raw(STILL)
  /** Every other frame, and the last: for what costs much to draw, and gains nothing from the full pace. */
  slowFrame = $state.raw(STILL)
  /** The latest output, oldest first, within ±1. It changes along with `frame`. */
  readonly samples = new Float32Array(HISTORY_SAMPLES)
  readonly silent = $derived(this.frame.sounding.length === 0 && Math.max(...this.frame.peak) < 1e-4)

  private readonly chordText = $derived(JSON.stringify(this.frame.chord))
  readonly chord: Frame['chord'] = $derived(JSON.parse(this.chordText))

  private readonly waiting: Frame[] = []

  receive(frame: Frame): void {
    const fresh = frame.samples.slice(-HISTORY_SAMPLES)
    const start = HISTORY_SAMPLES - fresh.length
    this.samples.copyWithin(0, fresh.length)
    fresh.forEach((sample, i) => (this.samples[start + i] = sample / 32768))

    const { waiting } = this
    if (waiting.length === 0) requestAnimationFrame(() => this.show())
    const dropped = waiting.length === MOST_WAITING ? waiting.shift() : undefined
    const activePorts = [...frame.activePorts, ...(dropped?.activePorts ?? [])]
    waiting.push({ ...frame, activePorts: activePorts.filter((port, i) => activePorts.indexOf(port) === i) })
  }

  private show(): void {
    const before = this.frame
    this.frame = this.waiting.shift() ?? before
    if (this.slowFrame !== before || this.silent) this.slowFrame = this.frame
    if (this.waiting.length > 0) requestAnimationFrame(() => this.show())
  }
}

export const live = new Live()
