import type { EngineCommand, EngineView, PlayedEvent } from './events'
import type { PreparedFiles } from './guitar/effects/amp/prepared-files'
import { Guitar, VOICES } from './guitar/guitar'
import { ARTICULATIONS } from './guitar/stroke'
import { NONE } from './music/fingering/note-table'
import type { Pattern } from './music/rhythm/pattern'
import { Fretboard } from './player/fretboard'
import type { LoopPage } from './looper/loop'
import type { MidiOutput } from './player/midi/output'
import { Sync } from './sync'
import { Inputs } from './player/input/inputs'
import { acceptsChannel } from './player/midi/port'
import { EventQueue } from './player/sequencer/event-queue'
import { ScreenGestures } from './player/input/screen-gestures'
import { Ensemble } from './player/song/ensemble'
import type { PreparedSong } from './player/song/prepared-song'
import { SongPlayer } from './player/song/song-player'
import { SongPreparer } from './player/song/song-preparer'
import { SampleClock, type Scheduled } from './player/clock'
import { Performer, type PerformerFactory } from './player/modes/performer'
import { VoiceAllocator } from './player/voices/voice-allocator'
import { NumberWriter } from './number-stream'
import { Reporter, REPORT_CAPACITY } from './report/reporter'
import { clampValue } from './preset/parameter'
import {
  defaultPlaying,
  defaultSound,
  isSoundPath,
  PARAMETERS,
  type ParameterPath,
} from './preset/parameters'
import type { Playing, PlayingPath } from './preset/playing-parameters'
import type { EngineSnapshot } from './snapshot'
import { MAX_COURSES } from './music/instrument'
import type { Preset } from './preset/preset'
import type { Song } from './song/song'

export type { EngineSnapshot }

export interface EngineOptions {
  sampleRate: number
  seed: number
  preset: Preset
  playing: Playing
  pattern?: Pattern
  /** Whether to reserve memory for the looper. Without it, the looper's commands do nothing. */
  looper?: boolean
  /** The preset's `amp` and `cabinet`, from `prepareFiles`. Without them, the built-in ones are heard. */
  files?: PreparedFiles
  /** Prepares for real time: makes the second guitar of double tracking, and touches the strings' memory. */
  live?: boolean
}

/** In the queue, in place of a status byte. */
const DISCONNECTED = -1

const writer = new NumberWriter(REPORT_CAPACITY)

/** V8 stores the result without a heap number if it is whole. */
const asSmallInteger = (value: number): number => (Number.isInteger(value) ? value | 0 : value)

const wholeFrames = (offset: number): number => (offset > 0 ? Math.round(offset) : 0)

/**
 * The instrument: events in, samples out. The same events and seed give the same samples at any block size.
 * A `frameOffset` counts from the first frame of the next `render`, and may lie beyond its end.
 *
 * @example
 * const engine = new Engine({ sampleRate: 48000, seed: 1, preset, playing: defaultPlaying() })
 * engine.midi(0, 0x90, 45, 100)
 * engine.render(left, right, 128)
 */
export class Engine {
  /** Gives the render thread the data of `view`, `snapshot`, `takePlayed` and `takeLoopPages` without allocating. */
  readonly reporter: Reporter
  private readonly clock: SampleClock
  /** An object with no prototype is a hash table in V8, from which a number is read without allocation. */
  private readonly settings = Object.create(null) as Playing
  private readonly guitar: Guitar
  private readonly voices: VoiceAllocator
  private readonly queue: EventQueue
  private readonly inputs: Inputs
  private readonly screen: ScreenGestures
  private readonly sync: Sync
  private readonly ensemble: Ensemble
  private readonly songPlayer: SongPlayer
  private readonly songPreparer: SongPreparer
  /**
   * In the order in which they act within one sample: a chord is in place before it is strummed. They are of at most
   * four classes, because with more V8 allocates a number for each read of `due`.
   */
  private readonly scheduled: Scheduled[]

  constructor({ sampleRate, seed, preset, playing, pattern, files, live, looper = false }: EngineOptions) {
    const { settings } = this
    // A caller written for an earlier release does not know the later parameters, so they take their defaults.
    for (const [path, value] of Object.entries({ ...defaultPlaying(), ...playing }))
      settings[path as PlayingPath] = asSmallInteger(value)
    const clock = (this.clock = new SampleClock(sampleRate))
    const sound = { ...defaultSound(), ...preset.sound }
    this.guitar = new Guitar(sampleRate, seed, preset.instrument, sound)
    if (live) this.guitar.prepareForLive()
    const voices = (this.voices = new VoiceAllocator(clock, this.guitar, new Fretboard(preset)))
    const createPerformer: PerformerFactory = (ports, played = voices) =>
      new Performer(clock, settings, played, played.board, seed, ports)
    this.queue = new EventQueue(clock)
    this.inputs = new Inputs(clock, settings, createPerformer)
    const user = this.inputs.performer
    this.screen = new ScreenGestures(voices, user, this.inputs.screen.channels[0])
    const setTempo = (tempo: number): void => this.set('pattern.tempo', tempo)
    this.sync = new Sync({ clock, settings, voices, performer: user, withLooper: looper, setTempo })
    this.ensemble = new Ensemble(
      clock,
      settings,
      seed,
      { guitar: this.guitar, voices, sound },
      createPerformer,
    )
    if (files) this.ensemble.useFiles(files)
    this.songPlayer = new SongPlayer(clock, this.ensemble, this.sync.sequencer.metronome)
    this.songPreparer = new SongPreparer(preset, settings)
    this.reporter = new Reporter(this.inputs, this.ensemble, this.songPlayer, this.sync)
    const song = this.songPlayer.performer
    this.scheduled = [
      this.songPlayer,
      song.chordKeys,
      song.strummer,
      user.chordKeys,
      this.sync.sequencer,
      user.strummer,
    ]
    if (pattern) this.sync.sequencer.setPattern(pattern)
  }

