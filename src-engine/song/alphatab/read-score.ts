import { importer, LogLevel, Logger, model, Settings } from '@coderline/alphatab'
import { clamp } from '../../dsp/units'
import { InputError } from '../../input-error'
import { MAX_COURSES } from '../../music/instrument'
import { counted, fileStem, quote } from '../../text'
import { checkBarCount, checkPartCount, MAX_XML_BYTES } from '../limits'
import { barLength, withoutTuning, type Bar, type Part, type Score, type TempoChange } from '../score/score'
import { FULL_VOLUME, JUMPS, ours, SIGNS, SWINGS } from './names'
import { compact, NO_CORRECTIONS, plainText, readVoice } from './read-beats'

const { SimileMark } = model
const [SLOWEST_BPM, FASTEST_BPM] = [5, 1000]
const HIGHEST_CAPO = 24
/** An open string below this MIDI note is a placeholder in a file, and no tuning. */
const LOWEST_STRING = 10
/** In quarter notes. */
const LENGTH_TOLERANCE = 0.02

/** One staff as a part, with the length of each of its bars as it is filled, in quarter notes. */
export interface ReadStaff {
  source: model.Staff
  part: Part
  lengths: number[]
}

export const fromBytes = (bytes: Uint8Array) => (settings: Settings) =>
  importer.ScoreLoader.loadScoreFromBytes(bytes, settings)

/** Has alphaTab read a file. `kind` names the format for errors. */
export function loadWithAlphaTab(
  name: string,
  kind: string,
  load: (settings: Settings) => model.Score,
): model.Score {
  const settings = new Settings()
  settings.importer.maxDecodingBufferSize = 2 * MAX_XML_BYTES
  Logger.logLevel = LogLevel.None
  let score
  try {
    score = load(settings)
  } catch (cause) {
    throw new InputError(`${name} is a ${kind} file, but is damaged or cut short`, { cause })
  }
  checkBarCount(name, score.masterBars.length)
  checkPartCount(name, score.tracks.length)
  return score
}

/** The last of the tempos at one position counts. alphaTab repeats a song's first tempo after any that replaces it. */
function temposOf({ tempoAutomations }: model.MasterBar, length: number): TempoChange[] | undefined {
  const all = tempoAutomations
    .filter(({ value, ratioPosition }) => value > 0 && Number.isFinite(ratioPosition))
    .map(({ value, ratioPosition }) => ({
      at: Math.round(Math.max(0, ratioPosition) * length * 1e6) / 1e6,
      bpm: clamp(value, SLOWEST_BPM, FASTEST_BPM),
    }))
  const distinct = new Map(all.map((tempo) => [`${tempo.at} ${tempo.bpm}`, tempo]))
  const latest = new Map(Array.from(distinct.values(), (tempo) => [tempo.at, tempo]))
  return latest.size > 0 ? [...latest.values()].sort((a, b) => a.at - b.at) : undefined
}

function barOf(bar: model.MasterBar): Bar {
  const { timeSignatureNumerator: beats, timeSignatureDenominator: unit, section } = bar
  const meter: Bar['meter'] = beats >= 1 && beats <= 128 && unit >= 1 && unit <= 128 ? [beats, unit] : [4, 4]
  const directions = [...(bar.directions ?? [])]
  const listed = <T>(list: T[]) => (list.length > 0 ? list : undefined)
  return compact({
    meter,
    tempos: temposOf(bar, barLength({ meter })),
    section: plainText(section?.text) ?? plainText(section?.marker),
    key: bar.score.tracks[0]?.staves[0]?.bars[bar.index]?.keySignature || undefined,
    swing: ours(SWINGS, bar.tripletFeel),
    repeatStart: bar.isRepeatStart,
    repeatCount: bar.repeatCount > 0 ? bar.repeatCount : undefined,
    endings: listed([1, 2, 3, 4, 5, 6, 7, 8].filter((pass) => bar.alternateEndings & (1 << (pass - 1)))),
    signs: listed(directions.flatMap((direction) => ours(SIGNS, direction) ?? [])),
    jumps: listed(
      directions.flatMap((direction) => ours(JUMPS, direction) ?? []).map((jump) => ({ ...jump })),
    ),
  })
}

