import { monotonicMs } from '../clock'
import { sharedInteger } from '../ipc/shared-memory'
import type { DeviceOutput } from './device-output'

/** The longest wait for the device, after which commands are read. */
const WAIT_MS = 100
/** A device that wants nothing for this long has gone. Wireless ones are slow to begin. */
const LOST_AFTER_MS = 350
const FIRST_BLOCK_WITHIN_MS = 3000
/** Without a device, the blocks of about one chunk are rendered at a time. */
const TIMER_PERIOD_MS = 16
/** Further behind than this, the process has slept, and that time is not made up. */
const LONGEST_CATCH_UP_MS = 1000
/** The longest silence that the device plays without waking the render thread. */
const LONGEST_SKIP_MS = 50
/** The share of a block's time that may be spent on rendering the skipped blocks afterwards. */
const CATCH_UP_SHARE = 0.2

const neverNotified = sharedInteger()

/** Its times are fields, because V8 allocates for a fraction that is passed to a function. */
export interface BlockSource {
  /** Set before each `render`: when the block was asked for. */
  askedAtMs: number
  /** The time spent on each block is added to this. */
  busyMs: number
  readonly left: Float32Array
  readonly right: Float32Array
  /** Whether the next blocks are certain to be silent, unless a message or a command comes. */
  readonly idle: boolean
  /** Takes in the messages that have arrived. */
  receive(frames: number): void
  /** Fills the start of `left` and `right`. `output` is the device that asked, or null. */
  render(frames: number, output: DeviceOutput | null): void
  /** Work that can wait until the device has the block. */
  afterBlock(): void
}

/**
 * Calls for blocks in real time: when the device wants them, or on a timer while there is none. While the source
 * is idle, the device plays silence by itself, and those blocks are rendered together at its next request.
 *
 * @example
 * const pacer = new Pacer(source, output, 128, 48000, () => console.log(pacer.lost))
 * for (;;) pacer.renderNext()
 */
export class Pacer {
  /** Whether the device has stopped taking blocks. */
  lost = false
  /** The time for which the device may skip blocks before its next request. */
  skipMs = 0
  private readonly blockMs: number
  private waitedMs = LOST_AFTER_MS - FIRST_BLOCK_WITHIN_MS
  private nextBlockMs = monotonicMs()

  constructor(
    public source: BlockSource,
    private readonly output: DeviceOutput | null,
    private readonly blockFrames: number,
    sampleRate: number,
    /** Called when the device has gone or come back. */
    private readonly onChange: () => void,
  ) {
    this.blockMs = (1000 * blockFrames) / sampleRate
  }

  /** Waits until a block is due, and renders it. It also returns, without a block, after a short wait. */
  renderNext(): void {
    const { output } = this
    if (!output || this.lost) return this.waitForTimer()
    const blocks = output.waitForRequest(WAIT_MS)
    if (blocks > 0) this.play(output, blocks)
    // Counting waits instead of reading the clock keeps a system sleep from causing a timeout.
    else if ((this.waitedMs += WAIT_MS) >= LOST_AFTER_MS + 2 * this.blockMs) {
      output.lowerPriority()
      this.skipMs = 0
      this.setLost(true)
    }
  }

  private play(output: DeviceOutput, blocks: number): void {
    const { source, blockFrames, blockMs } = this
    const startMs = monotonicMs()
    for (let block = 0; block < blocks; block++) {
      if (block > 0) source.afterBlock()
      if (block === blocks - 1) source.receive(blockFrames)
      source.askedAtMs = startMs - output.agesMs[block]
      source.render(blockFrames, output)
    }
    const busyMs = monotonicMs() - startMs
    source.busyMs += busyMs
    const skippable = Math.min(LONGEST_SKIP_MS / blockMs, (CATCH_UP_SHARE * blockMs * blocks) / busyMs) | 0
    const skip = output.canSkip && source.idle ? skippable : 0
    this.skipMs = skip * blockMs
    output.write(source.left, source.right, skip)
    source.afterBlock()
    this.nextBlockMs = startMs + blockMs
    this.waitedMs = 0
  }

  private waitForTimer(): void {
    const { output, source, blockFrames, blockMs } = this
    const earlyMs = this.nextBlockMs - monotonicMs()
    if (earlyMs < -LONGEST_CATCH_UP_MS) this.nextBlockMs = monotonicMs()
    const waitMs = earlyMs > 0 ? earlyMs + Math.max(0, TIMER_PERIOD_MS - blockMs) : 0
    if (output?.waitForRequest(Math.ceil(waitMs))) {
      this.setLost(false)
      // The timer has rendered any blocks that the device skipped.
      return this.play(output, 1)
    }
    if (!output && waitMs > 0) Atomics.wait(neverNotified, 0, 0, waitMs)
    source.askedAtMs = monotonicMs()
    source.receive(blockFrames)
    source.render(blockFrames, null)
    source.busyMs += monotonicMs() - source.askedAtMs
    source.afterBlock()
    this.nextBlockMs += blockMs
  }

  private setLost(lost: boolean): void {
    this.lost = lost
    this.onChange()
  }
}