  /** Frames rendered so far. */
  get frame(): number {
    return this.clock.frame
  }

  get patternPlaying(): boolean {
    return this.sync.sequencer.on
  }

  /** Frames until the count-in ends; 0 when none runs. */
  get countInFrames(): number {
    return this.sync.sequencer.countInFrames
  }

  /** True when nothing sounds, the metronome included, and nothing is scheduled. */
  get silent(): boolean {
    const { songPlayer, inputs } = this
    const strumming = inputs.performer.strummer.busy || songPlayer.performer.strummer.busy
    const waiting = this.queue.due !== Infinity || songPlayer.running || strumming
    return !waiting && this.sync.silent && this.guitar.silent && this.ensemble.silent
  }

  /** True while the delay has an echo still to play. */
  get echoing(): boolean {
    return this.ensemble.echoing
  }

  /** A MIDI message from a port. `source` is any whole number from 0 up that tells the ports apart. */
  midi(source: number, status: number, data1: number, data2: number, frameOffset = 0): void {
    if (status < 0x80 || status > 0xff) return
    const entry = this.enqueue(frameOffset)
    entry.source = source
    entry.status = status
    entry.data1 = data1
    entry.data2 = data2
  }

  /** Disconnects a source. Its keys and pedals are released after its last queued message. */
  disconnect(source: number): void {
    const entry = this.enqueue(this.queue.lastOffset(source))
    entry.source = source
    entry.status = DISCONNECTED
  }

  /** A command for the next frame is carried out now, so that loading a song or a preset is no part of `render`. */
  send(command: EngineCommand, frameOffset = 0): void {
    this.enqueue(frameOffset).command = command
    while (this.queue.due <= this.clock.frame) this.handleNextEvent()
  }

  /** Whether a command makes the engine plan the song's fingering again. */
  refingers(command: EngineCommand): boolean {
    if (command.type === 'preset' && !new Fretboard(command.preset).equals(this.voices.board)) return true
    return this.songPreparer.refingers(command)
  }

  /** Plays a song from now on as if it came from the keyboard, in the present mode and with the `midi.` settings. */
  perform(song: Song): void {
    this.songPlayer.load(this.songPreparer.load(song, true))
    this.songPlayer.transport({ playing: true })
  }

  /** Overwrites the first `frames` frames, without the metronome. */
  render(left: Float32Array, right: Float32Array, frames: number): void {
    const { queue, scheduled } = this
    const { sensing } = this.inputs
    const { sender } = this.sync
    for (let done = 0; done < frames;) {
      while (queue.due <= this.clock.frame) this.handleNextEvent()
      if (sensing.due <= this.clock.frame) sensing.run()
      if (sender.due <= this.clock.frame) sender.run()
      for (let i = 0; i < scheduled.length; i++) if (scheduled[i].due <= this.clock.frame) scheduled[i].run()
      let span = Math.min(frames - done, Math.min(queue.due, sensing.due, sender.due) - this.clock.frame)
      for (let i = 0; i < scheduled.length; i++) span = Math.min(span, scheduled[i].due - this.clock.frame)
      if (span <= 0) continue
      const end = (done + span) | 0
      this.guitar.render(left, right, done, end)
      this.sync.looper?.process(left, right, done, end)
      this.ensemble.mix(left, right, done, end)
      this.clock.frame += end - done
      done = end
    }
  }

  /** Adds the metronome of the block that was just rendered. */
  mixClick(left: Float32Array, right: Float32Array, frames: number): void {
    this.sync.sequencer.metronome.mix(left, right, frames)
  }

  view(): EngineView {
    this.reporter.writeView(writer.clear())
    return Reporter.readView(writer.reader())
  }

  /** Whether MIDI on a channel, counted from 0, passes the `midi.channel` setting. */
  listensTo(channel: number): boolean {
    return acceptsChannel(this.settings, channel)
  }

  /** The performance state after the last `render` or `send`. */
  snapshot(): EngineSnapshot {
    this.reporter.writeSnapshot(writer.clear())
    return Reporter.readSnapshot(writer.reader())
  }

