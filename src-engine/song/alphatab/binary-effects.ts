import { type io, model } from '@coderline/alphatab'
import { pitchClass } from '../../music/theory/notes'
import { harmonicAt, nodeOf } from '../score/harmonics'
import type { ImporterSteps } from './importer-steps'
import { BEND_END } from './names'

/* Corrections to the bends and harmonics that alphaTab reads from Guitar Pro 3 to 5. */

const { BendPoint, BendType, HarmonicType, WhammyType } = model

const OCTAVE_FRET = 12
/** The file's unit of pitch, in which 100 is a whole tone. */
const UNITS_PER_QUARTER_TONE = 25
/** In semitones above the fretted note. */
const HARMONICS = [12, 19, 24, 28, 31, 34, 36]

/** alphaTab removes middle points when it classifies a curve. It skips a curve that has a type, so each gets one. */
export function keepBendPoints(steps: ImporterSteps): void {
  const readBeat = steps.readBeat.bind(steps)
  steps.readBeat = (track, bar, voice) => {
    readBeat(track, bar, voice)
    const beat = voice.beats[voice.beats.length - 1]
    if (beat.hasWhammyBar) beat.whammyBarType = WhammyType.Dive
    for (const note of beat.notes) if (note.hasBend) note.bendType = BendType.Bend
  }
}

/**
 * Version 3 stores a dip of the tremolo arm as its depth, which alphaTab skips. It stores an artificial harmonic as a
 * flag, which means an octave, and alphaTab takes the note's own fret as the distance to the node.
 */
export function readVersion3Effects(steps: ImporterSteps, buffer: io.ByteBuffer): void {
  const [readBeat, readBeatEffects] = [steps.readBeat.bind(steps), steps.readBeatEffects.bind(steps)]
  const bytes = buffer.getBuffer()
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  steps.readBeatEffects = (beat) => {
    const at = buffer.position
    const isDip = view.getUint8(at) & 0x20 && view.getUint8(at + 1) === 0
    const depth = isDip ? view.getInt32(at + 2, true) / UNITS_PER_QUARTER_TONE : 0
    if (depth !== 0)
      [0, -depth, 0].forEach((value, i) => beat.addWhammyBarPoint(new BendPoint((i * BEND_END) / 2, value)))
    return readBeatEffects(beat)
  }
  steps.readBeat = (track, bar, voice) => {
    readBeat(track, bar, voice)
    for (const note of voice.beats[voice.beats.length - 1].notes)
      if (note.harmonicType === HarmonicType.Artificial) note.harmonicValue = OCTAVE_FRET
  }
}

/**
 * Version 5 stores an artificial harmonic as a pitch class, an accidental and a number of octaves, and a tapped one
 * as the fret that is tapped. alphaTab takes both as a distance in frets.
 */
export function readVersion5Harmonics(steps: ImporterSteps, buffer: io.ByteBuffer): void {
  const read = steps.readArtificialHarmonic.bind(steps)
  const signed = new Int8Array(buffer.getBuffer())
  steps.readArtificialHarmonic = (note) => {
    const data = signed.subarray(buffer.position + 1)
    read(note)
    if (note.harmonicType === HarmonicType.Tap && data[0] > note.fret)
      note.harmonicValue = nodeOf(harmonicAt(data[0] - note.fret))
    if (note.harmonicType !== HarmonicType.Artificial) return
    const [natural, accidental, octaves] = data
    const interval = pitchClass(natural + accidental - note.stringTuning - note.fret)
    const written = HARMONICS.find((semitones) => semitones % 12 === interval && semitones >= 12 * octaves)
    note.harmonicValue = written ? nodeOf(written) : OCTAVE_FRET
  }
}
