import type { model } from '@coderline/alphatab'
import { strToU8 } from 'fflate/browser'
import { InputError } from '../../input-error'
import { decodeText, quote } from '../../text'
import { markWarnings } from '../alphatab/guitar-pro'
import { compact, tupletFactor, type Corrections } from '../alphatab/read-beats'
import {
  assembleScore,
  drumWarnings,
  fromBytes,
  loadWithAlphaTab,
  notesOfPart,
  readStaff,
} from '../alphatab/read-score'
import { readXml, writeXml } from '../container/xml'
import { MAX_XML_BYTES } from '../limits'
import type { Note, Score } from '../score/score'
import { prepareDocument } from './document'
import type { NoteMarks } from './note-marks'
import { distinctStaves, settleStrings } from './staves'

const notesOfStaff = ({ bars }: model.Staff): model.Note[] =>
  bars.flatMap(({ voices }) => voices.flatMap(({ beats }) => beats.flatMap(({ notes }) => notes)))

/** alphaTab numbers its notes as it meets them, so they can be paired with the document's. */
function corrections(name: string, staves: model.Staff[], marks: (NoteMarks | null)[]): Corrections {
  const notes = staves.flatMap(notesOfStaff).sort((a, b) => a.id - b.id)
  if (notes.length !== marks.length) throw new InputError(`${name} is a MusicXML file, but has damaged notes`)
  const marksOf = new Map(notes.map((note, i) => [note, marks[i]]))
  return {
    note: (source, note) => {
      const own = marksOf.get(source)
      return own ? compact({ ...note, ...own, whammy: undefined }) : null
    },
    beat: (source, beat) =>
      compact({
        ...beat,
        whammy: source.notes.map((note) => marksOf.get(note)?.whammy).find(Boolean),
        // Each beam or flag halves the length of a stroke, as a tremolo mark does. A tuplet shortens it too.
        tremolo: beat.tremolo && (beat.tremolo * tupletFactor(source)) / Math.max(1, source.duration / 4),
      }),
  }
}

/** A slide under a slur reaches its note without a second pluck, so the note before it does not slide as well. */
function dropShiftsIntoSlurs({ parts }: Score): void {
  for (const part of parts) {
    const latest = new Map<number | undefined, Note>()
    for (const note of notesOfPart(part)) {
      const previous = latest.get(note.string)
      if (note.legato && previous?.slideOut === 'shift') {
        delete previous.slideOut
        note.legato = 'slide'
      }
      latest.set(note.string, note)
    }
  }
}

/** Reads a MusicXML score, partwise or timewise. */
export function readMusicXml(name: string, bytes: Uint8Array): { score: Score; warnings: string[] } {
  const text = decodeText(name, bytes, MAX_XML_BYTES)
  const document = prepareDocument(name, readXml(name, text, /<score-(part|time)wise[\s>]/))
  if (!document.notes.some(Boolean))
    throw new InputError(`${name} has ${document.notes.length > 0 ? 'only drums' : 'no notes to play'}`)
  const source = loadWithAlphaTab(name, 'MusicXML', fromBytes(strToU8(writeXml(document.root))))
  const sources = source.tracks.flatMap((track) => track.staves)
  const correct = corrections(name, sources, document.notes)
  const all = sources.map((staff) => readStaff(staff, correct))
  const drums = all.filter(
    ({ source, part }) =>
      source.isPercussion ||
      document.isDrums[source.track.index] ||
      (notesOfPart(part).length === 0 && notesOfStaff(source).length > 0),
  )
  const staves = distinctStaves(
    all.filter((staff) => !drums.includes(staff)),
    ({ source }) => document.tabStaves[source.track.index].has(source.index + 1),
  )
  const guesses = staves.flatMap(({ part }) =>
    settleStrings(part).map((guess) => `${name}: ${quote(part.name)} ${guess}`),
  )

  // alphaTab has no beat for a `forward` at the end of a bar.
  for (const staff of staves)
    staff.lengths = staff.lengths.map((length, i) => Math.max(length, document.lengths[i] ?? 0))
  const { score, warnings } = assembleScore(name, source, staves, () => true)
  const none = { endings: undefined, signs: undefined, jumps: undefined }
  score.bars = score.bars.map((bar, i) => compact({ ...bar, ...none, ...document.bars[i] }))
  dropShiftsIntoSlurs(score)
  const isLeadSheet =
    score.parts.every(({ tuning }) => !tuning) &&
    score.parts.some(({ bars }) => bars.flat().some(({ chord }) => chord))
  if (isLeadSheet) warnings.push(`${name}: its chord symbols are not played`)
  const leftOut = drumWarnings(
    name,
    drums.map(({ part }) => part),
  )
  return { score, warnings: [...leftOut, ...guesses, ...warnings, ...markWarnings(name, source)] }
}
