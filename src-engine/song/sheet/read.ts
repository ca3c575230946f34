import { InputError } from '../../input-error'
import type { Instrument } from '../../music/instrument'
import type { Pattern } from '../../music/rhythm/pattern'
import { parseChord } from '../../music/theory/chord'
import { normaliseName } from '../../suggest'
import { fileStem, quote } from '../../text'
import type { Bar, Score } from '../score/score'
import { playedBars } from '../score/timeline'
import type { Song } from '../song'
import { unrollSections, type BarStyle } from './sections'
import { spellingOf, transposeChord } from './chord-names'
import type { SheetLine } from './chord-sheet'
import { MAX_TITLE_LENGTH, type Timing } from './header'
import type { ParsedLine } from './lines'
import { chordsIn, type ParsedSheet } from './parse'
import { SheetShapes } from './sheet-shapes'
import { rhythmOf, SheetStrummer, type Rhythm } from './strum'

const DEFAULT_TEMPO = 100
const MAX_CHORDS = 500
const ONE_STROKE_A_BEAT: Pattern = { name: 'Down', stepsPerBeat: 1, steps: 'D! D D D' }

/** The patterns that a sheet can name, and the one that strums it where it names none. */
export interface SheetPatterns {
  patterns: readonly Pattern[]
  chosen?: Pattern
}

/** Gives each chord its usual spelling, and applies `{transpose}`. */
function normaliseChords({ lines, shapes }: ParsedSheet, guesses: Set<string>): ParsedSheet['shapes'] {
  const texts = lines.flatMap((line) => (line.kind === 'music' ? line.cells.map(({ lyrics }) => lyrics) : []))
  const symbols = chordsIn(lines).map(({ name }) => name)
  const spelling = spellingOf(symbols, ![...texts, ...symbols].some((text) => /[a-z]/.test(text)))
  for (const guess of spelling.guesses) guesses.add(guess)
  const usual = (symbol: string): string => parseChord(spelling.respell(symbol))?.name ?? symbol
  let semitones = 0
  for (const line of lines) {
    if (line.kind === 'transpose') semitones = line.semitones
    for (const chord of chordsIn([line])) {
      chord.name = transposeChord(usual(chord.name), semitones)
      if (semitones) chord.text = chord.name
    }
  }
  return new Map([...shapes].map(([name, frets]) => [usual(name), frets]))
}

const timingText = ({ tempo, timeSignature }: Timing): string =>
  [tempo && `Tempo: ${tempo}`, timeSignature && `Time: ${timeSignature.join('/')}`].filter(Boolean).join(', ')

function shownLine(line: ParsedLine): SheetLine {
  if (line.kind === 'timing') return { kind: 'comment', text: timingText(line.timing) }
  if (line.kind === 'pattern') return { kind: 'comment', text: `Pattern: ${line.name}` }
  if (line.kind === 'transpose' || (line.kind === 'section' && !line.text)) return { kind: 'blank', text: '' }
  if (line.kind === 'section')
    return { kind: 'section', text: line.text + (line.times > 1 ? ` ×${line.times}` : '') }
  if (line.kind !== 'music') return { kind: line.kind, text: line.text }
  const cells = line.cells.map(({ symbol, lyrics }) => ({
    symbol: symbol?.text ?? '',
    lyrics,
    isChord: symbol?.kind === 'chord',
  }))
  return { kind: 'music', cells }
}

/** Without a title line, a first line of words that stands apart from the song is the title. */
function titleOf({ header, lines }: ParsedSheet): string | undefined {
  const [first, second, third] = lines.slice(
    Math.max(
      0,
      lines.findIndex(({ kind }) => kind !== 'blank'),
    ),
  )
  const wordsOf = (line?: ParsedLine) =>
    line?.kind === 'music' && !line.cells[0].symbol && line.cells.length === 1 ? line.cells[0].lyrics : ''
  const standsApart = second?.kind !== 'music' || (wordsOf(second) && third?.kind !== 'music')
  return header.title || (standsApart && wordsOf(first).length <= 80 ? wordsOf(first) : undefined)
}