export function readStaff(source: model.Staff, correct = NO_CORRECTIONS): ReadStaff {
  const { track } = source
  const used = new Set(
    source.bars.flatMap((bar) =>
      bar.voices.filter(({ beats }) => beats.some(({ notes }) => notes.length > 0)).map(({ index }) => index),
    ),
  )
  const voiceNumbers = [...used].sort((a, b) => a - b)
  const bars: Part['bars'] = []
  const lengths: number[] = []
  track.score.masterBars.forEach((_, i) => {
    const bar = source.bars.at(i)
    const voices =
      bar?.voices.map((voice) => readVoice(voice, Math.max(0, voiceNumbers.indexOf(voice.index)), correct)) ??
      []
    const beats = voices.flatMap((voice) => voice.beats)
    const repeated = bar?.simileMark === SimileMark.Simple ? i - 1 : i - 2
    const isSimile =
      bar &&
      bar.simileMark !== SimileMark.None &&
      repeated >= 0 &&
      !beats.some(({ notes }) => notes.length > 0)
    bars.push(isSimile ? bars[repeated] : beats)
    lengths.push(
      isSimile ? lengths[repeated] : voices.reduce((longest, { length }) => Math.max(longest, length), 0),
    )
  })
  const { program, volume } = track.playbackInfo
  const capo = source.capo >= 0 && source.capo <= HIGHEST_CAPO ? source.capo : 0
  const part = compact({
    name: plainText(track.name) ?? `Part ${track.index + 1}`,
    program: program >= 0 && program <= 127 ? program : undefined,
    tuning: source.isStringed ? { strings: source.tuning.toReversed(), capo } : undefined,
    gain: clamp(volume / FULL_VOLUME || 0, 0.1, 1),
    bars,
  })
  return { source, part, lengths }
}

export const notesOfPart = (part: Part) => part.bars.flat().flatMap(({ notes }) => notes)

const namesOf = (parts: Part[]): string =>
  parts
    .slice(0, 4)
    .map(({ name }) => quote(name))
    .join(', ') + (parts.length > 4 ? ', …' : '')

/** Says which drum parts are left out. */
export const drumWarnings = (name: string, drums: Part[]): string[] =>
  drums.length > 0 ? [`${name} has drums (${namesOf(drums)}), which are left out`] : []

/**
 * Puts staves together as a score. A bar is made long enough for its notes. One for which `mayBeShort` is true is
 * as long as its notes and rests.
 */
export function assembleScore(
  name: string,
  source: model.Score,
  staves: ReadStaff[],
  mayBeShort: (bar: model.MasterBar) => boolean,
): { score: Score; warnings: string[] } {
  let overfull = 0
  const bars = source.masterBars.map((master, i) => {
    const bar = barOf(master)
    const filled = Math.max(0, ...staves.map(({ lengths }) => lengths[i]))
    const sounded = staves
      .flatMap(({ part }) => part.bars[i])
      .reduce((end, beat) => (beat.grace ? end : Math.max(end, beat.start + beat.length)), 0)
    const isLong = sounded > barLength(bar) + LENGTH_TOLERANCE
    const isShort = mayBeShort(master) && filled > 0 && filled < barLength(bar) - LENGTH_TOLERANCE
    overfull += Number(isLong)
    return isLong || isShort ? { ...bar, length: isLong ? sounded : filled } : bar
  })

  const played = staves.map(({ part }) => part).filter((part) => notesOfPart(part).length > 0)
  const loudest = Math.max(...played.map(({ gain = 1 }) => gain))
  const unstrung = played.filter(
    ({ tuning }) =>
      tuning &&
      (tuning.strings.length > MAX_COURSES ||
        !tuning.strings.every((note) => note >= LOWEST_STRING && note <= 127)),
  )
  const parts = played.map((part) => {
    const gain = part.gain === loudest ? undefined : (part.gain ?? 1) / loudest
    return compact({ ...(unstrung.includes(part) ? withoutTuning(part) : part), gain })
  })
  const warnings = []
  if (unstrung.length > 0)
    warnings.push(
      `${name}: the strings of ${namesOf(unstrung)} do not fit a guitar, so other frets are chosen`,
    )
  if (overfull > 0)
    warnings.push(`${name}: ${counted(overfull, 'bar')} longer than the time signature, and played in full`)
  const title = plainText(source.title) ?? fileStem(name)
  return { score: compact({ title, artist: plainText(source.artist), bars, parts }), warnings }
}
