import type { Frets } from '../../music/instrument'
import { readHeaderLine, type Header } from './header'
import { readSection, type LineContent } from './lines'

/** A ChordPro directive such as `{title: Greensleeves}`, with its name in full and in small letters. */
export interface Directive {
  name: string
  value: string
}

const SECTION_END: LineContent = { kind: 'section', text: '', times: 1 }

const ABBREVIATIONS = new Map(
  Object.entries({
    t: 'title',
    st: 'subtitle',
    c: 'comment',
    ci: 'comment',
    cb: 'comment',
    comment_italic: 'comment',
    comment_box: 'comment',
    highlight: 'comment',
    soc: 'start_of_chorus',
    eoc: 'end_of_chorus',
    sov: 'start_of_verse',
    eov: 'end_of_verse',
    sob: 'start_of_bridge',
    eob: 'end_of_bridge',
    sop: 'start_of_part',
    eop: 'end_of_part',
    sot: 'start_of_tab',
    eot: 'end_of_tab',
    sog: 'start_of_grid',
    eog: 'end_of_grid',
    ns: 'new_song',
  }),
)

/** The directive at the start of a line, and the text after it. */
export function splitDirective(line: string): [Directive, string] | null {
  const match = /^\s*\{\s*([a-z][\w-]*)[\s:]*((?:[^{}]|\{[^{}]*\})*)\}(.*)/i.exec(line)
  if (!match) return null
  const [, key, value = ''] = /^meta$/i.test(match[1]) ? (/^(\w+)[\s:]*(.*)/.exec(match[2]) ?? match) : match
  const name = key.toLowerCase()
  return [{ name: ABBREVIATIONS.get(name) ?? name, value: value.trim() }, match[3]]
}

/** ChordPro text may hold Pango markup, such as `<b>`. */
export const withoutMarkup = (text: string): string =>
  text.replace(/<\/?(?:b|i|u|s|tt|big|small|sub|sup|span|img|sym|strut)\b[^<>]*>/gi, '')

/** The shape of `{define: Bm base-fret 2 frets x 1 3 3 2 1}`. */
export function readDefinition(value: string): [name: string, frets: Frets] | null {
  const match = /^([^\s:]+):?\s+(?:base-fret\s+(\d+)\s+)?frets((?:\s+(?:-1|\d\d?|[xn])\b){4,8})/i.exec(value)
  if (!match) return null
  const offset = Math.max(0, Number(match[2] ?? 1) - 1)
  const frets = match[3].trim().split(/\s+/).map(Number)
  return [match[1], frets.map((fret) => (fret > 0 ? fret + offset : fret === 0 ? 0 : null))]
}

/** The text of a directive, which is its `label` if it is written with attributes. */
function labelOf(value: string): string {
  const hasAttributes = /^(?:[\w-]+\s*=\s*(?:"[^"]*"|'[^']*')\s*)+$/.test(value)
  const label = /(?:^|\s)label\s*=\s*(["'])(.*?)\1/.exec(value)?.[2]
  return withoutMarkup(label ?? (hasAttributes ? '' : value)).trim()
}

/** Reads the directives of a sheet in order, other than its settings. Titles and names go into `header`. */
export class DirectiveReader {
  /** A stack of the total transposition after each `{transpose}`. */
  private readonly transpositions: number[] = []
  /** The heading of the last `{start_of_chorus}`. */
  private chorusLabel: string | null = null
  isInChorus = false

  constructor(private readonly header: Header) {}

  /** The lines that a directive stands for. */
  read({ name, value }: Directive): LineContent[] {
    const { header } = this
    const text = labelOf(value)
    if (name === 'title') header.title ??= text
    else if (name === 'artist' || name === 'subtitle') header.artist ??= text
    else if (name === 'x_pattern') return [{ kind: 'pattern', name: value }]
    else if (name === 'transpose') return [{ kind: 'transpose', semitones: this.transpose(parseInt(value)) }]
    else if (name === 'chorus') {
      this.isInChorus = false
      const repeat: LineContent = {
        kind: 'section',
        text: this.chorusLabel ?? 'Chorus',
        times: 1,
        chorus: 'repeat',
      }
      // A sheet without `{start_of_chorus}` may use the directive as a heading over the chords.
      return this.chorusLabel === null ? [repeat] : [repeat, SECTION_END]
    } else if (name === 'comment') {
      readHeaderLine(text, header)
      return [readSection(text, 'letters') ?? { kind: 'comment', text }]
    }
    const [, edge, section] = /^(start|end)_of_(?!tab|abc|ly|svg|textblock)(.+)/.exec(name) ?? []
    if (!section || (section === 'grid' && !/\p{L}{2}|^[A-Z]/u.test(text))) return []
    if (section !== 'grid') this.isInChorus = section === 'chorus' && edge === 'start'
    if (edge === 'end') return [SECTION_END]
    const label = text || section[0].toUpperCase() + section.slice(1)
    const heading = readSection(label, 'letters') ?? { kind: 'section', text: label, times: 1 }
    if (section !== 'chorus') return [heading]
    this.chorusLabel = heading.text
    return [{ ...heading, chorus: 'start' }]
  }

  /** A transposition adds to those before it, and one without a number cancels the last. Returns the sum. */
  private transpose(semitones: number): number {
    const { transpositions } = this
    if (Number.isFinite(semitones)) transpositions.push(((transpositions.at(-1) ?? 0) + semitones) % 12)
    else transpositions.pop()
    return transpositions.at(-1) ?? 0
  }
}
