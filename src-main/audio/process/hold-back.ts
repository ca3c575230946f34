import { clamp } from '../../../src-engine/dsp/units'

/** More than a block takes to reach PortAudio and the next request to come back, so this much shows a full device. */
const SLACK_MS = 0.4
/** In blocks. A request that comes later than this after the last one may be overdue. */
const ON_TIME_WITHIN = 1.2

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
  private heldMs = 0
  private askedMs = -Infinity
  private writtenMs = -Infinity

  constructor(private readonly blockMs: number) {}

  /** How long to wait before rendering a block that is asked for now. */
  waitMs(nowMs: number): number {
    const { blockMs } = this
    const onTime = nowMs - this.askedMs < ON_TIME_WITHIN * blockMs
    const spareMs = this.heldMs + nowMs - this.writtenMs - SLACK_MS
    this.askedMs = nowMs
    this.heldMs = onTime ? clamp(spareMs, 0, Math.max(0, blockMs - SLACK_MS)) : 0
    return this.heldMs
  }

  written(nowMs: number): void {
    this.writtenMs = nowMs
  }
}
