import { checkBarCount } from '../limits'
import { readBars, type BarContext, type LineItem, type Slot } from './bars'
import { transposeChord } from './chord-names'
import type { Timing } from './header'
import type { ParsedLine } from './lines'

/** How a sheet asks for a bar to be played. A tempo or a time signature is given only where it has changed. */
export interface BarStyle extends Timing {
  /** The name that the sheet gives for its pattern, if any. */
  pattern: string | null
}

/** One bar of a chord sheet, as it is played. */
export interface SheetBar extends BarStyle {
  slots: Slot[]
  /** The section that begins here. */
  section?: string
}

interface Section {
  name: string
  /** The index of its heading among the lines. */
  line: number
  times: number
  bars: SheetBar[]
  hasLyrics: boolean
  /** The tempo and the transposition at its start. */
  tempo?: number
  semitones: number
  /** The sections of the chorus that it plays again, if it stands for `{chorus}`. */
  chorus?: Section[]
}

const keyOf = (name: string): string => name.toLowerCase().replace(/^(repeat|final|last) |[^\p{L}\d]/gu, '')
const withoutNumber = (name: string): string => keyOf(name).replace(/\d+[a-z]?$/, '')
/** `V1` for Verse 1, and `PC` for Pre-Chorus. */
const initialsOf = (name: string): string =>
  name
    .toLowerCase()
    .match(/(?<!\p{L})\p{L}|\d+/gu)
    ?.join('') ?? ''

/** Collects the bars of each section, and writes out the repeats within it. */
class SectionCollector {
  readonly sections: Section[] = [{ name: '', line: 0, times: 1, bars: [], hasLyrics: false, semitones: 0 }]
  private readonly style: BarStyle = { pattern: null }
  private readonly context: BarContext = { lastBars: [], filledBars: 0 }
  private semitones = 0
  /** The sections of the last ChordPro chorus. */
  private chorus: Section[] = []
  /** Indexes in the section's bars: the starts of the paragraph, of an open repeat, and of its first ending. */
  private paragraphStart = 0
  private repeatStart: number | null = null
  private endingStart: number | null = null
  private count = 0

  constructor(
    private readonly name: string,
    private readonly beatsOf: (style: BarStyle) => number,
  ) {}

  private get section(): Section {
    return this.sections[this.sections.length - 1]
  }

  read(line: ParsedLine, index: number): void {
    const { section } = this
    if (line.kind === 'pattern') this.style.pattern = line.name
    else if (line.kind === 'timing') Object.assign(this.style, line.timing)
    else if (line.kind === 'transpose') this.semitones = line.semitones
    else if (line.kind === 'blank') this.paragraphStart = section.bars.length
    else if (line.kind === 'tab') section.hasLyrics = section.bars.length > 0
    else if (line.kind === 'section') {
      const { semitones, style } = this
      this.sections.push({
        name: line.text,
        line: index,
        times: line.times,
        bars: [],
        hasLyrics: false,
        tempo: style.tempo,
        semitones,
      })
      if (line.chorus === 'start') this.chorus = [this.section]
      else if (line.chorus === 'within') this.chorus.push(this.section)
      else if (line.chorus === 'repeat')
        this.section.chorus = this.chorus = this.chorus.filter(({ bars }) => bars.length > 0)
      this.paragraphStart = 0
      this.repeatStart = this.endingStart = null
    } else if (line.kind === 'music') {
      if (section.bars.length === 0)
        Object.assign(section, { tempo: this.style.tempo, semitones: this.semitones })
      section.hasLyrics ||= line.cells.some(({ lyrics }) => lyrics.trim())
      this.add(readBars(line.cells, index, this.beatsOf(this.style), this.context))
    }
  }

