import { XmlText, type XmlElement } from '@rgrove/parse-xml'
import { element, elements, first, numberAt } from '../container/xml'

/** A child of a measure, and its position in quarter notes from the start of the part. */
export interface PlacedNode {
  node: XmlElement
  at: number
}

const durationOf = (node: XmlElement): number =>
  first(node, 'grace') ? 0 : (numberAt(node, 'duration') ?? 0)

/** Follows the position through a part. `lengths` has the furthest position in each measure, in quarter notes. */
export function placeNodes(measures: XmlElement[]): { placed: PlacedNode[]; lengths: number[] } {
  const placed: PlacedNode[] = []
  const lengths: number[] = []
  let divisions = 1
  let measureStart = 0
  for (const measure of measures) {
    let [position, chordStart, length] = [0, 0, 0]
    for (const node of elements(measure)) {
      const stated = numberAt(node, 'divisions') ?? 0
      if (stated > 0) divisions = stated
      const isInChord = !!first(node, 'chord')
      const start = isInChord ? chordStart : position
      if (node.name === 'note') chordStart = start
      if (!isInChord) {
        const quarters = durationOf(node) / divisions
        if (node.name === 'note' || node.name === 'forward') position += quarters
        else if (node.name === 'backup') position = Math.max(0, position - quarters)
      }
      length = Math.max(length, position)
      // Rounding removes floating-point error, so that equal positions compare equal.
      placed.push({ node, at: Math.round((measureStart + start) * 1e6) / 1e6 })
    }
    lengths.push(length)
    measureStart += length
  }
  return { placed, lengths }
}

/** alphaTab ignores a `backup` before the first note of a measure, so it becomes a `forward` of negative duration. */
export function rewriteLeadingBackups(measure: XmlElement): void {
  let position = 0
  for (const node of elements(measure)) {
    if (node.name === 'note') return
    if (node.name === 'forward') position += durationOf(node)
    if (node.name !== 'backup') continue
    const duration = Math.min(position, durationOf(node))
    position -= duration
    node.name = 'forward'
    node.children = [element('duration', {}, new XmlText(String(-duration)))]
  }
}

/** Tells the voices of a part apart. A voice's number may be used on more than one staff. */
export const voiceOf = (note: XmlElement): string =>
  `${numberAt(note, 'staff') ?? 1} ${first(note, 'voice')?.text.trim() ?? 1}`
