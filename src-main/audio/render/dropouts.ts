/** One break often raises several flags, and shows on the clock up to two of its windows later. */
const SAME_BREAK_MS = 20
const CLOCK_LAG_MS = 600
/** A device's buffers fill and its threads start in the first moments; breaks then are not dropouts. */
const SETTLING_MS = 500
/** A break this soon after a slow command was caused by it. */
const AFTER_COMMAND_MS = 100
/** So many within a minute are more than bad luck. */
const RECURRING = 5
const RECENT_MS = 60_000

/**
 * Counts breaks in the sound: those that the addon flags, and those that show only as lost time.
 *
 * @example
 * dropouts.flagged(performance.now())
 */
export class Dropouts {
  count = 0
  /** Whether the output is silent. A dropout is then inaudible, so it adds to `count` but `recurring` ignores it. */
  silent = false
  /** The times of the latest dropouts that a larger buffer might have prevented, as a ring. */
  private readonly timesMs = new Float64Array(RECURRING).fill(-Infinity)
  private oldest = 0
  private lastMs = -Infinity
  private settledMs = -Infinity
  private slowCommandMs = -Infinity

  /** Called when an output starts. The count goes on, but earlier dropouts no longer recur. */
  restart(nowMs: number): void {
    this.settledMs = nowMs + SETTLING_MS
    this.timesMs.fill(-Infinity)
  }

  /** Called after a command that took much of a block, such as loading an amplifier model. */
  slowCommand(nowMs: number): void {
    this.slowCommandMs = nowMs
  }

  flagged(nowMs: number): void {
    this.add(nowMs, SAME_BREAK_MS)
  }

  timeLost(nowMs: number): void {
    this.add(nowMs, CLOCK_LAG_MS)
  }

  recurring(nowMs: number): boolean {
    return nowMs - this.timesMs[this.oldest] < RECENT_MS
  }

  private add(nowMs: number, apartMs: number): void {
    if (nowMs < this.settledMs || nowMs - this.lastMs < apartMs) return
    this.count++
    this.lastMs = nowMs
    if (this.silent || nowMs - this.slowCommandMs < AFTER_COMMAND_MS) return
    this.timesMs[this.oldest] = nowMs
    this.oldest = (this.oldest + 1) % RECURRING
  }
}
