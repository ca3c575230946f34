import { clamp } from '../../dsp/units'
import type { EngineView, Transport } from '../../events'
import type { NumberReader, NumberWriter } from '../../number-stream'
import type { SongSnapshot } from '../../snapshot'
import type { Clock, Scheduled } from '../clock'
import type { Fretboard } from '../fretboard'
import type { Performer } from '../modes/performer'
import type { Metronome } from '../sequencer/metronome'
import { CuePlayer } from './cue-player'
import type { Ensemble } from './ensemble'
import type { PreparedSong } from './prepared-song'
import { SongClicks, TIME_TOLERANCE } from './song-clicks'

const SHORTEST_LOOP_SECONDS = 0.1
const [SLOWEST, FASTEST] = [1 / 16, 16]

/** A song's transport. The song has performers of its own, so that the user can play along. */
export class SongPlayer implements Scheduled {
  due = Infinity
  private readonly cues: CuePlayer
  private readonly clicks: SongClicks
  private loaded = false
  private duration = 0
  private playing = false
  private loop = false
  private speed = 1
  private range: SongSnapshot['range'] = null
  private speedUp: SongSnapshot['speedUp'] = null
  private countIn = false
  private muted: number[] = []
  private soloed: number[] = []
  private shownPart = 0
  /** The song's time at `anchorFrame`. During a count-in it is before `startSeconds`. */
  private anchorSeconds = 0
  private anchorFrame = 0
  /** Where playing began, or will begin after the count-in. */
  private startSeconds = 0
  /** What is due next. */
  private nextStep: 'cue' | 'beat' | 'end' = 'end'

  constructor(
    private readonly clock: Clock,
    private readonly ensemble: Ensemble,
    metronome: Metronome,
  ) {
    this.cues = new CuePlayer(ensemble)
    this.clicks = new SongClicks(metronome)
  }

  /** The first performer on the user's instrument. Only it can be in chords mode. */
  get performer(): Performer {
    return this.ensemble.user.performers[0]
  }

  get running(): boolean {
    return this.playing
  }

  /** The song's neck that plays the part that is shown; NONE if there is no such part. */
  get shownNeck(): number {
    return this.cues.neckOf(this.shownPart)
  }

  writeView(writer: NumberWriter): void {
    if (!writer.flag(this.loaded)) return
    writer.flag(this.playing)
    writer.number(this.position())
  }

  static readView(reader: NumberReader): EngineView['song'] {
    return reader.flag() ? { playing: reader.flag(), position: reader.number() } : null
  }

  writeSnapshot(writer: NumberWriter): void {
    const { range, speedUp } = this
    this.writeView(writer)
    if (!this.loaded) return
    writer.flag(this.loop)
    writer.number(this.speed)
    writer.flag(range !== null)
    if (range) {
      writer.number(range.start)
      writer.number(range.end)
    }
    writer.flag(speedUp !== null)
    if (speedUp) {
      writer.number(speedUp.step)
      writer.number(speedUp.limit)
    }
    writer.flag(this.countIn)
    writer.number(Math.max(0, this.startSeconds - this.time()) / this.speed)
    writer.flag(this.clicks.on)
    writer.numbers(this.muted)
    writer.numbers(this.soloed)
    writer.number(this.shownPart)
  }

  static readSnapshot(reader: NumberReader): SongSnapshot | null {
    const view = SongPlayer.readView(reader)
    return (
      view && {
        playing: view.playing,
        position: view.position,
        loop: reader.flag(),
        speed: reader.number(),
        range: reader.flag() ? { start: reader.number(), end: reader.number() } : null,
        speedUp: reader.flag() ? { step: reader.number(), limit: reader.number() } : null,
        countIn: reader.flag(),
        countInLeft: reader.number(),
        metronome: reader.flag(),
        muted: reader.numbers(),
        soloed: reader.numbers(),
        shownPart: reader.number(),
      }
    )
  }

  /** A count-in that was running starts again. */
  restore(snapshot: SongSnapshot | null): void {
    if (!snapshot) return this.transport({ playing: false })
    this.transport({ ...snapshot, countIn: snapshot.countInLeft > 0 })
    this.countIn = !!snapshot.countIn
  }

  load(song: PreparedSong | null, keepTransport = false): void {
    const goesOn = this.cues.load(song)
    const keep = keepTransport && this.loaded && song !== null
    this.loaded = song !== null
    this.duration = song?.duration ?? 0
    this.clicks.load(song?.beats ?? null)
    if (!keep) {
      const parts = { muted: [], soloed: [], shownPart: 0 }
      return this.transport({ playing: false, position: 0, range: null, ...parts })
    }
    this.cues.setAudible(this.muted, this.soloed)
    if (!goesOn) this.transport({ position: this.position() })
  }

