import { model } from '@coderline/alphatab'
import type { Jump, Note, Sign } from '../score/score'

/* The values of the song model beside alphaTab's, for reading and for writing. */

const { Direction, SlideInType, SlideOutType, VibratoType, TripletFeel } = model

export const TICKS_PER_QUARTER = 960
/** alphaTab passes the length of a brush on unchanged, in Guitar Pro's own ticks. */
export const BRUSH_TICKS_PER_QUARTER = 480
/** A bend point's offset at the end of its note. Its value is in quarter tones. */
export const BEND_END = 60
export const FULL_VOLUME = 15

export const SIGNS: [Sign, model.Direction][] = [
  ['segno', Direction.TargetSegno],
  ['segnoSegno', Direction.TargetSegnoSegno],
  ['coda', Direction.TargetCoda],
  ['doubleCoda', Direction.TargetDoubleCoda],
  ['fine', Direction.TargetFine],
]

export const JUMPS: [Jump, model.Direction][] = [
  [{ to: 'start' }, Direction.JumpDaCapo],
  [{ to: 'start', until: 'coda' }, Direction.JumpDaCapoAlCoda],
  [{ to: 'start', until: 'doubleCoda' }, Direction.JumpDaCapoAlDoubleCoda],
  [{ to: 'start', until: 'fine' }, Direction.JumpDaCapoAlFine],
  [{ to: 'segno' }, Direction.JumpDalSegno],
  [{ to: 'segno', until: 'coda' }, Direction.JumpDalSegnoAlCoda],
  [{ to: 'segno', until: 'doubleCoda' }, Direction.JumpDalSegnoAlDoubleCoda],
  [{ to: 'segno', until: 'fine' }, Direction.JumpDalSegnoAlFine],
  [{ to: 'segnoSegno' }, Direction.JumpDalSegnoSegno],
  [{ to: 'segnoSegno', until: 'coda' }, Direction.JumpDalSegnoSegnoAlCoda],
  [{ to: 'segnoSegno', until: 'doubleCoda' }, Direction.JumpDalSegnoSegnoAlDoubleCoda],
  [{ to: 'segnoSegno', until: 'fine' }, Direction.JumpDalSegnoSegnoAlFine],
  [{ to: 'coda' }, Direction.JumpDaCoda],
  [{ to: 'doubleCoda' }, Direction.JumpDaDoubleCoda],
]

export const SLIDES_IN: [Note['slideIn'], model.SlideInType][] = [
  ['below', SlideInType.IntoFromBelow],
  ['above', SlideInType.IntoFromAbove],
]

export const SLIDES_OUT: [Note['slideOut'], model.SlideOutType][] = [
  ['shift', SlideOutType.Shift],
  ['down', SlideOutType.OutDown],
  ['up', SlideOutType.OutUp],
  ['down', SlideOutType.PickSlideDown],
  ['up', SlideOutType.PickSlideUp],
]

export const VIBRATOS: [Note['vibrato'], model.VibratoType][] = [
  ['slight', VibratoType.Slight],
  ['wide', VibratoType.Wide],
]

export const SWINGS: [number, model.TripletFeel][] = [
  [0.5, TripletFeel.Triplet8th],
  [0.25, TripletFeel.Triplet16th],
  [0.5, TripletFeel.Dotted8th],
  [0.25, TripletFeel.Dotted16th],
]

export const ours = <A, B>(pairs: [A, B][], value: B): A | undefined =>
  pairs.find(([, b]) => b === value)?.[0]
export const theirs = <A, B>(pairs: [A, B][], value: A | undefined): B | undefined =>
  pairs.find(([a]) => a === value)?.[1]

/** The dynamics from ppp to fff are numbered from 0, and are 16 apart in velocity. */
export const velocityOfDynamic = (dynamic: number): number => 15 + 16 * dynamic