function unknownWords(lines: readonly ParsedLine[]): string[] {
  const found = lines.flatMap((line) =>
    (line.kind === 'music' ? line.cells : []).flatMap(({ symbol }) =>
      symbol?.kind === 'unknown' ? [`${quote(symbol.text)} in line ${line.number}`] : [],
    ),
  )
  if (found.length === 0) return []
  return [
    `${found[0]} is not a chord, and is skipped${found.length > 1 ? ` with ${found.length - 1} more` : ''}`,
  ]
}

/** Strums a chord sheet on `instrument`. */
export function readChordSheet(
  name: string,
  parsed: ParsedSheet,
  instrument: Instrument,
  { patterns, chosen = patterns.find(({ name }) => name === 'Down-up') ?? ONE_STROKE_A_BEAT }: SheetPatterns,
): Song {
  const { header, lines } = parsed
  const remarks = new Set([...parsed.skipped, ...unknownWords(lines)])
  const shapes = new SheetShapes(instrument, header, normaliseChords(parsed, remarks))
  if (new Set(chordsIn(lines).map(({ name }) => name)).size > MAX_CHORDS)
    throw new InputError(`${name} has too many different chords: the limit is ${MAX_CHORDS}`)

  const patternNamed = (wanted: string | null): Pattern => {
    const pattern =
      patterns.find(({ name }) => name === wanted) ??
      patterns.find(({ name }) => normaliseName(name) === normaliseName(wanted ?? ''))
    if (wanted && !pattern && remarks.size < 8)
      remarks.add(`there is no pattern ${quote(wanted)}, so ${quote(chosen.name)} is used`)
    return (wanted && pattern) || chosen
  }
  const rhythms = new Map<string, Rhythm>()
  const rhythmFor = ({ pattern, timeSignature = header.timeSignature }: BarStyle): Rhythm => {
    const key = JSON.stringify([pattern, timeSignature])
    const rhythm = rhythms.get(key) ?? rhythmOf(patternNamed(pattern), timeSignature)
    rhythms.set(key, rhythm)
    return rhythm
  }
  const played = unrollSections(name, parsed, (style) => rhythmFor(style).meter[0], remarks)
  if (played.length === 0) throw new InputError(`${name} has no chords to play`)

  // The first pattern sets the beat that a tempo counts, so that a change of pattern keeps the speed.
  const firstPattern = played[0].pattern
  const firstTempo = header.tempo ?? patternNamed(firstPattern).tempo ?? DEFAULT_TEMPO
  const bpms = played.map(
    ({ tempo = firstTempo, timeSignature }) =>
      tempo * rhythmFor({ pattern: firstPattern, timeSignature }).beatLength,
  )
  const bars = played.map((bar, i): Bar => ({
    meter: rhythmFor(bar).meter,
    ...(bar.section && { section: bar.section }),
    ...(bpms[i] !== bpms[i - 1] && { tempos: [{ at: 0, bpm: bpms[i] }] }),
  }))
  const timeline = playedBars(name, bars)
  const strummer = new SheetStrummer(name, (chord) => shapes.of(chord))
  played.forEach((bar, i) => strummer.add(bar, rhythmFor(bar), bpms[i]))
  strummer.builder.damp(strummer.time)
  const events = strummer.builder.events()
  if (events.length === 0) throw new InputError(`${name} has no chords to play`)
  for (const chord of shapes.unplayable.slice(0, 3))
    remarks.add(`${quote(chord)} cannot be played on these strings`)
  // A sheet that names a pattern was written for this reader, so its bars are no guess.
  const hasBarLines = lines.some(
    (line) => line.kind === 'music' && line.cells.some(({ symbol }) => symbol?.kind === 'bar'),
  )
  if (!hasBarLines && firstPattern === null) remarks.add('it has no bar lines, so a chord lasts a bar')

  const title = (titleOf(parsed) || fileStem(name)).slice(0, MAX_TITLE_LENGTH)
  const part = { name: 'Chords', tuning: shapes.tuning }
  const score: Score = { title, artist: header.artist, bars, parts: [{ ...part, bars: strummer.beats }] }
  return {
    title,
    events,
    duration: Math.max(strummer.time, events[events.length - 1].time),
    warnings: remarks.size > 0 ? [`${name}: ${[...remarks].join('; ')}`] : [],
    parts: [header.capo === undefined && !header.tuning ? { name: part.name } : part],
    bars: timeline,
    score,
    chords: shapes.chords,
    sheet: {
      lines: lines.map(shownLine),
      changes: strummer.changes,
      capo: header.capo,
    },
  }
}
