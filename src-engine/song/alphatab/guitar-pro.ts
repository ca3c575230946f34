import { model } from '@coderline/alphatab'
import { strToU8, zipSync } from 'fflate/browser'
import { InputError } from '../../input-error'
import { counted, decodeBytes } from '../../text'
import { checkGpif } from '../container/gpif'
import type { Bar, Score } from '../score/score'
import { withAlphaTabArpeggios } from './arpeggio-lengths'
import { importBinary } from './binary-importer'
import { assembleScore, drumWarnings, fromBytes, loadWithAlphaTab, readStaff } from './read-score'

const KIND = 'Guitar Pro'
/** alphaTab reads neither of these. A trill of 120 ticks is in sixteenth notes. */
const PARTIAL_CAPO = /"PartialCapoFret">\s*<Fret>[1-9]/
const OTHER_TRILL_SPEED = /id="688062467">\s*<Int>(?!120<)/

/**
 * Guitar Pro may mark only the first bar of an ending, which then lasts up to its repeat sign. After the last
 * ending, a repeat sign belongs to a later passage.
 */
function extendEndings(bars: Bar[]): void {
  let afterRepeatSign = false
  for (let first = 0; first < bars.length; first++) {
    const { endings } = bars[first]
    if (!endings) continue
    if (!bars[first - 1]?.endings) afterRepeatSign = false
    let close = first
    while (close < bars.length && !bars[close].repeatCount && !bars[close + 1]?.repeatStart) close++
    const isClosed = !!bars[close]?.repeatCount && (!afterRepeatSign || !!bars[close + 1]?.endings)
    for (; isClosed && first < close && !bars[first + 1].endings; first++) bars[first + 1].endings = endings
    afterRepeatSign ||= !!bars[first].repeatCount
  }
}

const beatsOf = ({ tracks }: model.Score): model.Beat[] =>
  tracks.flatMap(({ staves }) =>
    staves.flatMap(({ bars }) => bars.flatMap(({ voices }) => voices.flatMap(({ beats }) => beats))),
  )

/** The marks in a score that are not played. */
function unplayedMarks(source: model.Score): string[] {
  const { AutomationType, FadeType, NoteOrnament, WahPedal } = model
  const tests: Record<string, (beat: model.Beat) => boolean> = {
    fades: ({ fade }) => fade !== FadeType.None,
    'slaps and taps': ({ slap, pop, tap }) => slap || pop || tap,
    rasgueados: ({ hasRasgueado }) => hasRasgueado,
    fermatas: ({ fermata }) => fermata !== null,
    'turns and mordents': ({ notes }) => notes.some(({ ornament }) => ornament !== NoteOrnament.None),
    'wah marks': ({ wahPedal }) => wahPedal !== WahPedal.None,
    'changes of sound or volume': ({ automations, voice }) =>
      voice.bar.index > 0 &&
      automations.some(({ type }) => type === AutomationType.Instrument || type === AutomationType.Volume),
  }
  const beats = beatsOf(source)
  return Object.keys(tests).filter((mark) => beats.some(tests[mark]))
}

export function markWarnings(name: string, source: model.Score): string[] {
  const marks = unplayedMarks(source)
  return marks.length > 0 ? [`${name}: these marks are not played: ${marks.join(', ')}`] : []
}

function convert(name: string, source: model.Score): { score: Score; warnings: string[] } {
  const staves = source.tracks.flatMap((track) => track.staves).map((staff) => readStaff(staff))
  const drums = staves.filter(({ source }) => source.isPercussion)
  const pitched = staves.filter((staff) => !drums.includes(staff))
  if (pitched.length === 0 && drums.length > 0)
    throw new InputError(`${name} has only drums, so there is nothing to play`)
  const { score, warnings } = assembleScore(name, source, pitched, ({ isAnacrusis }) => isAnacrusis)
  extendEndings(score.bars)
  const leftOut = drumWarnings(
    name,
    drums.map(({ part }) => part),
  )
  return { score, warnings: [...leftOut, ...warnings, ...markWarnings(name, source)] }
}

/** Reads the XML score inside a file of Guitar Pro 6, 7 or 8. */
export function readGpif(name: string, gpif: Uint8Array): { score: Score; warnings: string[] } {
  const text = decodeBytes(gpif)
  checkGpif(name, text)
  const source = loadWithAlphaTab(
    name,
    KIND,
    fromBytes(zipSync({ 'Content/score.gpif': strToU8(withAlphaTabArpeggios(text)) }, { level: 0 })),
  )
  const read = convert(name, source)
  if (source.masterBars.some((bar) => bar.tempoAutomations.some(({ isLinear }) => isLinear)))
    read.warnings.push(`${name}: gradual tempo changes are played as steps`)
  if (PARTIAL_CAPO.test(text)) read.warnings.push(`${name}: a partial capo is left out`)
  if (OTHER_TRILL_SPEED.test(text)) read.warnings.push(`${name}: every trill is played in sixteenth notes`)
  return read
}

const textsOf = (source: model.Score): string =>
  [
    source.title,
    source.artist,
    ...source.tracks.map(({ name }) => name),
    ...source.masterBars.map(({ section }) => section?.text),
    ...beatsOf(source).map(({ lyrics }) => lyrics?.[0]),
  ].join(' ')

/** Reads a file of Guitar Pro 3, 4 or 5, which does not say how its text is encoded. */
export function readBinaryGuitarPro(name: string, bytes: Uint8Array): { score: Score; warnings: string[] } {
  const load = (encoding: string) => {
    let strayNotes = 0
    const source = loadWithAlphaTab(name, KIND, (settings) => {
      settings.importer.encoding = encoding
      return importBinary(bytes, settings, () => strayNotes++)
    })
    return { source, strayNotes }
  }
  const { source, strayNotes } = load('utf-8')
  const texts = textsOf(source)
  // Western words have a few letters beyond ASCII, and Cyrillic words have only those.
  const encoding = /\ufffd{4}/.test(texts) ? 'windows-1251' : 'windows-1252'
  const read = convert(name, texts.includes('\ufffd') ? load(encoding).source : source)
  if (strayNotes > 0)
    read.warnings.push(
      `${name}: ${counted(strayNotes, 'note')} on a string that the part lacks, and left out`,
    )
  return read
}
