import { Environment, io, model, type Settings } from '@coderline/alphatab'
import { keepBendPoints, readVersion3Effects, readVersion5Harmonics } from './binary-effects'
import type { ImporterSteps } from './importer-steps'

/** Some writers leave out the last bytes of a file, which hold no music. */
const MOST_MISSING_BYTES = 2
const SIXTY_FOURTH_CODE = 4

/** alphaTab reads on past the end of a file, and makes notes of nothing. This buffer throws there. */
function strictBuffer(bytes: Uint8Array): io.ByteBuffer {
  const buffer = io.ByteBuffer.fromBuffer(bytes)
  const readByte = buffer.readByte.bind(buffer)
  let missing = 0
  buffer.readByte = () => {
    const byte = readByte()
    if (byte < 0 && ++missing > MOST_MISSING_BYTES) throw new RangeError('The file ends too soon')
    return Math.max(0, byte)
  }
  return buffer
}

/**
 * A beat lists its strings as the bits of a byte, from bit 6 down. Some writers set a bit for a string that the
 * track lacks. alphaTab does not read that note, and so loses its place in the file. This reads and drops it.
 */
function skipStrayNotes(steps: ImporterSteps, buffer: io.ByteBuffer, count: () => void): void {
  const [readBeat, readNote] = [steps.readBeat.bind(steps), steps.readNote.bind(steps)]
  let strings: number | null = null
  const skip = (track: model.Track, bar: model.Bar, voice: model.Voice) => {
    readNote(track, bar, new model.Voice(), Object.assign(new model.Beat(), { voice }), 0)
    count()
  }
  const beginNotes = (...place: Parameters<typeof skip>): number => {
    const bits = buffer.getBuffer()[buffer.position - 1]
    if (bits & 0x80) skip(...place)
    return bits
  }
  steps.readNote = (track, bar, voice, beat, string) => {
    strings ??= beginNotes(track, bar, voice)
    return readNote(track, bar, voice, beat, string)
  }
  steps.readBeat = (track, bar, voice) => {
    readBeat(track, bar, voice)
    const bits = strings ?? beginNotes(track, bar, voice)
    for (let bit = 6 - bar.staff.tuning.length; bit >= 0; bit--)
      if (bits & (1 << bit)) skip(track, bar, voice)
    strings = null
  }
}

/**
 * A beat's duration is stored as a code: 0 is a quarter note, and each step halves it. alphaTab reads a code beyond
 * a 64th note as a quarter note. Some converters write such beats for notes of no length, and pad them with rests.
 * Here such a rest is dropped, and such a note takes the time of the rest after it, or else becomes a grace note.
 */
function readVeryShortBeats(steps: ImporterSteps, buffer: io.ByteBuffer): void {
  const readBeat = steps.readBeat.bind(steps)
  const signed = new Int8Array(buffer.getBuffer())
  let shortNote: model.Beat | null = null
  steps.readBeat = (track, bar, voice) => {
    const hasStatusByte = signed[buffer.position] & 0x40
    const isShort = signed[buffer.position + (hasStatusByte ? 2 : 1)] > SIXTY_FOURTH_CODE
    readBeat(track, bar, voice)
    const [before, beat] = [voice.beats.at(-2), voice.beats[voice.beats.length - 1]]
    if (isShort) beat.duration = model.Duration.SixtyFourth
    if (beat.notes.length > 0) {
      if (isShort) [shortNote, beat.graceType] = [beat, model.GraceType.BeforeBeat]
    } else if (isShort && beat.automations.length === 0) voice.beats.pop()
    else if (before === shortNote) {
      const { duration, dots, tupletNumerator, tupletDenominator } = beat
      Object.assign(before, {
        duration,
        dots,
        tupletNumerator,
        tupletDenominator,
        graceType: model.GraceType.None,
      })
      before.automations.push(...beat.automations)
      shortNote = null
      voice.beats.pop()
    }
  }
}

/** alphaTab drops a tempo change if the bar has another of the same value, wherever in the bar that is. */
function keepRepeatedTempos(steps: ImporterSteps): void {
  const readBeat = steps.readBeat.bind(steps)
  steps.readBeat = (track, bar, voice) => {
    readBeat(track, bar, voice)
    const tempo = voice.beats.at(-1)?.getAutomation(model.AutomationType.Tempo)
    const { tempoAutomations } = bar.masterBar
    if (tempo && tempoAutomations.at(-1) !== tempo) tempoAutomations.push(tempo)
  }
}

/** Collects the dynamic of each note as it is read. alphaTab later gives all notes of a beat the same one. */
function collectDynamics(steps: ImporterSteps): Map<model.Note, model.DynamicValue> {
  const readNote = steps.readNote.bind(steps)
  const dynamics = new Map<model.Note, model.DynamicValue>()
  steps.readNote = (...place) => {
    const note = readNote(...place)
    dynamics.set(note, note.dynamics)
    return note
  }
  return dynamics
}

/** Reads a file of Guitar Pro 3, 4 or 5. `onStrayNote` is called for each note on a string that its track lacks. */
export function importBinary(bytes: Uint8Array, settings: Settings, onStrayNote: () => void): model.Score {
  const [importer] = Environment.buildImporters()
  const buffer = strictBuffer(bytes)
  const version = Number(String.fromCharCode(bytes[21]))
  const steps = importer as unknown as ImporterSteps
  const dynamics = collectDynamics(steps)
  keepRepeatedTempos(steps)
  if (version === 3) readVersion3Effects(steps, buffer)
  if (version === 5) readVersion5Harmonics(steps, buffer)
  keepBendPoints(steps)
  // In version 5 more bytes follow the notes of a beat, and no files with stray notes are known.
  if (version !== 5) skipStrayNotes(steps, buffer, onStrayNote)
  readVeryShortBeats(steps, buffer)
  importer.init(buffer, settings)
  const score = importer.readScore()
  for (const [note, dynamic] of dynamics) note.dynamics = dynamic
  return score
}
