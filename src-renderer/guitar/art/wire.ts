import type { Wire } from '../geometry'
import { stroke, type Context } from './brush'
import type { Look } from './looks'

/** A string along a path: its shadow, metal, glint and winding. A swing blurs the first and the last away. */
export function paintWire(
  context: Context,
  path: Path2D,
  { gauge, wound }: Wire,
  look: Look,
  swinging = false,
): void {
  context.translate(0, 3)
  if (!swinging) stroke(context, path, '#00000048', gauge + 0.6)
  context.translate(0, -2.6)
  stroke(context, path, '#1c120ac8', gauge + 0.8)
  context.translate(0, -0.4)
  stroke(context, path, wound ? look.wire.wound : look.wire.plain, gauge)
  if (!wound) return
  context.translate(0, -gauge / 5)
  stroke(context, path, '#ffffff90', gauge / 3.5)
  context.translate(0, gauge / 5)
  if (!swinging) stroke(context, path, '#2a160866', gauge, [0.7, 0.9 + gauge / 4])
}
