import { XmlProcessingInstruction, type XmlElement } from '@rgrove/parse-xml'
import { all, elements, first, numberAt, textAt } from '../container/xml'
import { harmonicAt } from '../score/harmonics'
import type { Beat, Note } from '../score/score'
import { readBends } from './bends'

const STEPS: Record<string, number> = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 }
/** In quarter notes. */
const TRILL_LENGTH = 0.125

/** MusicXML writes the tremolo arm on a note, though it bends the whole beat. */
export type NoteMarks = Note & Pick<Beat, 'whammy'>

/** The state that is carried from one note of a part to the next. */
export class PartContext {
  /** Semitones from the written pitch to the sounding one, by staff number. 0 stands for every staff. */
  readonly transpose = new Map<number, number>()
  /** The marks whose dashed line is running. */
  readonly lines = new Map<string, 'palmMute' | 'letRing'>()
  /** The mark of the next note alone. */
  next: 'palmMute' | 'letRing' | null = null
}

function harmonicOf(harmonic: XmlElement, fret: number | undefined): NonNullable<Note['harmonic']> {
  const natural = !first(harmonic, 'artificial')
  return { natural, semitones: natural && fret ? harmonicAt(fret) - fret : 12 }
}

/**
 * The facts about a note that alphaTab drops or misreads. Null for a note that is not played: a drum, or a
 * notehead that only shows where an artificial harmonic is touched or how it sounds.
 */
export function noteMarks(note: XmlElement, context: PartContext, slurred: boolean): NoteMarks | null {
  const step = STEPS[textAt(note, 'pitch', 'step')?.toUpperCase() ?? '']
  const octave = numberAt(note, 'pitch', 'octave')
  if (typeof step !== 'number' || octave === undefined) return null
  const transpose = context.transpose.get(numberAt(note, 'staff') ?? 1) ?? context.transpose.get(0) ?? 0
  const pitch = Math.round(
    12 * (octave + 1) + step + Math.trunc(numberAt(note, 'pitch', 'alter') ?? 0) + transpose,
  )

  const technical = (name: string) => all(note, 'notations', 'technical', name)
  const stops = (marks: XmlElement[]) => marks.some(({ attributes }) => attributes.type === 'stop')
  const whole = (name: string, least: number) => {
    const value = numberAt(note, 'notations', 'technical', name)
    return value !== undefined && Number.isInteger(value) && value >= least && value < 100 ? value : undefined
  }
  const [string, fret] = [whole('string', 1), whole('fret', 0)]
  const harmonic = technical('harmonic').at(0)
  const isGuide = first(harmonic, 'touching-pitch') ?? first(harmonic, 'sounding-pitch')
  if (isGuide && first(harmonic, 'artificial') && first(note, 'chord')) return null

  // Guitar Pro writes some marks as processing instructions.
  const instructions = note.children
    .map((node) => (node instanceof XmlProcessingInstruction ? node.content : ''))
    .join()
  const words = technical('other-technical')
    .map(({ text }) => text)
    .join()
  const marked = [...context.lines.values(), context.next]
  const mute = textAt(note, 'play', 'mute')
  const slid = stops([...all(note, 'notations', 'slide'), ...all(note, 'notations', 'glissando')])
  const hammered = stops([...technical('hammer-on'), ...technical('pull-off')])
  const articulations = all(note, 'notations', 'articulations').flatMap((group) =>
    elements(group).map(({ name }) => name),
  )
  const trill = first(note, 'notations', 'ornaments', 'trill-mark')
  const ties = [...all(note, 'tie'), ...all(note, 'notations', 'tied')]
  const vibrato = /<vibrato[^>]*wide/i.test(instructions)
    ? 'wide'
    : /vibrato/i.test(instructions + words)
      ? 'slight'
      : null
  return {
    // Without a fret, a harmonic is taken to sound as it is written.
    pitch: harmonic && fret === undefined ? pitch - 12 : pitch,
    string,
    fret: string === undefined ? undefined : fret,
    tied: stops(ties) || ties.some(({ attributes }) => attributes.type === 'continue'),
    legato: slid && slurred ? 'slide' : hammered || (slurred && fret !== undefined) ? 'hammer' : undefined,
    ...readBends(technical('bend')),
    harmonic: harmonic && harmonicOf(harmonic, fret),
    trill: trill && { semitones: trill.attributes['trill-step'] === 'half' ? 1 : 2, length: TRILL_LENGTH },
    dead: textAt(note, 'notehead') === 'x' || mute === 'straight',
    palmMute: mute === 'palm' || /palm|p\.m\./i.test(words) || marked.includes('palmMute'),
    letRing:
      /let.?ring/i.test(instructions + words) ||
      marked.includes('letRing') ||
      ties.some(({ attributes }) => attributes.type === 'let-ring'),
    ...(vibrato && { vibrato }),
    ...(articulations.includes('scoop') && { slideIn: 'below' }),
    ...(articulations.includes('plop') && { slideIn: 'above' }),
    ...(articulations.includes('doit') && { slideOut: 'up' }),
    ...(articulations.includes('falloff') && { slideOut: 'down' }),
  }
}

/** Follows "P.M." and "let ring", with or without a line after them. */
export function followDirection(direction: XmlElement, context: PartContext): void {
  const words = all(direction, 'direction-type', 'words')
    .map(({ text }) => text.trim())
    .join(' ')
  const mark = /^(p\.?\s?m\b|palm)/i.test(words) ? 'palmMute' : /^let.?ring/i.test(words) ? 'letRing' : null
  const lines = ['dashes', 'bracket'].flatMap((name) => all(direction, 'direction-type', name))
  if (mark && lines.length === 0) context.next = mark
  for (const { name, attributes } of lines) {
    const key = `${name} ${attributes.number ?? 1}`
    if (attributes.type === 'stop') context.lines.delete(key)
    else if (mark) context.lines.set(key, mark)
  }
}
