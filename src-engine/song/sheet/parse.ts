import type { Frets } from '../../music/instrument'
import { quote } from '../../text'
import type { NoteNames } from './chord-names'
import { DirectiveReader, readDefinition, splitDirective, withoutMarkup, type Directive } from './directives'
import { readGridLine } from './grid'
import { readHeaderLine, type Header } from './header'
import {
  overLyrics,
  readInline,
  readLegend,
  readSection,
  readShapeRow,
  type LineContent,
  type ParsedLine,
} from './lines'
import { SheetSettings } from './settings'
import { areChords, isBarLine, readSymbols, timesOf, type SheetSymbol } from './symbols'

/** A chord sheet as it is written. */
export interface ParsedSheet {
  header: Header
  lines: ParsedLine[]
  /** The shapes that the sheet gives for its chords. */
  shapes: Map<string, Frets>
  /** OnSong's order of sections, such as `V1 C V2 C`. */
  flow: string | null
  /** Whether it has ChordPro directives. */
  hasDirectives: boolean
  /** What was left out, each as a clause. */
  skipped: Set<string>
}

/** Margin notes are named in the warning only while it has fewer clauses than this. */
const MAX_CLAUSES = 4
const FIELD =
  /^\s*(key|book|number|copyright|ccli|keywords|topic|duration|album|year|flow|pattern|chords(?: used)?)\s*:\s*(\S.*)/i
/** Directives that cannot be a section's name in braces, as `{Verse}` is. */
const CHORDPRO_ONLY = /^(title|subtitle|artist|comment|key|capo|tempo|time|define|start_of_.+)$/
/** The names of a guitar's strings, which look like six chords. */
const STRING_NAMES = /^\W*(?:[ED]\W*A\W*D\W*G\W*[BH]\W*E\W*)+$/i
/** Environments that hold neither chords nor lyrics. */
const FOREIGN_BLOCKS: Record<string, string | undefined> = {
  abc: 'ABC notation',
  ly: 'LilyPond notation',
  svg: 'a drawing',
}

/** Reads ChordPro and chords over lyrics, which may be mixed in one file. */
class SheetParser {
  readonly sheet: ParsedSheet = {
    header: {},
    lines: [],
    shapes: new Map(),
    flow: null,
    hasDirectives: false,
    skipped: new Set(),
  }
  readonly settings = new SheetSettings(this.sheet.header, this.sheet.skipped)
  private readonly directives = new DirectiveReader(this.sheet.header)
  /** Whether a ChordPro grid is open. A grid with `{x_pattern}` has no margin notes. */
  private isInGrid = false
  /** The ChordPro environment that is open, if its lines are not read as chords. */
  private block: string | null = null
  /** The symbols of the line before, if it was a chord line that lyrics may follow. */
  private chordLine: SheetSymbol[] | null = null
  /** The shapes of the last line with text, if it had only shapes and their names may follow. */
  private shapeRow: Frets[] | null = null
  private number = 0
  private hasMusic = false
  hasEnded = false

  /** In ChordPro a hash begins a comment. Other sheets may have their header behind hashes. */
  constructor(
    private readonly names: NoteNames,
    private readonly hashesAreComments: boolean,
  ) {}

  read(text: string, number: number, isTab: boolean): void {
    this.number = number
    let directive
    while ((directive = splitDirective(text))) {
      this.readDirective(directive[0])
      text = directive[1]
      if (!text.trim()) return
    }
    if (isTab || this.block === 'tab') this.add({ kind: 'tab', text })
    else if (this.block === 'textblock') this.add({ kind: 'comment', text })
    else if (!this.block) this.readText(this.sheet.hasDirectives ? withoutMarkup(text) : text)
  }

  private add(content: LineContent): void {
    this.chordLine = null
    if (content.kind === 'section' && this.directives.isInChorus) content = { chorus: 'within', ...content }
    this.sheet.lines.push({ ...content, number: this.number })
  }

