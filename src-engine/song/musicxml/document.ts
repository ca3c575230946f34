import { XmlText, type XmlElement } from '@rgrove/parse-xml'
import { InputError } from '../../input-error'
import { DRUM_CHANNEL } from '../../midi-messages'
import { all, element, elements, first, numberAt, textAt } from '../container/xml'
import { checkBarCount, checkPartCount } from '../limits'
import { readBarMarks, type BarMarks } from './bar-marks'
import { readDynamics } from './dynamics'
import { rewriteHarmony } from './harmony'
import { followDirection, noteMarks, PartContext, type NoteMarks } from './note-marks'
import { placeNodes, rewriteLeadingBackups } from './positions'
import { slurredNotes } from './slurs'

/** The highest number of a staff or a voice, and the most lines of a staff. alphaTab makes all up to that number. */
const HIGHEST_NUMBER = 32
/** In quarter notes. */
const BEAT_UNITS: Record<string, number> = { whole: 4, half: 2, quarter: 1, eighth: 0.5, '16th': 0.25 }

/** A MusicXML document in the form that alphaTab reads correctly, and what it would miss. */
export interface PreparedDocument {
  root: XmlElement
  /** For each note with a pitch or a drum, in the document's order. */
  notes: (NoteMarks | null)[]
  bars: BarMarks[]
  /** How far any part fills each bar, in quarter notes. */
  lengths: number[]
  /** For each part, the numbers of its tablature staves. */
  tabStaves: Set<number>[]
  /** For each part, whether it is on MIDI channel 10. Some programs write drums there as pitched notes. */
  isDrums: boolean[]
}

/** The measures of each part by its id. In a timewise score the parts are inside the measures. */
function measuresByPart(root: XmlElement): Map<string, XmlElement[]> {
  const parts = new Map(elements(root, 'part').map((part) => [part.attributes.id, elements(part, 'measure')]))
  for (const measure of elements(root, 'measure'))
    for (const { attributes, children } of elements(measure, 'part')) {
      if (!parts.has(attributes.id)) parts.set(attributes.id, [])
      parts.get(attributes.id)?.push(element('measure', measure.attributes, ...children))
    }
  return parts
}

/** alphaTab reads a tempo correctly only from the `sound` of a `direction`. */
function withTempoAsSound(node: XmlElement): XmlElement[] {
  if (node.name === 'sound' && node.attributes.tempo) return [element('direction', {}, node), node]
  if (node.name !== 'direction') return [node]
  const metronome = first(node, 'direction-type', 'metronome')
  const unit =
    BEAT_UNITS[textAt(metronome, 'beat-unit') ?? ''] * (2 - 2 ** -all(metronome, 'beat-unit-dot').length)
  const bpm = unit * Number(/\d+(\.\d+)?/.exec(textAt(metronome, 'per-minute') ?? '')?.[0])
  node.children = elements(node).filter((child) => child.name !== 'offset' && !first(child, 'metronome'))
  if (bpm > 0 && !first(node, 'sound')?.attributes.tempo)
    node.children.push(element('sound', { tempo: String(bpm) }))
  // It reads swing only from a `sound` outside one.
  return [node, ...all(node, 'sound').filter((sound) => first(sound, 'swing'))]
}

/** A cue note is not played, but takes time. */
function withoutCues(node: XmlElement): XmlElement[] {
  if (node.name !== 'note' || !first(node, 'cue')) return [node]
  return first(node, 'chord') ? [] : [element('forward', {}, ...all(node, 'duration'))]
}

function checkNumbers(name: string, node: XmlElement): void {
  const counts = ['staff', 'staves', 'staff-lines', 'frame-strings'].includes(node.name)
  const numbered = ['clef', 'staff-details', 'key', 'transpose', 'measure-style'].includes(node.name)
  const value = counts
    ? node.text
    : numbered
      ? node.attributes.number
      : node.name === 'staff-tuning'
        ? node.attributes.line
        : ''
  if (Number.parseInt(value) > HIGHEST_NUMBER)
    throw new InputError(`${name} has too many staves or lines: the limit is ${HIGHEST_NUMBER}`)
  for (const child of elements(node)) checkNumbers(name, child)
}

