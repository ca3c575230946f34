import { MAX_COURSES, type Frets } from '../instrument'
import { SHAPE_SETS, type ShapeSet, type TableShape } from './shape-table'
import type { VoicingConstraints } from './constraints'
import { transposeTones } from '../theory/pitch-class-set'
import { pitchClass } from '../theory/notes'
import { MUTED } from './shape'

const LAST_POSITION = 12

/** A shape from the shape table at one position on the neck. */
interface PlacedShape {
  /** Frets and fingers, as in `x32010 -32-1-`. `shift` is the number of frets by which the shape is moved up. */
  text: string
  shift: number
  highestFret: number
  /** The pitch classes that it sounds in its set's own tuning. */
  tones: number
}

/** Every shape of a set at every position: the open ones first, and the rest from the nut upwards. */
function placeShapes({ tuning, open, movable }: ShapeSet): PlacedShape[] {
  const read = (shape: TableShape): PlacedShape => {
    const text = `${shape.frets} ${shape.fingers}`
    const frets = Array.from(shape.frets, Number)
    const notes = frets.map((fret, i) => tuning[i] + fret).filter((note) => note >= 0)
    const tones = notes.reduce((set, note) => set | (1 << (note % 12)), 0)
    return { text, shift: 0, highestFret: Math.max(0, ...frets.filter(Boolean)), tones }
  }
  const shapes = open.filter(({ fingers }) => fingers).map(read)
  const forms = movable.filter(({ fingers }) => fingers).map(read)
  for (let shift = 0; shift < LAST_POSITION; shift++)
    for (const { text, highestFret, tones } of forms)
      shapes.push({ text, shift, highestFret: highestFret + shift, tones: transposeTones(tones, shift) })
  return shapes
}

const SHAPES = SHAPE_SETS.map(placeShapes)
const NO_SHAPES: PlacedShape[] = []

/** The usual fingers for a shape, a digit or a dash for each course; undefined if the shape table has none. */
export function commonShapeFingers(frets: Frets): string | undefined {
  const matches = ({ text, shift }: PlacedShape): boolean =>
    text.length >> 1 === frets.length &&
    frets.every((fret, i) => text[i] === String(fret === null ? 'x' : fret - shift))
  return SHAPES.flat().find(matches)?.text.slice(-frets.length)
}

/**
 * The table shapes that suit an instrument: those of a guitar or ukulele at any pitch or capo, and a guitar's on the
 * top six strings of a seven- or eight-string. Allocates nothing once made.
 *
 * @example
 * commonShapes.setInstrument(constraints)
 * commonShapes.write(commonShapes.shapes[0], frets) // x32010
 */
export class CommonShapes {
  shapes = NO_SHAPES
  /** The semitones, from 0 to 11, by which the neck sounds above the tuning that the shapes are named for. */
  transposition = 0
  private firstCourse = 0

  setInstrument({ open, courses, isHarp }: VoicingConstraints): void {
    this.shapes = NO_SHAPES
    if (isHarp) return
    for (let set = 0; set < SHAPE_SETS.length; set++) {
      const { tuning } = SHAPE_SETS[set]
      const first = courses - tuning.length
      if (first < 0 || (first > 0 && tuning.length < 6)) continue
      const up = open[courses - 1] - tuning[tuning.length - 1]
      let same = true
      for (let i = 0; i < tuning.length; i++) same &&= (open[first + i] - tuning[i] - up) % 12 === 0
      if (!same) continue
      this.shapes = SHAPES[set]
      this.transposition = pitchClass(up)
      this.firstCourse = first
    }
  }

  /** Writes a shape's fret for each course. */
  write({ text, shift }: PlacedShape, frets: Int8Array): void {
    const strings = text.length >> 1
    frets.fill(MUTED, 0, MAX_COURSES)
    for (let i = 0; i < strings; i++) {
      const digit = text.charCodeAt(i) - 48
      if (digit <= 9) frets[this.firstCourse + i] = digit + shift
    }
  }
}
