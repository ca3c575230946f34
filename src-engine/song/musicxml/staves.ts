import { compact } from '../alphatab/read-beats'
import { notesOfPart, type ReadStaff } from '../alphatab/read-score'
import type { Beat, Note, Part } from '../score/score'

/** From the bass side, by the number of strings. */
const USUAL_TUNINGS: Record<number, number[]> = {
  4: [28, 33, 38, 43],
  6: [40, 45, 50, 55, 59, 64],
  7: [35, 40, 45, 50, 55, 59, 64],
  8: [30, 35, 40, 45, 50, 55, 59, 64],
}
/** A staff repeats another if this share of the notes of each is in both. */
const SAME_MUSIC = 0.7

/** The notes of a part by bar, position and pitch class. */
function notesByPlace({ bars }: Part): Map<string, { beat: Beat; note: Note }> {
  const entries = bars.flatMap((beats, bar) =>
    beats.flatMap((beat) =>
      beat.notes.map(
        (note) => [`${bar} ${beat.start.toFixed(2)} ${note.pitch % 12}`, { beat, note }] as const,
      ),
    ),
  )
  return new Map(entries)
}

/** If `notation` has the music of `tab`, gives `tab` the marks that only `notation` has, and returns true. */
function absorb(tab: Part, notation: Part): boolean {
  const [kept, repeated] = [notesByPlace(tab), notesByPlace(notation)]
  const shared = [...repeated].filter(([place]) => kept.has(place))
  if (shared.length < SAME_MUSIC * Math.max(kept.size, repeated.size)) return false
  for (const [place, { beat, note }] of shared) {
    const target = kept.get(place)
    if (!target) continue
    const { chord, lyric, brush, direction, tremolo, whammy } = beat
    Object.assign(target.beat, {
      ...compact({ chord, lyric, brush, direction, tremolo, whammy }),
      ...target.beat,
    })
    Object.assign(target.note, { ...note, ...target.note })
  }
  return true
}

/** Leaves out each staff of notation that a tablature staff repeats, and joins a part's other staves into one. */
export function distinctStaves(staves: ReadStaff[], isTab: (staff: ReadStaff) => boolean): ReadStaff[] {
  const unpaired = new Set(staves.filter(isTab))
  const kept: ReadStaff[] = []
  for (const staff of staves) {
    const { track } = staff.source
    const near = [...unpaired].filter(({ source }) => Math.abs(source.track.index - track.index) <= 1)
    near.sort((a, b) => Number(b.source.track === track) - Number(a.source.track === track))
    const tab = isTab(staff) ? undefined : near.find(({ part }) => absorb(part, staff.part))
    const upper = kept.findLast((other) => other.source.track === track && !isTab(other))
    if (tab) {
      unpaired.delete(tab)
      tab.part.tuning ??= staff.part.tuning
    } else if (upper && !isTab(staff)) {
      const firstVoice = 1 + upper.part.bars.flat().reduce((most, { voice = 0 }) => Math.max(most, voice), 0)
      const lowered = (beat: Beat) => ({ ...beat, voice: firstVoice + (beat.voice ?? 0) })
      upper.part.bars = upper.part.bars.map((beats, i) => [...beats, ...staff.part.bars[i].map(lowered)])
      upper.lengths = upper.lengths.map((length, i) => Math.max(length, staff.lengths[i]))
    } else kept.push(staff)
  }
  return kept
}

/** The open strings that the pitches and frets imply. A guitar's may be written an octave high. */
function impliedTuning(fretted: Note[]): number[] | undefined {
  const opens = new Map(fretted.map(({ string = 1, fret = 0, pitch }) => [string, pitch - fret]))
  const lowest = Math.max(...opens.keys())
  const isBass = lowest <= 4 && [...opens].every(([string, open]) => open <= USUAL_TUNINGS[4][4 - string] + 2)
  const usual = USUAL_TUNINGS[isBass ? 4 : Math.max(6, lowest)] as number[] | undefined
  if (!usual) return undefined
  const isHigh = [...opens].every(([string, open]) => open >= usual[usual.length - string] + 10)
  return usual.map(
    (note, i) => (opens.get(usual.length - i) ?? note + 12 * Number(isHigh)) - 12 * Number(isHigh),
  )
}

/** Guitar and bass are written an octave above their sound, and some programs give their tunings that way too. */
function isWrittenOctaveHigh(strings: number[], program = 0): boolean {
  const isBass = program >= 32 && program <= 39 && strings.length <= 5
  const [lowest, highest] = isBass ? [35, 53] : [45, 73]
  return (isBass || strings.length >= 6) && strings[0] >= lowest && strings[strings.length - 1] >= highest
}

/**
 * Makes a part's pitches, strings and tuning agree. A written string and fret decide the pitch.
 * Returns what was guessed, each as the end of a sentence about the part.
 */
export function settleStrings(part: Part): string[] {
  const guesses: string[] = []
  const notes = [...new Set(notesOfPart(part))]
  const fretted = notes.filter(({ fret }) => fret !== undefined)
  const plain = fretted.filter(({ harmonic, dead }) => !harmonic && !dead)
  const strings =
    !part.tuning && plain.length > 0 && fretted.length >= notes.length / 2 ? impliedTuning(plain) : undefined
  if (strings) {
    part.tuning = { strings, capo: 0 }
    guesses.push('has no tuning, so it is worked out from the notes')
  }
  const { tuning } = part
  const openOf = ({ string = 0 }: Note): number =>
    (tuning ?? { strings: USUAL_TUNINGS[6] }).strings.at(-string) ?? NaN
  const allOffBy = (semitones: number) =>
    plain.length > 0 && plain.every((note) => note.pitch - openOf(note) - (note.fret ?? 0) === semitones)

  if (tuning && isWrittenOctaveHigh(tuning.strings, part.program)) {
    tuning.strings = tuning.strings.map((note) => note - 12)
    guesses.push('has its tuning written an octave high, and is played at the usual pitch')
  }
  const capo = tuning?.capo ?? 0
  // Some programs count frets from the nut.
  const fromNut = capo > 0 && allOffBy(0) && fretted.every(({ fret = 0 }) => fret >= capo)
  const plainNotes = new Set(plain)
  let contradicted = 0
  for (const note of notes) {
    if (note.string === undefined) continue
    const open = openOf(note) + capo
    const fret = tuning && note.fret !== undefined ? note.fret - (fromNut ? capo : 0) : note.pitch - open
    if (plainNotes.has(note) && tuning && (open + fret - note.pitch) % 12 !== 0) contradicted++
    delete note.fret
    if (!(fret >= 0 && fret <= 36 && open >= 0)) delete note.string
    else if (tuning) Object.assign(note, { fret, pitch: open + fret })
  }
  if (contradicted > 0)
    guesses.push('has frets that differ from the written pitches, and the frets are played')
  return guesses
}
