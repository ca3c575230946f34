import type { Beat, Part } from '../score/score'

/** Guitar Pro and MuseScore crash on a file that has more voices than this in a bar. */
export const MAX_VOICES = 4

const voicesOf = (beats: Beat[]): number[] =>
  [...new Set(beats.map(({ voice = 0 }) => voice))].sort((a, b) => a - b)

/** Whether the notes of `beat` can be written in the chord of `other`. */
const canJoin = (beat: Beat, other: Beat): boolean =>
  other.start === beat.start &&
  other.length === beat.length &&
  other.grace === beat.grace &&
  !other.notes.some(({ string }) => beat.notes.some((note) => note.string === string))

/**
 * Numbers the voices of a part from 0 to 3, bar by bar. A voice keeps its number from the bar before, so that its
 * ties and slurs hold. A beat of a fifth voice joins one of the same start and length, or else is left out.
 */
export function inFourVoices(part: Part): Part {
  if (part.bars.flat().every(({ voice = 0 }) => voice < MAX_VOICES)) return part
  let sourceVoices: (number | undefined)[] = Array.from({ length: MAX_VOICES }, () => undefined)
  const bars = part.bars.map((beats) => {
    const voices = voicesOf(beats).slice(0, MAX_VOICES)
    const waiting = voices.filter((voice) => !sourceVoices.includes(voice))
    sourceVoices = sourceVoices.map((voice) =>
      voice !== undefined && voices.includes(voice) ? voice : waiting.shift(),
    )
    const numbered = beats.map((beat) => ({ ...beat, voice: sourceVoices.indexOf(beat.voice ?? 0) }))
    const kept = numbered.filter(({ voice }) => voice >= 0)
    for (const beat of numbered.filter(({ voice }) => voice < 0)) {
      const chord = kept.find((other) => canJoin(beat, other))
      if (chord) chord.notes = [...chord.notes, ...beat.notes]
    }
    return kept
  })
  return { ...part, bars }
}
