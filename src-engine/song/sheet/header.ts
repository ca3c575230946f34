import { InputError } from '../../input-error'
import { MAX_CAPO } from '../../music/instrument'
import { parseTuning } from '../../music/tuning/tunings'

/** What the text around a chord sheet or a tab says about the whole song. */
export interface Header {
  title?: string
  artist?: string
  capo?: number
  /** Beats a minute. */
  tempo?: number
  timeSignature?: [numerator: number, denominator: number]
  /** MIDI notes of the open strings, from the bass side. */
  tuning?: number[]
}

/** The settings that can change in the course of a chord sheet. */
export type Timing = Pick<Header, 'tempo' | 'timeSignature'>

export const MAX_TITLE_LENGTH = 200
export const STANDARD_TUNING: readonly number[] = parseTuning('standard')

const ROMAN = ['i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix', 'x', 'xi', 'xii']
const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ')

const CAPO =
  /\b(?:capo(?:traste|tasto|dastre)?|kapo(?:daster|dastr)?|cejilla)\b(?:[\s:=.#(-]|\b(?:on|at|in|the|fret|na|en|auf)\b){0,12}(\d+|[a-z]+)/i
const CAPO_AFTER_FRET = /\b(\d+)(?:st|nd|rd|th) fret capo\b/i
const TEMPO =
  /\b(?:tempo|bpm|metronome)\b[\s:=~]{0,9}(\d{2,3}(?:\.\d+)?)\b|\b(\d{2,3}(?:\.\d+)?) ?bpm\b|(?:♩|\bq|quarter(?: note)?) ?= ?(\d{2,3})\b/i
const TIME =
  /(?:\btime(?: sig(?:nature)?)?|\bmet(?:er|re))[\s:=-]{0,9}(\d\d?)\/(2|4|8|16)\b|\b(\d\d?)\/(2|4|8|16) time\b|^\s*(\d\d?)\/(4|8)$/i
const NAMED_TUNING =
  /\b(?:double drop(?:ped)?[ -]d|drop(?:ped)?[ -][cd](?![#b])|open [acdeg](?: minor)?(?![#b])|dadgad)\b/i
const TUNING_NOTES = /(?<![\w#])(?:[A-Ha-h][#b]?[0-5]?[ ,-]{0,3}){4,8}(?![\w#])/

function capoOf(line: string): number | undefined {
  if (/\b(no|without) capo\b/i.test(line)) return 0
  const word = (CAPO_AFTER_FRET.exec(line) ?? CAPO.exec(line))?.[1].toLowerCase()
  if (!word) return undefined
  if (word === 'none' || word === 'no' || word === '0') return 0
  const fret = Number(word) || ROMAN.indexOf(word) + 1 || ORDINALS.indexOf(word) + 1
  return fret > 0 && fret <= MAX_CAPO ? fret : undefined
}

/** `parseTuning`, with H for B and undefined for what is no tuning. */
export function tuningOrNone(text: string): number[] | undefined {
  try {
    return parseTuning(text.replace(/(?<![a-z]{2})h(?![a-z]{2})/gi, 'B'))
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

function tuningOf(line: string): number[] | undefined {
  const said = /\b(?:tun(?:ing|ed?)|stimmung|afina\S+|accordage|^\s*gtr [iv\d]+(?= \())\b(.*)/i.exec(
    line,
  )?.[1]
  // A sentence about the tuning may run on, as in `whole step (DGCFAD)`.
  const spelling = said ?? /\b(?:step|tone)\b.*(\([A-G].*\))/.exec(line)?.[1] ?? ''
  const notes = TUNING_NOTES.exec(spelling)?.[0].replace(/[ ,-]+$/, '')
  // Some write the strings from the highest.
  if (notes && /^e\W*b\W*g\W*d\W*a\W*[ed]$/i.test(notes))
    return tuningOrNone([...notes.replace(/\W/g, '').toUpperCase()].reverse().join(' '))
  const spelt = notes ? tuningOrNone(notes) : undefined
  if (spelt) return spelt

  const name = NAMED_TUNING.exec(line)?.[0]
  const isAboutTuning = said !== undefined || line.trim().length < (name?.length ?? 16) + 4
  if (name && isAboutTuning) return tuningOrNone(name.replace(/ped/i, ''))
  if (
    /(?:\b6(?:th)?|\bsixth|\blow e)(?: string)?(?: down)? ?(?:=|to|in|en|-) ?(?:d|re)(?![\w#-])/i.test(line)
  )
    return tuningOrNone('drop d')
  if (!isAboutTuning) return undefined
  if (/\b(down|lower|flat)\b/i.test(line) && /\b(step|tone|semitone)\b/i.test(line))
    return tuningOrNone(/half|1\/2|½|semitone/i.test(line) ? 'half step down' : 'whole step down')
  return /^\W*(eb|e flat)\b/i.test(said ?? '') ? tuningOrNone('half step down') : undefined
}

/** Adds to `header` what a line of prose says, where it is not yet set. Returns whether the line said anything. */
export function readHeaderLine(line: string, header: Header): boolean {
  // A hash before a ChordPro directive turns it off.
  if (line.length > 200 || /^\s*#[#\s]*\{/.test(line)) return false
  const [, key, value] = /^\W{0,4}(title|song|artist|author|composer)\s*:\s*(\S.*)/i.exec(line) ?? []
  if (key) {
    header[/title|song/i.test(key) ? 'title' : 'artist'] ??= value.trim()
    return true
  }
  const tempo = Number(TEMPO.exec(line)?.slice(1).find(Boolean))
  const [numerator, denominator] = TIME.exec(line)?.slice(1).filter(Boolean).map(Number) ?? []
  const [capo, tuning] = [capoOf(line), tuningOf(line)]
  if (tempo >= 10 && tempo <= 600) header.tempo ??= tempo
  if (numerator > 0 && numerator <= 32) header.timeSignature ??= [numerator, denominator]
  header.capo ??= capo
  header.tuning ??= tuning
  return tempo > 0 || numerator > 0 || capo !== undefined || tuning !== undefined
}
