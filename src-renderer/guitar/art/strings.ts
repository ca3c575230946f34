import type { StringView } from '../../../src-engine/events'
import { fretX, NUT, SADDLE, type Neck, type Point, type Wire } from '../geometry'
import { bendReach } from '../hand'
import { box, fade, fill, line, part, raised, stroke, type Context } from './brush'
import { LOOKS } from './looks'
import { paintWire } from './wire'

/** The widest swing, in gaps between strings. */
const SWING = 0.42
const BLUR_POINTS = 24
/** The loudness above which the eye loses a string's finer lines. */
const SWINGING = 0.1

export const AT_REST: StringView = { fret: 0, level: 0, hertz: 0, bend: 0, shape: [] }

/** How far the finger has pushed a string aside: always towards the middle of the neck. */
export function pushOf(neck: Neck, course: number, { bend, fret }: StringView): number {
  const inwards = course < neck.courses / 2 ? -1 : 1
  return fret ? inwards * bendReach(bend) * neck.gap(NUT) : 0
}

function paintString(context: Context, neck: Neck, wire: Wire, view: StringView, still: boolean): void {
  const stop = fretX((view.fret ?? 0) + neck.instrument.capo)
  const push = pushOf(neck, wire.course, view)
  const at = (share: number, swing: number): Point => {
    const x = stop + (SADDLE - stop) * share
    return [x, neck.wireY(wire, x) + push * (1 - share) + swing]
  }

  // The eye, like the ear, wants a quiet string shown larger than it is.
  const loudness = Math.sqrt(Math.min(1, view.level))
  const reach = SWING * neck.gap(SADDLE) * loudness
  if (loudness > 0.02) {
    const edge = (side: number) =>
      Array.from({ length: BLUR_POINTS + 1 }, (_, i) =>
        at(i / BLUR_POINTS, side * (wire.gauge / 2 + reach * Math.sin((Math.PI * i) / BLUR_POINTS))),
      )
    const blur = line(...edge(1), ...edge(-1).reverse())
    context.globalAlpha = Math.min(1, 2.5 * loudness)
    fill(context, blur, '#ffcf8a2c')
    stroke(context, blur, '#ffe6b870', 0.6)
    context.globalAlpha = 1
  }

  const shape = still || view.shape.length < 2 ? [0, 0] : view.shape
  const gain = reach / Math.max(1e-9, view.level, ...shape.map(Math.abs))
  const speaking = shape.map((swing, i) => at(i / (shape.length - 1), swing * gain))
  const path = line([NUT, neck.wireY(wire, NUT)], ...speaking)
  paintWire(context, path, wire, LOOKS[neck.instrument.kind], !still && loudness > SWINGING)
}

function paintCapo(context: Context, neck: Neck): void {
  const x = fretX(neck.instrument.capo - 0.33)
  const half = neck.halfWidth(x) + 9
  const rubber = fade(context, [x - 8, 0], [x + 8, 0], ['#3a3a3c', '#101011'])
  raised(context, 6, () => fill(context, box(x, 0, 16, 2 * half, 7), rubber))
  part(context, box(x, 3, 9, 2 * half + 4, 4.5), [x, 0], half, LOOKS.steel.metal)
}

/** Draws the strings from nut to saddle as the engine has them. `still` shows only how loud they are. */
export function paintStrings(context: Context, neck: Neck, views: StringView[], still: boolean): void {
  for (const wire of neck.wires) paintString(context, neck, wire, views[wire.course] ?? AT_REST, still)
  if (neck.instrument.capo > 0) paintCapo(context, neck)
}
