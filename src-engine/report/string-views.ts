import type { StringView } from '../events'
import { DISPLACEMENT_POINTS } from '../guitar/guitar'
import { NONE } from '../music/fingering/note-table'
import type { NumberReader, NumberWriter } from '../number-stream'
import type { HeldChord } from '../player/modes/held-chord'
import type { Performer } from '../player/modes/performer'
import type { Ensemble, SongInstrument } from '../player/song/ensemble'
import type { Voice } from '../player/voices/voice'

const shape = new Float32Array(DISPLACEMENT_POINTS)

/** Whether `a` is shown rather than `b`: an unreleased note comes first, and then the newer. */
const hasDisplayPriority = (a: Voice, b: Voice): boolean =>
  (a.hold === 'released') === (b.hold === 'released') ? a.onsetFrame > b.onsetFrame : b.hold === 'released'

/** The voice of either performer that is shown on a course. A free string is on the course whose parameters it uses. */
function shownVoice({ voices }: SongInstrument, course: number, first: Performer, second: Performer) {
  let shown: Voice | null = null
  for (let i = 0; i < voices.all.length; i++) {
    const voice = voices.all[i]
    if (voice.course !== course || !voices.isSounding(voice)) continue
    if (!first.sustain.owns(voice) && !second.sustain.owns(voice)) continue
    if (!shown || hasDisplayPriority(voice, shown)) shown = voice
  }
  return shown
}

const isAudible = ({ guitar }: SongInstrument, voice: Voice | null): boolean =>
  voice !== null && guitar.level[voice.index] > 0

/** Frets are counted from `capo`. */
function writeString(
  writer: NumberWriter,
  { guitar, voices: { board } }: SongInstrument,
  course: number,
  voice: Voice | null,
  heldChord: HeldChord,
  capo: number,
): void {
  const fingered = voice && (voice.hold !== 'released' || !heldChord.holding)
  const fret = fingered ? board.fretOf(course, voice.note) : heldChord.frets[course]
  writer.optional(fret === NONE ? null : Math.max(0, fret + board.instrument.capo - capo))
  writer.flag(voice !== null)
  if (!voice) return
  writer.number(guitar.level[voice.index])
  writer.number(guitar.hertz[voice.index])
  writer.number(guitar.bend[voice.index])
  guitar.readDisplacement(voice.index, shape, 0)
  writer.numbers(shape)
}

export function readString(reader: NumberReader): StringView {
  const fret = reader.optional()
  if (!reader.flag()) return { fret, level: 0, hertz: 0, bend: 0, shape: [] }
  return {
    fret,
    level: reader.number(),
    hertz: reader.number(),
    bend: reader.number(),
    shape: reader.numbers(),
  }
}

/** Writes a list of the user's strings. Where those are silent, it has the strings of the song's `neck`, if any. */
export function writeStrings(
  writer: NumberWriter,
  { user, performers, instrumentOfNeck }: Ensemble,
  performer: Performer,
  neck: number,
  heldChord: HeldChord,
): void {
  const part = neck === NONE ? performer : performers[neck]
  const partInstrument = neck === NONE ? user : instrumentOfNeck[neck]
  const shared = partInstrument === user
  const { courses, instrument } = user.voices.board
  writer.number(courses)
  for (let course = 0; course < courses; course++) {
    const own = shownVoice(user, course, performer, shared ? part : performer)
    const other = shared || isAudible(user, own) ? null : shownVoice(partInstrument, course, part, part)
    if (isAudible(partInstrument, other))
      writeString(writer, partInstrument, course, other, part.heldChord, instrument.capo)
    else writeString(writer, user, course, own, heldChord, instrument.capo)
  }
}