  retune(board: Fretboard): void {
    this.cues.retune(board)
  }

  transport(change: Transport): void {
    const { position, speed } = change
    const before = this.position()
    this.anchorSeconds = this.time()
    this.anchorFrame = this.clock.frame
    if (speed !== undefined && speed > 0) this.speed = clamp(speed, SLOWEST, FASTEST)
    this.setOptions(change)

    const wasPlaying = this.playing
    this.playing = this.loaded && (change.playing ?? wasPlaying)
    if (wasPlaying && !this.playing) {
      this.cues.release()
      if (this.anchorSeconds < before) this.clicks.seek(before)
      this.anchorSeconds = before
    }
    const target = position === undefined ? before : clamp(position || 0, 0, this.duration)
    if (this.loop && this.range && target >= this.range.end) this.seek(this.range.start)
    else if (position !== undefined) this.seek(target)
    if (this.playing && !wasPlaying && this.countIn) {
      this.startSeconds = this.anchorSeconds
      this.clicks.countInTo(this.startSeconds)
      this.anchorSeconds = Math.min(this.startSeconds, this.clicks.time)
    }
    this.schedule()
  }

  run(): void {
    while (this.due <= this.clock.frame) {
      if (this.nextStep === 'cue') this.cues.playNext()
      else if (this.nextStep === 'beat') this.clicks.play()
      else this.finishPass()
      this.schedule()
    }
  }

  private setOptions({
    loop,
    range,
    speedUp,
    countIn,
    metronome,
    muted,
    soloed,
    shownPart,
  }: Transport): void {
    this.loop = loop ?? this.loop
    this.countIn = countIn ?? this.countIn
    this.clicks.on = metronome ?? this.clicks.on
    this.shownPart = shownPart ?? this.shownPart
    if (speedUp !== undefined)
      this.speedUp = speedUp && speedUp.step > 0 && speedUp.limit > 0 ? { ...speedUp } : null
    if (range !== undefined) {
      const start = clamp(range?.start ?? 0, 0, this.duration)
      // The last bar may end after the song does.
      const end = Math.max(range?.end ?? 0, start + SHORTEST_LOOP_SECONDS)
      this.range = range && range.end > start && Number.isFinite(end) ? { start, end } : null
    }
    if (!muted && !soloed) return
    this.muted = [...(muted ?? this.muted)]
    this.soloed = [...(soloed ?? this.soloed)]
    this.cues.setAudible(this.muted, this.soloed)
  }

  /** The song's time in seconds, which during a count-in is before the position. */
  private time(): number {
    const frames = this.playing ? this.clock.frame - this.anchorFrame : 0
    return this.anchorSeconds + (frames / this.clock.sampleRate) * this.speed
  }

  private position(): number {
    return Math.min(this.duration, Math.max(this.startSeconds, this.time()))
  }

  private finishPass(): void {
    const { speedUp } = this
    this.cues.finish()
    this.playing = this.loop
    if (this.loop && speedUp && this.speed < speedUp.limit)
      this.speed = Math.min(FASTEST, speedUp.limit, Math.round((this.speed + speedUp.step) * 1e6) / 1e6)
    this.moveTo(this.loop && this.range ? this.range.start : 0)
  }

  private seek(seconds: number): void {
    this.cues.release()
    this.performer.heldChord.setShape(null)
    this.moveTo(seconds)
  }

  private moveTo(seconds: number): void {
    this.cues.chase(seconds)
    this.clicks.seek(seconds)
    this.anchorSeconds = this.startSeconds = seconds
    this.anchorFrame = this.clock.frame
  }

  private schedule(): void {
    const { cues, clicks } = this
    const range = this.loop ? this.range : null
    const end = range ? range.end : Math.max(this.loop ? SHORTEST_LOOP_SECONDS : 0, this.duration)
    // What lies at the very end of a range belongs to the bar after it.
    const cueTime = !range || cues.time < end - TIME_TOLERANCE ? cues.time : Infinity
    const beatTime = clicks.time < end - TIME_TOLERANCE ? clicks.time : Infinity
    this.nextStep = cueTime <= Math.min(beatTime, end) ? 'cue' : beatTime < end ? 'beat' : 'end'
    const seconds = (Math.min(cueTime, beatTime, end) - this.anchorSeconds) / this.speed
    this.due = this.playing ? this.anchorFrame + Math.round(seconds * this.clock.sampleRate) : Infinity
  }
}
