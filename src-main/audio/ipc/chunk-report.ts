import type { EngineView, PlayedEvent } from '../../../src-engine/events'
import type { LoopPage } from '../../../src-engine/looper/loop'
import { NumberReader, NumberWriter } from '../../../src-engine/number-stream'
import { Reporter, REPORT_CAPACITY } from '../../../src-engine/report/reporter'
import type { EngineSnapshot } from '../../../src-engine/snapshot'
import { NumberRing, type RingMemory } from './number-ring'

/** Describes the sound since the last report: `idleFrames` of silence, and then `frames` that are in the sound ring. */
export class ChunkHeader {
  idleFrames = 0
  frames = 0
  /** Whether the sound ring holds the frames a second time, with the metronome and the preview. */
  withMix = false
  /** Frames before these that were lost because a ring was full. */
  droppedFrames = 0
  /** The engine frame of the first of `frames`. */
  startFrame = 0
  /** Where the last count-in ends, in frames from `startFrame`; 0 if that is past. */
  downbeat = 0
  lastCommand = 0
  /** The time spent on rendering. */
  busyMs = 0
  dropouts = 0
  dropoutsRecur = false
}

export interface ChunkReport extends ChunkHeader {
  /** `frame` counts from `startFrame`. */
  played: PlayedEvent[]
  view: EngineView
  snapshot: EngineSnapshot
  loopPages: LoopPage[]
}

/** Writes the render thread's reports to their ring, without allocating. */
export class ReportWriter {
  private readonly ring: NumberRing
  private readonly writer = new NumberWriter(REPORT_CAPACITY)

  constructor(memory: RingMemory) {
    this.ring = new NumberRing(memory)
  }

  /** Whether the largest report would fit. */
  get hasRoom(): boolean {
    return this.ring.space >= REPORT_CAPACITY
  }

  write(header: ChunkHeader, reporter: Reporter): void {
    const { ring } = this
    const writer = this.writer.clear()
    // The first number is the count of those that follow.
    writer.number(0)
    writer.number(header.idleFrames)
    writer.number(header.frames)
    writer.flag(header.withMix)
    writer.number(header.droppedFrames)
    writer.number(header.startFrame)
    writer.number(header.downbeat)
    writer.number(header.lastCommand)
    writer.number(header.busyMs)
    writer.number(header.dropouts)
    writer.flag(header.dropoutsRecur)
    reporter.writePlayed(writer)
    reporter.writeView(writer)
    reporter.writeSnapshot(writer)
    // Loop pages are large and can wait, so they leave the room to the reports while the reader is held up.
    if (writer.flag(ring.length < REPORT_CAPACITY / 4)) reporter.writeLoopPages(writer)
    writer.values[0] = writer.length - 1
    ring.write(writer.values, writer.length)
  }
}

/** Takes the oldest report from the ring, which must have one. */
export function readReport(ring: NumberRing): ChunkReport {
  const count = new Float64Array(1)
  ring.read(count)
  const values = new Float64Array(count[0])
  ring.read(values)
  const reader = new NumberReader(values)
  const header: ChunkHeader = {
    idleFrames: reader.number(),
    frames: reader.number(),
    withMix: reader.flag(),
    droppedFrames: reader.number(),
    startFrame: reader.number(),
    downbeat: reader.number(),
    lastCommand: reader.number(),
    busyMs: reader.number(),
    dropouts: reader.number(),
    dropoutsRecur: reader.flag(),
  }
  const played = Reporter.readPlayed(reader)
  for (const event of played) event.frame = Math.max(0, event.frame - header.startFrame)
  // Spreading the header would make V8 keep a new hidden class for each report, until its next full collection.
  return Object.assign(header, {
    played,
    view: Reporter.readView(reader),
    snapshot: Reporter.readSnapshot(reader),
    loopPages: reader.flag() ? Reporter.readLoopPages(reader) : [],
  })
}
