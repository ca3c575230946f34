import type { Frets } from '../../music/instrument'
import { parseShape } from '../../music/voicing/shape'
import { chordSymbol, type NoteNames } from './chord-names'
import type { Timing } from './header'
import { areChords, readSymbols, timesOf, type SheetSymbol } from './symbols'

/** A symbol, and the lyrics from it to the next one. */
export interface ParsedCell {
  symbol: SheetSymbol | null
  lyrics: string
}

/** One line of a chord sheet. `number` is its line in the file, from 1. */
export type ParsedLine = { number: number } & LineContent
export type LineContent =
  | { kind: 'music'; cells: ParsedCell[] }
  /**
   * The lines after the end of a section are a section with an empty `text`. `chorus` tells whether it opens a
   * ChordPro chorus, is a heading within one, or asks for the last one again.
   */
  | { kind: 'section'; text: string; times: number; chorus?: 'start' | 'within' | 'repeat' }
  | { kind: 'comment' | 'tab' | 'blank'; text: string }
  | { kind: 'pattern'; name: string }
  | { kind: 'timing'; timing: Timing }
  /** `semitones` is the sum of the transpositions that hold from here. */
  | { kind: 'transpose'; semitones: number }

const SECTION_WORDS =
  'intro(?:duction)?|verse|pre[- ]?chorus|post[- ]?chorus|chorus|refr(?:ain|ão|én)?|ref|r|bridge|solo|interlude|instrumental|' +
  'break|outro|ending|coda|tag|turnaround|riff|hook|vamp|middle 8|strophe|couplet|verso|estrofa|coro|estribillo|puente|ponte'
const SECTION = new RegExp(
  String.raw`^(?:repeat |final |last |guitar |\d(?:st|nd|rd|th|\.) ?)?(?:${SECTION_WORDS})(?: ?\d{1,2}[a-z]?| [ivx]{1,4}| [a-d])?$`,
  'i',
)

/** Tabs become spaces, up to the next multiple of eight columns. */
export function expandTabs(line: string): string {
  if (!line.includes('\t')) return line
  return line.split('\t').reduce((done, next) => done + ' '.repeat(8 - (done.length % 8)) + next)
}

/** A heading such as `[Verse 1]`, `Chorus: x2`, `(Bridge)` or `## Solo`. Any name can stand in brackets or before a colon. */
export function readSection(line: string, names: NoteNames): (LineContent & { kind: 'section' }) | null {
  if (line.length > 60) return null
  // A remark may follow the name, as in `[Verse] (palm muted)`.
  line = line.replace(/(?<=\S)\s*\(\p{L}{3}[\p{L} ,]*\):?\s*$/u, (remark) =>
    areChords(readSymbols(remark, names)) ? remark : '',
  )
  const [, rest = line, repeat = ''] = /^(.*?)[\s(]*((?:[x×] ?\d+|\d+ ?[x×]))[\s)\]:]*$/i.exec(line) ?? []
  const text = rest.replace(/^[\s#*=_[(<-]+|[\s*=_\])>:.-]+$/g, '')
  const isMarked = /^\s*(\[[^[\]]+\]?:?|[^\s:[\]]+( [^\s:[\]]+)?:)\s*$/.test(rest)
  const isName =
    SECTION.test(text) || (isMarked && /\p{L}/u.test(text) && !areChords(readSymbols(text, names)))
  return isName ? { kind: 'section', text, times: timesOf(repeat) ?? 1 } : null
}

/** A line of a chord legend, such as `Am: x02210` or `C x32010   G (320003)`. */
export function readLegend(line: string, names: NoteNames): [name: string, frets: Frets][] | null {
  const words = line
    .replace(/ or [x\d]{4,8}\b/gi, '')
    .split(/[\s:=|()[\],]+/)
    .filter((word) => word && !/^[-.]+$/.test(word))
  const joined =
    words.length === 7 && parseShape(words.slice(1).join('-')) ? [words[0], words.slice(1).join('-')] : words
  const entries: [string, Frets][] = []
  for (let i = 0; i < joined.length; i += 2) {
    const name = chordSymbol(joined[i], names)
    const frets = parseShape((joined[i + 1] ?? '').replace(/o/gi, '0'))
    if (!name || !frets) return null
    entries.push([name, frets])
  }
  return entries.length > 0 ? entries : null
}

/** The shapes on a line that has nothing else, such as `x32010  320003`. Their names stand above or below. */
export function readShapeRow(line: string): Frets[] | null {
  const shapes = line
    .trim()
    .split(/[\s|()[\]]+/)
    .filter(Boolean)
    .map((word) => parseShape(word))
  return shapes.length > 0 && shapes.every((shape) => shape !== null) ? shapes : null
}

/** Puts each symbol of a chord line on the lyrics below it. */
export function overLyrics(symbols: readonly SheetSymbol[], lyrics: string): ParsedCell[] {
  const lead = lyrics.slice(0, symbols[0].column)
  const cells = symbols.map((symbol, i) => ({
    symbol,
    lyrics: lyrics.slice(symbol.column, symbols[i + 1]?.column),
  }))
  return lead.trim() ? [{ symbol: null, lyrics: lead.trimStart() }, ...cells] : cells
}

/** The cells of a ChordPro line such as `A[Em]las, my [D]love`; null if it has no chord in brackets. */
export function readInline(line: string, names: NoteNames): ParsedCell[] | null {
  const pieces = line.trim().split(/\[([^[\]]{0,200})\]/)
  const inside = pieces.map((piece, i) =>
    i % 2 === 1 && !piece.startsWith('*') ? readSymbols(piece, names) : [],
  )
  if (!inside.some(areChords)) return null
  // Between the brackets of a line without words stand bar lines, slashes and repeats.
  const outside = pieces.map((piece, i) => (i % 2 === 0 ? readSymbols(piece, names) : []))
  const hasWords = outside.flat().some(({ kind }) => kind === 'unknown' || kind === 'chord')
  const cells: ParsedCell[] = []
  const add = (symbols: SheetSymbol[]) => cells.push(...symbols.map((symbol) => ({ symbol, lyrics: '' })))
  for (const [i, piece] of pieces.entries()) {
    if (i % 2 === 1) {
      const isRemark = piece.startsWith('*') || (!areChords(inside[i]) && inside[i].length > 1)
      add(isRemark ? [{ kind: 'remark', text: piece.replace(/^\*/, ''), column: 0 }] : inside[i])
    } else if (!hasWords) add(outside[i])
    else
      for (const [k, words] of piece.split(/(:?\|+:?|\(?\b(?:x ?\d\d?|\d\d?x)\)?$)/i).entries()) {
        if (k % 2 === 1) add(readSymbols(words, names))
        else if (cells.length > 0) cells[cells.length - 1].lyrics += words
        else if (words) cells.push({ symbol: null, lyrics: words })
      }
  }
  return cells
}
