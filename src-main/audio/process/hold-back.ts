/** Of a block's length. The rest is for rendering it. */
const SHARE = 0.88
/** How fast the wait comes back after a late block, and more than any card's clock differs from ours. */
const RECOVERY = 1.02
const LONGEST_LAG_MS = 10
/** In blocks. A request that comes on time and finds us idle shows that the device has all that it can hold. */
const ON_TIME_WITHIN = 1.2
const IDLE_AFTER = 0.5

/**
 * naudiodon has ALSA keep 8 ms in hand, and no option changes that. But PortAudio waits for us, so a block that
 * is rendered a little late has that much less ahead of it. A block that is late already is not held back.
 *
 * @example
 * sleep(holdBack.waitMs(machineMs()))
 */
export class HoldBack {
  private dueMs = Infinity
  private askedMs = -Infinity

  constructor(private readonly blockMs: number) {}

  /** How long to wait before rendering a block that is asked for now. */
  waitMs(nowMs: number): number {
    const { blockMs, askedMs, dueMs } = this
    const idle = nowMs - Math.max(askedMs, dueMs) > IDLE_AFTER * blockMs
    const caughtUp = idle && nowMs - askedMs < ON_TIME_WITHIN * blockMs
    const inStep = caughtUp ? Infinity : Math.max(dueMs + RECOVERY * blockMs, nowMs - LONGEST_LAG_MS)
    this.askedMs = nowMs
    this.dueMs = Math.min(inStep, nowMs + SHARE * blockMs)
    return Math.max(0, this.dueMs - nowMs)
  }
}
