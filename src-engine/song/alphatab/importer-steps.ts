import type { model } from '@coderline/alphatab'

/** The steps of alphaTab's importer for Guitar Pro 3 to 5, which its typings leave out. */
export interface ImporterSteps {
  readBeat(track: model.Track, bar: model.Bar, voice: model.Voice): void
  readBeatEffects(beat: model.Beat): model.HarmonicType
  readNote(
    track: model.Track,
    bar: model.Bar,
    voice: model.Voice,
    beat: model.Beat,
    string: number,
  ): model.Note
  readArtificialHarmonic(note: model.Note): void
}