function followAttributes(attributes: XmlElement, context: PartContext, tabStaves: Set<number>): void {
  for (const transpose of all(attributes, 'transpose')) {
    const semitones =
      (numberAt(transpose, 'chromatic') ?? 0) + 12 * (numberAt(transpose, 'octave-change') ?? 0)
    context.transpose.set(Number(transpose.attributes.number ?? 0), semitones)
  }
  for (const clef of all(attributes, 'clef'))
    if (textAt(clef, 'sign')?.toUpperCase() === 'TAB') tabStaves.add(Number(clef.attributes.number ?? 1))
  // alphaTab takes the number of strings from the number of lines.
  for (const details of all(attributes, 'staff-details')) {
    const strings = all(details, 'staff-tuning').length
    if (strings === 0) continue
    const others = elements(details).filter(({ name }) => name !== 'staff-lines')
    details.children = [element('staff-lines', {}, new XmlText(String(strings))), ...others]
  }
}

function preparePart(name: string, measures: XmlElement[], document: PreparedDocument): void {
  const context = new PartContext()
  const tabStaves = new Set<number>()
  const voices = new Map<string, number>()
  for (const measure of measures)
    measure.children = elements(measure).flatMap(withTempoAsSound).flatMap(withoutCues)
  const { placed, lengths } = placeNodes(measures)
  lengths.forEach((length, i) => (document.lengths[i] = Math.max(length, document.lengths[i] ?? 0)))
  const velocityOf = readDynamics(placed)
  const slurred = slurredNotes(measures.flatMap((measure) => elements(measure, 'note')))
  placed.forEach(({ node, at }, i) => {
    if (node.name === 'attributes') followAttributes(node, context, tabStaves)
    if (node.name === 'direction') followDirection(node, context)
    if (node.name === 'harmony') rewriteHarmony(node)
    if (node.name !== 'note') return
    if (first(node, 'pitch') ?? first(node, 'unpitched')) {
      const marks = noteMarks(node, context, slurred.has(node))
      document.notes.push(marks && { ...marks, velocity: velocityOf({ node, at }) })
    }
    if (!first(placed.at(i + 1)?.node, 'chord')) context.next = null
    for (const voice of all(node, 'voice')) {
      if (!voices.has(voice.text)) voices.set(voice.text, Math.min(HIGHEST_NUMBER, voices.size + 1))
      voice.children = [new XmlText(String(voices.get(voice.text)))]
    }
    // In MusicXML an upward arpeggio rises in pitch, which on a guitar is a downstroke.
    for (const { attributes } of all(node, 'notations', 'arpeggiate'))
      attributes.direction = attributes.direction === 'down' ? 'up' : 'down'
  })
  measures.forEach(rewriteLeadingBackups)
  checkBarCount(name, measures.length)
  readBarMarks(measures, document.bars)
  document.tabStaves.push(tabStaves)
}

/** Changes the elements under `source`. */
export function prepareDocument(name: string, source: XmlElement): PreparedDocument {
  checkNumbers(name, source)
  const parts = [...measuresByPart(source)]
  checkPartCount(name, parts.length)
  const listed = all(source, 'part-list', 'score-part')
  const root = element('score-partwise', {})
  const document: PreparedDocument = { root, notes: [], bars: [], lengths: [], tabStaves: [], isDrums: [] }
  for (const [, measures] of parts) preparePart(name, measures, document)
  const list = parts.map(([id], i) => {
    const entry = listed.find(({ attributes }) => attributes.id === id) ?? listed.at(i)
    document.isDrums.push(numberAt(entry, 'midi-instrument', 'midi-channel') === DRUM_CHANNEL + 1)
    return element('score-part', { id: `P${i}` }, ...(entry?.children ?? []))
  })
  root.children = [
    ...elements(source).filter(({ name }) => !['part-list', 'part', 'measure'].includes(name)),
    element('part-list', {}, ...list),
    ...parts.map(([, measures], i) => element('part', { id: `P${i}` }, ...measures)),
  ]
  return document
}
