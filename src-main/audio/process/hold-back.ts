import { clamp } from '../../../src-engine/dsp/units'

/** More than a block takes to reach PortAudio and the next request to come back, so this much shows a full device. */
const SLACK_MS = 0.4
/** More blocks than it takes to catch up after a short stall. */
const WAITS_KEPT = 8

/**
 * naudiodon has ALSA keep 8 ms in hand, and no option changes that. But PortAudio waits for us, so a block that
 * is rendered a little late has that much less ahead of it. Only time that was seen to be spare is spent on
 * waiting: the wait shrinks as the load grows, and a device that takes blocks in bursts is not kept waiting.
 *
 * @example
 * sleep(holdBack.waitMs(machineMs()))
 * holdBack.written(machineMs())
 */
export class HoldBack {
  private readonly waits = new Float64Array(WAITS_KEPT)
  private last = 0
  private askedMs = 0
  private writtenMs = 0

  constructor(private readonly blockMs: number) {}

  /** How long to wait before rendering a block that is asked for now. */
  waitMs(nowMs: number): number {
    const { blockMs, waits } = this
    const lateMs = Math.max(0, nowMs - this.askedMs - blockMs)
    // The time by which a request is late was not spare, and it has to be made up too.
    const spareMs = waits[this.last] + nowMs - this.writtenMs - SLACK_MS - 2 * lateMs
    const waitMs = clamp(spareMs, 0, Math.max(0, blockMs - SLACK_MS))
    this.askedMs = nowMs
    this.last = (this.last + 1) % WAITS_KEPT
    waits[this.last] = waitMs
    return waitMs
  }

  /** By how much the last wait fell short of the usual one. */
  get earlyMs(): number {
    let longestMs = 0
    for (let i = 0; i < WAITS_KEPT; i++) longestMs = Math.max(longestMs, this.waits[i])
    return longestMs - this.waits[this.last]
  }

  written(nowMs: number): void {
    this.writtenMs = nowMs
  }
}