  private readDirective(directive: Directive): void {
    const { sheet } = this
    const [, edge, block] = /^(start|end)_of_(tab|abc|ly|svg|textblock)$/.exec(directive.name) ?? []
    if (block) this.block = edge === 'start' ? block : null
    if (FOREIGN_BLOCKS[block]) sheet.skipped.add(`${FOREIGN_BLOCKS[block]} is skipped`)
    if (directive.name === 'new_song' && this.hasMusic) {
      sheet.skipped.add('only its first song is read')
      this.hasEnded = true
    }
    const definition = /^(define|chord)$/.test(directive.name) && readDefinition(directive.value)
    if (definition) sheet.shapes.set(...definition)
    if (/^(start_of_|end_of_|x_pattern$)/.test(directive.name))
      this.isInGrid = directive.name === 'start_of_grid'
    if (/^(capo|tempo|metronome|time|tuning)$/.test(directive.name)) {
      const timing = this.settings.read(`${directive.name}: ${directive.value}`, true)
      if (timing) this.add({ kind: 'timing', timing })
    } else for (const line of this.directives.read(directive)) this.add(line)
  }

  private readText(text: string): void {
    const { names, sheet } = this
    if (!text.trim()) return this.add({ kind: 'blank', text: '' })
    const section = readSection(text, names)
    if (section) return this.add(section)
    if (/^\s*#/.test(text)) return void (this.hashesAreComments || readHeaderLine(text, sheet.header))
    if (STRING_NAMES.test(text)) return this.add({ kind: 'comment', text: text.trim() })
    if (this.readDiagrams(text)) return
    const legend = readLegend(text, names)
    if (legend) return legend.forEach((entry) => sheet.shapes.set(...entry))
    if (this.readField(text) || this.readLabelled(text) || this.readMusic(text)) return

    if (this.chordLine) {
      const [, lyrics = text, repeat = ''] = /^(.*\S)\s+(\(?(?:x ?\d\d?|\d\d?x)\)?)\s*$/i.exec(text) ?? []
      const cells = [...overLyrics(this.chordLine, lyrics.trimEnd())]
      if (!this.chordLine.some(({ kind }) => kind === 'times'))
        cells.push(...readSymbols(repeat, names).map((symbol) => ({ symbol, lyrics: '' })))
      sheet.lines.pop()
      this.number--
      this.add({ kind: 'music', cells })
    } else if (
      readHeaderLine(text, this.hasMusic && !/^\W*(capo|tempo|tuning)/i.test(text) ? {} : sheet.header)
    )
      this.add({ kind: 'comment', text: text.trim() })
    else this.add({ kind: 'music', cells: [{ symbol: null, lyrics: text.trim() }] })
  }

  /** A line of shapes, or the line of their names below it. Names above or below shapes are not played. */
  private readDiagrams(text: string): boolean {
    const [above, shapes] = [this.shapeRow, readShapeRow(text)]
    const symbols = shapes ? (this.chordLine ?? []) : above ? readSymbols(text, this.names) : []
    const names = symbols.flatMap((symbol) => (symbol.kind === 'chord' ? [symbol.name] : []))
    const row = shapes ?? above
    const isNamed = row?.length === names.length && names.length === symbols.length
    this.shapeRow = isNamed ? null : shapes
    if (!isNamed) return shapes !== null
    names.forEach((name, i) => this.sheet.shapes.set(name, row[i]))
    if (shapes) this.sheet.lines.pop()
    this.chordLine = null
    return true
  }

  /** A line of an OnSong header, such as `Key: G`. */
  private readField(text: string): boolean {
    const [, key, value] = FIELD.exec(text) ?? []
    if (!key) {
      // Under chords, a line that starts with one of these words is lyrics, unless a colon and a number follow.
      const [word, colon] =
        /^\s*(?:title|artist|author|tuning|capo|tempo|time)\b(\s*:\s*\d)?/i.exec(text) ?? []
      if (!word || (this.chordLine && !colon)) return false
      if (!readHeaderLine(text, {}) && !/^\s*\w+\s*:/.test(text)) return false
      const timing = this.settings.read(text, false)
      if (timing) this.add({ kind: 'timing', timing })
      if (timing || /^\s*(title|artist|author)/i.test(text)) return true
    } else if (/flow/i.test(key)) this.sheet.flow = value
    else if (/pattern/i.test(key)) {
      this.add({ kind: 'pattern', name: value.trim() })
      return true
    }
    this.add({ kind: 'comment', text: text.trim() })
    return true
  }

  /** A section's name and its chords on one line, as in `Intro: G D Em C`. */
  private readLabelled(text: string): boolean {
    const [, label, rest] =
      /^\s*([^:|[\]]{1,40}:|\[[^[\]]{2,30}\]:?|\p{L}{3,12}(?: \d)?\b)(?!\|)(.*)/u.exec(text) ?? []
    if (!label) return false
    const hasColon = label.endsWith(':') && !areChords(readSymbols(label, this.names))
    const section = readSection(label, this.names)
    const isMusic = areChords(readSymbols(rest, this.names)) || (section && readInline(rest, this.names))
    const isBracketed = hasColon && /^\s*(\[[^[\]]+\]\s*)+$/.test(rest) && readInline(rest, this.names)
    if (
      !(isBracketed || (isMusic && (section || hasColon))) ||
      (!hasColon && /\p{L}$/u.test(label) && rest.includes('['))
    )
      return false
    if (/^\W*chords\b/i.test(label)) this.add({ kind: 'comment', text: text.trim() })
    else {
      this.add(section ?? { kind: 'section', text: label.slice(0, -1), times: 1 })
      this.readMusic(rest)
      this.chordLine = null
    }
    return true
  }

  private readMusic(text: string): boolean {
    const inline = readInline(text, this.names)
    const written = inline ? [] : readSymbols(text, this.names)
    const isGridLine = this.isInGrid && written.some(isBarLine)
    const { symbols, label } = isGridLine ? readGridLine(written) : { symbols: written }
    const hasBeats = isGridLine && symbols.some(({ kind }) => kind === 'beat')
    if (!inline && !areChords(symbols) && !timesOf(text) && !hasBeats) return false
    if (label && this.sheet.skipped.size < MAX_CLAUSES)
      this.sheet.skipped.add(
        `${quote(label.text)} in line ${this.number} is in the margin of a grid, and is not played`,
      )
    this.add({ kind: 'music', cells: inline ?? symbols.map((symbol) => ({ symbol, lyrics: '' })) })
    this.chordLine = areChords(symbols) ? symbols : null
    this.hasMusic = true
    this.settings.markMusicRead()
    return true
  }
}

/** The chords of some lines, in the order in which they are written. */
export const chordsIn = (lines: readonly ParsedLine[]): (SheetSymbol & { kind: 'chord' })[] =>
  lines
    .flatMap((line) => (line.kind === 'music' ? line.cells : []))
    .flatMap(({ symbol }) => (symbol?.kind === 'chord' ? [symbol] : []))

function parseWith(lines: readonly string[], tabLines: ReadonlySet<number>, names: NoteNames): ParsedSheet {
  const directives = lines.flatMap((line) => splitDirective(line)?.[0] ?? [])
  const parser = new SheetParser(
    names,
    directives.some(({ name }) => CHORDPRO_ONLY.test(name)),
  )
  parser.sheet.hasDirectives = directives.length > 0
  for (let i = 0; i < lines.length && !parser.hasEnded; i++) parser.read(lines[i], i + 1, tabLines.has(i))
  parser.settings.finish()
  return parser.sheet
}

/** Parses a chord sheet. `tabLines` are the indexes of the lines that belong to tablature. */
export function parseSheet(lines: readonly string[], tabLines: ReadonlySet<number>): ParsedSheet {
  const sheet = parseWith(lines, tabLines, 'letters')
  if (!lines.some((line) => /\b(sol|lam|rem|mim|sim|fa#m|mi7|la7|re7)\b/i.test(line))) return sheet
  const solfege = parseWith(lines, tabLines, 'solfege')
  const distinct = ({ lines }: ParsedSheet) => new Set(chordsIn(lines).map(({ name }) => name)).size
  return distinct(solfege) > distinct(sheet) ? solfege : sheet
}