  /** Takes back the performance state. A snapshot has no settings, preset, pattern or song, so send those first. */
  restore(snapshot: EngineSnapshot): void {
    const { heldChord, guitarMode } = this.inputs.performer
    this.inputs.restore(snapshot)
    heldChord.restore(snapshot.chord)
    guitarMode.keySwitch = snapshot.keySwitch ? ARTICULATIONS.indexOf(snapshot.keySwitch) : NONE
    this.sync.sequencer.restore(snapshot)
    this.songPlayer.restore(snapshot.song)
  }

  /** What the strings have played since the last call, as the messages of a take. */
  takePlayed(): PlayedEvent[] {
    this.reporter.writePlayed(writer.clear())
    return Reporter.readPlayed(writer.reader())
  }

  /** The messages for the MIDI output. The caller clears them once it has sent them. */
  get midiOutput(): Pick<MidiOutput, 'count' | 'frames' | 'messages' | 'clear'> {
    return this.sync.midiOutput
  }

  /** Copies of loop audio that has changed, a few pages a call. */
  takeLoopPages(): LoopPage[] {
    this.reporter.writeLoopPages(writer.clear())
    return Reporter.readLoopPages(writer.reader())
  }

  /** If the queue is full, its first entry is handled early, so that nothing is lost. */
  private enqueue(frameOffset: number) {
    if (this.queue.full) this.handleNextEvent()
    return this.queue.add(wholeFrames(frameOffset))
  }

  private handleNextEvent(): void {
    const { inputs } = this
    const entry = this.queue.shift()
    const { command, source, status, data1, data2 } = entry
    entry.command = null
    if (command) this.handleCommand(command)
    else if (status === DISCONNECTED) inputs.disconnect(source)
    else inputs.receiveFrom(source, status, data1, data2)
    if (!command && status >= 0xf0) this.sync.follower.receive(source, status, data1, data2)
  }

  private handleCommand(command: EngineCommand): void {
    const { inputs, screen, sync, songPlayer } = this
    const { sequencer } = sync
    switch (command.type) {
      case 'midi':
        return inputs.receive(inputs.screen, command.status, command.data1, command.data2)
      case 'pluck':
      case 'slide':
      case 'bend':
      case 'damp':
        return screen.handleStringGesture(command)
      case 'chord':
        return inputs.performer.heldChord.setShape(command.chord)
      case 'strum':
        return screen.strum(command)
      case 'mute':
        return screen.mute()
      case 'groove':
        return sequencer.setPlaying(command.on)
      case 'looper':
        return sync.operateLooper(command.action)
      case 'loop':
        return sync.loadLoop(command.loop, command.playing)
      case 'panic':
        sync.stop()
        songPlayer.transport({ playing: false })
        inputs.panic()
        this.ensemble.silence()
        return this.voices.silence()
      case 'set':
        this.set(command.path, command.value)
        return this.prepareSongAgain(command)
      case 'preset':
        this.loadPreset(command.preset)
        return this.prepareSongAgain(command)
      case 'files':
        return this.ensemble.useFiles(command.files)
      case 'pattern':
        return sequencer.setPattern(command.pattern)
      case 'reserve':
        return inputs.reserve(command.controllers)
      case 'releaseKeys':
        return inputs.releaseScreenKeys()
      case 'countIn':
        return sequencer.countIn(command.beats)
      case 'song':
        return this.loadSong(this.songPreparer.load(command.song), command.keepTransport)
      case 'preparedSong':
        this.songPreparer.load(null)
        return this.loadSong(command.song, command.keepTransport)
      case 'transport':
        return songPlayer.transport(command)
    }
  }

  private loadSong(song: PreparedSong | null, keepTransport = false): void {
    this.inputs.performer.assignment.firstVoice = song ? VOICES - MAX_COURSES : 0
    this.songPlayer.load(song, keepTransport)
  }

  /** Applies to a song that came unprepared. */
  private prepareSongAgain(command: EngineCommand): void {
    const song = this.songPreparer.follow(command)
    if (song) this.songPlayer.load(song, true)
  }

  private set(path: ParameterPath, requested: number): void {
    if (Number.isNaN(requested)) return
    const value = clampValue(PARAMETERS[path], requested)
    if (isSoundPath(path)) {
      this.ensemble.set(path, value)
      return this.guitar.set(path, value)
    }
    // Setting the articulation overrides a key switch, even if the value is the same.
    if (this.settings[path] === value && path !== 'play.articulation') return
    this.settings[path] = asSmallInteger(value)
    this.inputs.handleSettingChange(path)
    if (path === 'pattern.tempo') this.ensemble.setTempo(value)
    this.sync.handleSettingChange(path)
  }

  private loadPreset(preset: Preset): void {
    const board = new Fretboard(preset)
    const retuned = !board.equals(this.voices.board)
    const sound = { ...defaultSound(), ...preset.sound }
    this.guitar.load(preset.instrument, sound)
    this.ensemble.loadUserSound(sound)
    this.voices.retune(board)
    if (!retuned) return
    this.inputs.performer.retune(board)
    this.songPlayer.retune(board)
  }
}
