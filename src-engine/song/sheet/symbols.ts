import { normaliseSigns } from '../../music/theory/notes'
import { chordSymbol, type NoteNames } from './chord-names'

/** One word of a chord line, or of a pair of ChordPro brackets. `column` counts from 0. */
export type SheetSymbol = { text: string; column: number } & (
  | {
      kind: 'chord'
      name: string
      singleStroke: boolean
      /** Whether it follows another chord after a `~`. */
      joined?: boolean
    }
  | { kind: 'times'; count: number }
  /** `beat` is a slash or a dot, `simile` is `%`, `doubleSimile` is `%%`, `firstEnding` is `|1`, and `remark` is ignored. */
  | {
      kind:
        | 'noChord'
        | 'bar'
        | 'repeatStart'
        | 'repeatEnd'
        | 'firstEnding'
        | 'simile'
        | 'doubleSimile'
        | 'beat'
        | 'remark'
        | 'unknown'
    }
)

const MAX_TIMES = 99
const TIMES = String.raw`(?:(?:repeat|play) )?(?:[x×] ?(\d\d?)|(\d\d?) ?(?:[x×]|times))`
const WORD = new RegExp(
  [
    String.raw`[(\[]?${TIMES}[)\]]?(?![\w#])`,
    String.raw`:?\|+[12][.>]?(?!\w)`,
    String.raw`\|+\.(?!\S|[^|]*\|)`,
    String.raw`:\|+:?|\|+[:\]]?`,
    String.raw`no chord|n\. ?c\.?`,
    String.raw`\([^()|]{1,40}\)(?![^\s|,])`,
    String.raw`(?:\([^()\s]{0,12}(?:, ?[^()\s]{1,4}){0,3}\)|[^\s|,;:]){1,60}`,
  ].join('|'),
  'gi',
)
/** Punctuation and playing instructions, which stand among chords. */
const REMARK = /^(?:[-=>~*_.()↓↑]+|hold|stop|riff|fill|pause|once|strum|muted?|barre|etc\.?|rit\.?)$/i
const ONLY_TIMES = new RegExp(String.raw`^[(\[]?${TIMES}[)\]]?$`, 'i')

/** The number in `x2`, `(2x)` or `repeat 3 times`. */
export function timesOf(text: string): number | null {
  const match = ONLY_TIMES.exec(text.trim())
  return match && Math.min(MAX_TIMES, Math.max(1, Number(match[1] ?? match[2])))
}

/** The words of a text that hold several symbols, as `Am-F-C`, `G...D`, `(G D)` and `C///` do. */
function splitWord(text: string, column: number, names: NoteNames): SheetSymbol[] | null {
  const parts = [
    ...text
      .replace(/\.{2,}|[…~]/g, (dots) => ' '.repeat(dots.length))
      .matchAll(/\/(?![A-Za-z\d])|[^\s()>/-]+(?:\/[A-Za-z\d][^\s()>/-]*)?/g),
  ]
  if (parts.length === 0 || parts[0][0] === text) return null
  const symbols = parts.flatMap((part, i) =>
    readWord(part[0], column + part.index, names).map((symbol) =>
      symbol.kind === 'chord' && i > 0 && text[part.index - 1] === '~' ? { ...symbol, joined: true } : symbol,
    ),
  )
  return symbols.every(({ kind }) => kind !== 'unknown') ? symbols : null
}

function readWord(text: string, column: number, names: NoteNames): SheetSymbol[] {
  const at = { text, column }
  const count = timesOf(text)
  if (count) return [{ ...at, kind: 'times', count }]
  if (/^:\|+:$/.test(text))
    return [
      { text: ':|', column, kind: 'repeatEnd' },
      { text: '|:', column: column + 1, kind: 'repeatStart' },
    ]
  if (/^\|+1/.test(text)) return [{ ...at, kind: 'firstEnding' }]
  if (/^:?\|/.test(text))
    return [{ ...at, kind: text[0] === ':' ? 'repeatEnd' : text.endsWith(':') ? 'repeatStart' : 'bar' }]
  if (/^\(?(n\.? ?c\.?|n\/c|no chord|tacet)\)?$/i.test(text)) return [{ ...at, kind: 'noChord' }]
  if (/^(%|\.\/\.|𝄎)$/u.test(text)) return [{ ...at, kind: 'simile' }]
  if (/^(%%|𝄏)$/u.test(text)) return [{ ...at, kind: 'doubleSimile' }]
  if (text === '/' || text === '.') return [{ ...at, kind: 'beat' }]
  if (REMARK.test(text)) return [{ ...at, kind: 'remark' }]

  // One slash or an arrow after a chord asks for a single stroke. Stars point to footnotes, and `(III)` is a position.
  const [, word, suffix] = /^(.*?)(\/|↓|!|\([IVX]{1,4}\)|[*~.']*)$/s.exec(text) ?? ['', text, '']
  const name = /\/$|-[A-H]/.test(word) ? null : chordSymbol(word, names)
  if (name) return [{ ...at, kind: 'chord', name, singleStroke: /[/↓!]/.test(suffix) }]
  return splitWord(text, column, names) ?? [{ ...at, kind: /^\(.*\)$/.test(text) ? 'remark' : 'unknown' }]
}

export function readSymbols(text: string, names: NoteNames): SheetSymbol[] {
  const plain = normaliseSigns(text.replaceAll('𝄆', '|:').replaceAll('𝄇', ':|'))
  return [...plain.matchAll(WORD)].flatMap((word) => readWord(word[0], word.index, names))
}

export const isBarLine = ({ kind }: SheetSymbol): boolean =>
  kind === 'bar' || kind === 'repeatStart' || kind === 'repeatEnd' || kind === 'firstEnding'

/** Whether symbols are a line of chords and not of words. One word in three may be unknown. */
export function areChords(symbols: readonly SheetSymbol[]): boolean {
  const count = (...kinds: SheetSymbol['kind'][]) => symbols.filter(({ kind }) => kinds.includes(kind)).length
  const [chords, unknown] = [count('chord', 'noChord', 'simile', 'doubleSimile'), count('unknown')]
  if (unknown === 0) return chords > 0
  // "Am I a fool" and "A B side" are words.
  const certain = symbols.filter(
    ({ kind, text }) => kind === 'chord' && /^[A-H]/.test(text) && !/^(A|Am|As)$/.test(text),
  )
  return certain.length >= 2 && chords >= 2 * unknown
}
