import type { XmlElement } from '@rgrove/parse-xml'
import { clamp } from '../../dsp/units'
import { first, numberAt } from '../container/xml'
import type { BendPoint } from '../score/score'

/** MusicXML gives a bend no timing, so a single one is complete after this part of its note. */
const BEND_TIME = 0.4
/** In semitones. */
const WIDEST_BEND = 24

/** The curve of bends that follow one another on a note, and share its time equally. */
function curveOf(bends: XmlElement[], isArm: boolean): BendPoint[] | undefined {
  if (bends.length === 0) return undefined
  const heights = [0]
  for (const [i, bend] of bends.entries()) {
    const alter = numberAt(bend, 'bend-alter') ?? 0
    const [isPreBend, isRelease] = [first(bend, 'pre-bend'), first(bend, 'release')]
    // A string is only bent upwards, whichever sign its pre-bend or release is written with.
    if (i === 0 && (isPreBend ?? isRelease))
      heights[0] = isArm ? (isRelease ? -alter : alter) : Math.abs(alter)
    const from = heights[i]
    heights.push(isPreBend ? from : isRelease ? from - Math.abs(alter) * (from < 0 ? -1 : 1) : from + alter)
  }
  const isSingle = bends.filter((bend) => !first(bend, 'pre-bend')).length <= 1
  return (isSingle ? [heights[0], heights[bends.length]] : heights).map((height, i) => ({
    at: isSingle ? i * BEND_TIME : i / bends.length,
    semitones: clamp(height, -WIDEST_BEND, WIDEST_BEND),
  }))
}

/** Reads a note's `bend` elements. alphaTab takes them all as upward bends of the string. */
export function readBends(elements: XmlElement[]): { bend?: BendPoint[]; whammy?: BendPoint[] } {
  const bends = elements.filter((bend) => numberAt(bend, 'bend-alter') !== undefined)
  const withArm = (isArm: boolean) => bends.filter((bend) => !!first(bend, 'with-bar') === isArm)
  return { bend: curveOf(withArm(false), false), whammy: curveOf(withArm(true), true) }
}