  private add(items: readonly LineItem[]): void {
    const { bars } = this.section
    // A count on a line of its own repeats the paragraph.
    let phraseStart = items.some(Array.isArray) ? bars.length : this.paragraphStart
    for (const [i, item] of items.entries()) {
      const next = items[i + 1]
      if (Array.isArray(item)) {
        checkBarCount(this.name, ++this.count)
        bars.push({ slots: item, ...this.style })
      } else if (item === 'repeatStart') this.repeatStart = bars.length
      else if (item === 'firstEnding') this.endingStart = bars.length
      else if (item === 'repeatEnd') {
        const times = typeof next === 'object' && 'times' in next ? next.times : 2
        const ending = bars.length - (this.endingStart ?? bars.length)
        this.repeat(this.repeatStart ?? (ending > 0 ? this.paragraphStart : phraseStart), times)
        // The last pass leaves out the first ending.
        if (times > 1) bars.length -= ending
        this.repeatStart = this.endingStart = null
        phraseStart = bars.length
      } else {
        this.repeat(phraseStart, item.times)
        phraseStart = bars.length
      }
    }
  }

  private repeat(from: number, times: number): void {
    const { bars } = this.section
    const phrase = bars.slice(from)
    checkBarCount(this.name, (this.count += phrase.length * (times - 1)))
    for (let pass = 1; pass < times; pass++) for (const bar of phrase) bars.push(bar)
  }
}

/** The bars of `source`, in the tempo and the key of `section`. */
function playedAgain(source: Section, section: Section): SheetBar[] {
  const semitones = section.semitones - source.semitones
  if (semitones === 0 && section.tempo === source.tempo) return source.bars
  return source.bars.map((bar) => ({
    ...bar,
    tempo: section.tempo === source.tempo ? bar.tempo : section.tempo,
    slots: bar.slots.map((slot) => ({ ...slot, chord: slot.chord && transposeChord(slot.chord, semitones) })),
  }))
}

/** The sections in the order of an OnSong flow such as `V1 C V2 C`; null if it names one that is not there. */
function followFlow(flow: string, sections: readonly Section[]): Section[] | null {
  const ordered = flow
    .split(flow.includes(',') ? ',' : /\s+/)
    .filter((word) => word.trim())
    .map((word) =>
      sections.find(({ name }) => keyOf(name) === keyOf(word) || initialsOf(name) === keyOf(word)),
    )
  return ordered.every((section) => section !== undefined) ? ordered : null
}

/**
 * The bars of a sheet in playing order. A section without chords takes those of the last section of its name.
 * `guesses` gains a clause for each thing that is guessed.
 */
export function unrollSections(
  name: string,
  { lines, flow }: { lines: readonly ParsedLine[]; flow: string | null },
  beatsOf: (style: BarStyle) => number,
  guesses: Set<string>,
): SheetBar[] {
  const collector = new SectionCollector(name, beatsOf)
  lines.forEach((line, index) => collector.read(line, index))
  const { sections } = collector
  const withChords = new Map<string, Section>()
  let copied = 0
  for (const section of sections.filter(({ name }) => name)) {
    if (section.bars.length > 0) {
      withChords.set(keyOf(section.name), section).set(withoutNumber(section.name), section)
      continue
    }
    const named = withChords.get(keyOf(section.name)) ?? withChords.get(withoutNumber(section.name))
    const sources = section.chorus?.length ? section.chorus : named ? [named] : []
    section.bars = sources.flatMap((source) => playedAgain(source, section))
    checkBarCount(name, (copied += section.bars.length))
    if (section.chorus && sources.length === 0)
      guesses.add('{chorus} has no chorus before it, and is skipped')
    if (named && section.hasLyrics) {
      guesses.add('a section without chords is played like the last one of its name')
      const atHeading = (slot: Slot): Slot => ({ ...slot, line: section.line, cell: 0 })
      section.bars = section.bars.map((bar) => ({ ...bar, slots: bar.slots.map(atHeading) }))
    }
  }
  const ordered = flow ? followFlow(flow, sections) : sections
  if (!ordered) guesses.add('its flow names a section that is not there, so it is played as written')
  const played: SheetBar[] = []
  for (const section of ordered ?? sections) {
    checkBarCount(name, played.length + section.times * section.bars.length)
    for (let pass = 0; pass < section.times; pass++)
      section.bars.forEach((bar, i) =>
        played.push(i === 0 && section.name ? { ...bar, section: section.name } : bar),
      )
  }
  return played
}
