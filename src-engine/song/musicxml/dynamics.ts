import { velocityOfDynamic } from '../alphatab/names'
import { all, elements } from '../container/xml'
import { lastAtOrBefore } from '../score/timeline'
import { voiceOf, type PlacedNode } from './positions'

const LEVELS = ['ppp', 'pp', 'p', 'mp', 'mf', 'f', 'ff', 'fff']
const FORTE = velocityOfDynamic(LEVELS.indexOf('f'))

/** Velocities: `attack` for the notes at a mark, and `level` for those after it. */
interface Dynamic {
  attack: number
  level: number | undefined
}

/** The dynamics at one position: the last that is written there, and those written before a note of each voice. */
interface Change {
  at: number
  last: Dynamic
  byVoice: Map<string, Dynamic>
}

function levelOf(name: string): number | undefined {
  const index = LEVELS.indexOf(
    name
      .replace(/^(p{4,}|n)$/, 'ppp')
      .replace(/^f{4,}$/, 'fff')
      .replace('pf', 'f'),
  )
  return index < 0 ? undefined : velocityOfDynamic(index)
}

/** An accent such as `sfz` returns to the level before it, and one such as `fp` goes on to the level that it names. */
function dynamicOf(name: string, before: number | undefined): Dynamic | undefined {
  const level = levelOf(name)
  if (level) return { attack: level, level }
  const after = /^[sr]?f+z?(p*)$/.exec(name)?.[1]
  return after === undefined
    ? undefined
    : { attack: Math.max(FORTE, before ?? 0), level: levelOf(after) ?? before }
}

/** A part's changes of dynamic, in order of position. */
function changesOf(placed: PlacedNode[]): Change[] {
  const marks: { at: number; name: string; voice?: string }[] = []
  let marksWithVoice = 0
  for (const { node, at } of placed) {
    for (const group of [...all(node, 'direction-type', 'dynamics'), ...all(node, 'notations', 'dynamics')])
      for (const { name } of elements(group)) marks.push({ at, name })
    if (node.name === 'note')
      while (marksWithVoice < marks.length) marks[marksWithVoice++].voice = voiceOf(node)
  }
  const changes: Change[] = []
  for (const { at, name, voice } of marks.sort((a, b) => a.at - b.at)) {
    const previous = changes.at(-1)
    const dynamic = dynamicOf(name, previous?.last.level)
    if (!dynamic) continue
    if (previous?.at !== at) changes.push({ at, last: dynamic, byVoice: new Map() })
    const change = changes[changes.length - 1]
    change.last = dynamic
    if (voice) change.byVoice.set(voice, dynamic)
  }
  return changes
}

/** Gives the velocity of a note of the part, or undefined before the part's first dynamic. */
export function readDynamics(placed: PlacedNode[]): (note: PlacedNode) => number | undefined {
  const changes = changesOf(placed)
  return ({ node, at }) => {
    const change = changes.at(lastAtOrBefore(changes.length, (i) => changes[i].at, at))
    if (!change || change.at > at) return undefined
    const { attack, level } = change.byVoice.get(voiceOf(node)) ?? change.last
    return change.at === at ? attack : level
  }
}
