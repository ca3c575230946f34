import type { Loop, LooperAction } from './looper/loop'
import { Looper } from './looper/looper'
import type { NumberReader, NumberWriter } from './number-stream'
import { BeatGrid, type GridListener } from './player/beat-grid'
import type { Clock } from './player/clock'
import { MidiOutput } from './player/midi/output'
import type { Performer } from './player/modes/performer'
import { PatternSequencer } from './player/sequencer/pattern-sequencer'
import { ClockFollower, type ClockTarget } from './player/sync/clock-follower'
import { ClockSender } from './player/sync/clock-sender'
import type { VoiceAllocator } from './player/voices/voice-allocator'
import type { Playing, PlayingPath } from './preset/playing-parameters'
import { FOLLOW } from './preset/sync-parameters'
import type { EngineSnapshot } from './snapshot'

interface SyncOptions {
  clock: Clock
  settings: Readonly<Playing>
  voices: VoiceAllocator
  performer: Performer
  withLooper: boolean
  /** Sets `pattern.tempo`. */
  setTempo(tempo: number): void
}

/** Connects all that shares the beat grid: the pattern sequencer, the looper, MIDI clock and the beat marks of takes. */
export class Sync implements ClockTarget, GridListener {
  /** True while a followed master plays. */
  needsGrid = false
  readonly sequencer: PatternSequencer
  readonly looper: Looper | null
  readonly follower: ClockFollower
  readonly sender: ClockSender
  readonly midiOutput: MidiOutput
  readonly setTempo: (tempo: number) => void
  private readonly settings: Readonly<Playing>
  private readonly grid: BeatGrid
  private readonly voices: VoiceAllocator

  constructor({ clock, settings, voices, performer, withLooper, setTempo }: SyncOptions) {
    const grid = (this.grid = new BeatGrid(clock, settings['pattern.tempo']))
    this.voices = voices
    this.settings = settings
    this.setTempo = setTempo
    this.midiOutput = voices.log.output = new MidiOutput(clock, settings)
    this.looper = withLooper ? new Looper(clock, grid, voices.all) : null
    this.looper?.setLevel(settings['looper.level'])
    this.follower = new ClockFollower(clock, settings, grid, this)
    const isPlaying = (): boolean => this.sequencer.on || this.looper?.playsOnGrid === true
    this.sender = new ClockSender(settings, grid, this.midiOutput, isPlaying)
    // With more than four classes of listener, V8 would allocate while it looks up their methods.
    const listeners = [this, this.follower, this.sender, ...(this.looper ? [this.looper] : [])]
    this.sequencer = new PatternSequencer(clock, settings, performer, grid, listeners)
  }

  get silent(): boolean {
    const { sequencer } = this
    const idle = sequencer.due === Infinity && this.sender.due === Infinity
    return idle && !sequencer.metronome.sounding && this.looper?.silent !== false
  }

  handleBeat(beat: number): void {
    const { barBeats } = this.grid
    if (beat >= 0) this.voices.log.markBeat(beat % barBeats, barBeats)
  }

  operateLooper(action: LooperAction): void {
    this.looper?.act(action)
    this.sequencer.reschedule()
  }

  loadLoop(loop: Loop, playing: boolean): void {
    this.looper?.load(loop, playing)
    this.sequencer.reschedule()
  }

  stop(): void {
    this.needsGrid = false
    this.looper?.act('stop')
    this.sequencer.stop()
  }

  handleSettingChange(path: PlayingPath): void {
    if (path === 'looper.level') this.looper?.setLevel(this.settings[path])
    if (path === 'daw.channel') this.midiOutput.releaseAll()
    if (path === 'daw.followClock' && this.settings[path] === FOLLOW.off) this.needsGrid = false
    if (path.startsWith('pattern.') || path.startsWith('daw.')) this.sequencer.handleSettingChange()
  }

  start(beat: number): void {
    const { sequencer } = this
    const controls = !this.needsGrid && this.settings['daw.followClock'] === FOLLOW.transport
    this.needsGrid = true
    if (controls) {
      sequencer.on = true
      this.looper?.resume()
    }
    sequencer.locate(beat)
  }

  pause(): void {
    this.needsGrid = false
    if (this.settings['daw.followClock'] !== FOLLOW.transport) return this.reschedule()
    if (this.looper?.needsGrid) this.looper.act('stop')
    this.sequencer.stop()
  }

  reschedule(): void {
    this.sequencer.reschedule()
  }

  writeSnapshot(writer: NumberWriter): void {
    this.sequencer.writeSnapshot(writer)
    if (writer.flag(this.looper !== null)) this.looper?.writeSnapshot(writer)
    if (writer.flag(this.follower.locked)) writer.number(this.settings['pattern.tempo'])
  }

  static readSnapshot(
    reader: NumberReader,
  ): Pick<EngineSnapshot, 'patternPlaying' | 'countIn' | 'looper' | 'clockTempo'> {
    const { patternPlaying, countIn } = PatternSequencer.readSnapshot(reader)
    return {
      patternPlaying,
      countIn,
      ...(reader.flag() && { looper: Looper.readSnapshot(reader) }),
      ...(reader.flag() && { clockTempo: reader.number() }),
    }
  }
}
