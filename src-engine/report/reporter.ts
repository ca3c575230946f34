import type { EngineView, PlayedEvent } from '../events'
import { ARTICULATIONS } from '../guitar/stroke'
import { LayerStore } from '../looper/layer-store'
import type { LoopPage } from '../looper/loop'
import { Looper } from '../looper/looper'
import { NONE } from '../music/fingering/note-table'
import type { NumberReader, NumberWriter } from '../number-stream'
import { Inputs } from '../player/input/inputs'
import { HeldChord } from '../player/modes/held-chord'
import type { Ensemble } from '../player/song/ensemble'
import { SongPlayer } from '../player/song/song-player'
import { TakeLog } from '../player/voices/take-log'
import type { EngineSnapshot } from '../snapshot'
import { Sync } from '../sync'
import { readString, writeStrings } from './string-views'

/** An upper bound on the count of numbers in a view, a snapshot, the played events and the loop pages together. */
export const REPORT_CAPACITY = 2 ** 17

/**
 * Writes what an engine reports as numbers, so that the render thread allocates nothing. The static method after
 * each one turns the numbers into objects, on any thread.
 *
 * @example
 * engine.reporter.writeView(writer)
 * const view = Reporter.readView(writer.reader())
 */
export class Reporter {
  constructor(
    private readonly inputs: Inputs,
    private readonly ensemble: Ensemble,
    private readonly songPlayer: SongPlayer,
    private readonly sync: Sync,
  ) {}

  writeView(writer: NumberWriter): void {
    const { inputs, ensemble, songPlayer, sync } = this
    const own = inputs.performer.heldChord
    const heldChord = own.holding ? own : songPlayer.performer.heldChord
    writeStrings(writer, ensemble, inputs.performer, songPlayer.shownNeck, heldChord)
    const { hertz, level } = ensemble.user.guitar
    const sounding = writer.beginList()
    for (let voice = 0; voice < hertz.length; voice++) {
      if (!(level[voice] > 0)) continue
      writer.countItem(sounding)
      writer.number(hertz[voice])
    }
    inputs.writeKeysDown(writer)
    heldChord.writeSnapshot(writer)
    writer.optional(sync.sequencer.step)
    songPlayer.writeView(writer)
    if (writer.flag(sync.looper !== null)) sync.looper?.writeView(writer)
  }

  static readView(reader: NumberReader): EngineView {
    const strings = reader.list(readString)
    const sounding = reader.numbers()
    const keys = reader.numbers()
    const chord = HeldChord.readSnapshot(reader)
    return {
      strings,
      sounding,
      keys,
      chord: chord && { name: chord.name, frets: chord.frets },
      step: reader.optional(),
      song: SongPlayer.readView(reader),
      ...(reader.flag() && Looper.readView(reader)),
    }
  }

  writeSnapshot(writer: NumberWriter): void {
    const { heldChord, guitarMode } = this.inputs.performer
    writer.number(ARTICULATIONS.indexOf(guitarMode.articulation))
    heldChord.writeSnapshot(writer)
    writer.flag(guitarMode.keySwitch !== NONE)
    this.songPlayer.writeSnapshot(writer)
    this.inputs.writeSnapshot(writer)
    this.sync.writeSnapshot(writer)
  }

  static readSnapshot(reader: NumberReader): EngineSnapshot {
    const articulation = ARTICULATIONS[reader.number()]
    return {
      chord: HeldChord.readSnapshot(reader),
      articulation,
      keySwitch: reader.flag() ? articulation : null,
      song: SongPlayer.readSnapshot(reader),
      ...Inputs.readSnapshot(reader),
      ...Sync.readSnapshot(reader),
    }
  }

  /** Writes what the user's instrument and the song's first other one have played since the last call. */
  writePlayed(writer: NumberWriter): void {
    const { user, firstOther } = this.ensemble
    user.voices.log.drain(writer)
    if (firstOther) firstOther.voices.log.drain(writer)
    else writer.beginList()
  }

  static readPlayed(reader: NumberReader): PlayedEvent[] {
    const own = TakeLog.readEvents(reader)
    const other = TakeLog.readEvents(reader)
    return other.length === 0 ? own : own.concat(other).sort((a, b) => a.frame - b.frame)
  }

  /** Writes a few of the pages of loop audio that have changed since they were last written. */
  writeLoopPages(writer: NumberWriter): void {
    const { looper } = this.sync
    if (looper) looper.track.layers.writeChanged(writer)
    else writer.beginList()
  }

  static readLoopPages(reader: NumberReader): LoopPage[] {
    return LayerStore.readPages(reader)
  }
}
