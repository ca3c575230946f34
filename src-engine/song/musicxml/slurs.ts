import type { XmlElement } from '@rgrove/parse-xml'
import { clamp } from '../../dsp/units'
import { all, first, numberAt } from '../container/xml'
import { voiceOf } from './positions'

/** MusicXML tells overlapping slurs apart by a number from 1 to this. */
const HIGHEST_SLUR = 16

interface Voice {
  /** The fret on each string, in the latest beat and in the beat before it. */
  frets: Map<number, number | undefined>
  fretsBefore: Map<number, number | undefined>
  /** The slurs that have begun, by number, each with the string of its first note. */
  open: Map<number, { string: number | undefined; notes: XmlElement[] }>
}

/**
 * The notes of a part that are slurred to the note before them: the last note of a slur, and each note within one
 * that changes the fret on a string. After a chord, only the slur's own string counts.
 */
export function slurredNotes(notes: XmlElement[]): Set<XmlElement> {
  const slurred = new Set<XmlElement>()
  const voices = new Map<string, Voice>()
  for (const note of notes) {
    const voice: Voice = voices.get(voiceOf(note)) ?? {
      frets: new Map(),
      fretsBefore: new Map(),
      open: new Map(),
    }
    voices.set(voiceOf(note), voice)
    if (!first(note, 'chord')) [voice.fretsBefore, voice.frets] = [voice.frets, new Map<number, number>()]
    const [string, fret] = ['string', 'fret'].map((name) => numberAt(note, 'notations', 'technical', name))
    const { frets, fretsBefore, open } = voice
    if (string !== undefined) {
      frets.set(string, fret)
      if ((fretsBefore.get(string) ?? fret) !== fret)
        for (const slur of open.values())
          if (slur.string === string || (fretsBefore.size === 1 && !first(note, 'chord')))
            slur.notes.push(note)
    }
    const numbersOf = (type: string) =>
      all(note, 'notations', 'slur')
        .filter(({ attributes }) => attributes.type === type)
        .map(({ attributes }) => clamp(Number.parseInt(attributes.number) || 1, 1, HIGHEST_SLUR))
    for (const number of numbersOf('stop')) {
      slurred.add(note)
      for (const within of open.get(number)?.notes ?? []) slurred.add(within)
      open.delete(number)
    }
    for (const number of numbersOf('start')) open.set(number, { string, notes: [] })
  }
  return slurred
}
