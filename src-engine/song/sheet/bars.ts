import type { ParsedCell } from './lines'
import { isBarLine } from './symbols'

/** A chord for part of a bar. */
export interface Slot {
  /** Null is silence. */
  chord: string | null
  singleStroke: boolean
  /** The share of the bar at which it begins, from 0 to 1. */
  from: number
  /** Where it is written: indexes of the sheet's lines, and of that line's cells. */
  line: number
  cell: number
}

/** What a line of chords asks for, in order. */
export type LineItem = Slot[] | 'repeatStart' | 'repeatEnd' | 'firstEnding' | { times: number }

/** The state that is carried from one line to the next. */
export interface BarContext {
  /** The last two bars, which `%` and `%%` repeat. */
  lastBars: Slot[][]
  /** The written bars that `%` or `%%` has filled and that have not ended. Their dots add no beats. */
  filledBars: number
}

/** A chord with the number of slashes or dots that follow it. */
type Held = Omit<Slot, 'from'> & { slashes: number; joined?: boolean }

const SILENCE = { chord: null, singleStroke: false }

const slotOf = ({ chord, singleStroke, line, cell }: Held, from: number): Slot => ({
  chord,
  singleStroke,
  line,
  cell,
  from,
})

/**
 * Shares one written bar among its chords. They change on beats where there are beats enough. Joined chords share
 * the time of one.
 */
function shareBar(held: readonly Held[], beats: number): Slot[] {
  const groups: Held[][] = []
  for (const chord of held) {
    if (chord.joined && groups.length > 0) groups[groups.length - 1].push(chord)
    else groups.push([chord])
  }
  const lengthOf = (group: Held[]) => 1 + group[group.length - 1].slashes
  const total = groups.reduce((sum, group) => sum + lengthOf(group), 0)
  const shareAt = (count: number) =>
    total < beats ? Math.ceil((count * beats) / total - 1e-9) / beats : count / total
  let before = 0
  return groups.flatMap((group) => {
    const [start, end] = [shareAt(before), shareAt(before + 1)]
    before += lengthOf(group)
    return group.map((chord, i) => slotOf(chord, start + ((end - start) * i) / group.length))
  })
}

/** Without bar lines a chord lasts a bar, or a beat and one more for each slash. */
function fillBars(held: readonly Held[], beats: number): Slot[][] {
  // In `C / G / Am` the slashes only separate the chords.
  const areSeparators = held.every(({ slashes }, i) => slashes === Number(i < held.length - 1))
  const bars: Slot[][] = []
  let beat = 0
  for (const chord of held) {
    const { slashes } = chord
    // In `C ////` the slashes alone count the beats.
    const written = slashes % beats === 0 ? slashes : slashes + 1
    for (let left = areSeparators || slashes === 0 ? beats - beat : written; left > 0;) {
      if (beat === 0) bars.push([])
      bars[bars.length - 1].push(slotOf(chord, beat / beats))
      const taken = Math.min(left, beats - beat)
      left -= taken
      beat = (beat + taken) % beats
    }
  }
  return bars
}

/** Divides a line into bars of `beats` beats. It updates `context` for the next line. */
export function readBars(
  cells: readonly ParsedCell[],
  line: number,
  beats: number,
  context: BarContext,
): LineItem[] {
  const hasBarLines = cells.some(({ symbol }) => symbol?.kind === 'bar' || symbol?.kind === 'firstEnding')
  const items: LineItem[] = []
  let held: Held[] = []
  const push = (bars: Slot[][]) => {
    for (const bar of bars) items.push(bar)
    context.lastBars = [...context.lastBars, ...bars].slice(-2)
  }
  const flush = () => {
    // More chords than half beats between two bar lines are a phrase, not a bar.
    const isBar = hasBarLines && held.length > 0 && held.length <= 2 * beats
    push(isBar ? [shareBar(held, beats)] : fillBars(held, beats))
    held = []
  }
  let isInBar = false
  const endBar = () => {
    if (isInBar) context.filledBars = Math.max(0, context.filledBars - 1)
    isInBar = false
  }
  for (const [cell, { symbol }] of cells.entries()) {
    if (!symbol || symbol.kind === 'remark' || symbol.kind === 'unknown') continue
    if (isBarLine(symbol)) endBar()
    else if (symbol.kind !== 'times') isInBar = true
    if (symbol.kind === 'chord' || symbol.kind === 'noChord') context.filledBars = 0
    const at = { line, cell, slashes: 0 }
    if (symbol.kind === 'chord')
      held.push({ chord: symbol.name, singleStroke: symbol.singleStroke, joined: symbol.joined, ...at })
    else if (symbol.kind === 'noChord') held.push({ ...SILENCE, ...at })
    else if (symbol.kind === 'beat') {
      if (held.length > 0) held[held.length - 1].slashes++
      else if (context.filledBars === 0)
        held.push({ ...SILENCE, chord: context.lastBars.at(-1)?.at(-1)?.chord ?? null, ...at })
    } else {
      flush()
      if (symbol.kind === 'simile' || symbol.kind === 'doubleSimile') {
        context.filledBars = symbol.kind === 'simile' ? 1 : 2
        push(
          context.lastBars
            .slice(-context.filledBars)
            .map((bar) => bar.map((slot) => ({ ...slot, line, cell }))),
        )
      } else if (symbol.kind === 'times') items.push({ times: symbol.count })
      else if (symbol.kind === 'repeatStart' || symbol.kind === 'repeatEnd' || symbol.kind === 'firstEnding')
        items.push(symbol.kind)
    }
  }
  flush()
  endBar()
  return items
}
