import { exporter, LogLevel, Logger, model, Settings } from '@coderline/alphatab'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate/browser'
import { clamp } from '../../dsp/units'
import { counted } from '../../text'
import { barLength, type Bar, type Part, type Score } from '../score/score'
import { withGuitarProArpeggios } from './arpeggio-lengths'
import { inFourVoices, MAX_VOICES } from './four-voices'
import { FULL_VOLUME, JUMPS, SIGNS, SWINGS, theirs } from './names'
import { safeText, VoiceWriter } from './write-beats'

const STEEL_GUITAR = 25
const GPIF_PATH = 'Content/score.gpif'
/** The date of every entry in the zip file, so that a score always gives the same bytes. */
const ENTRY_DATE = new Date(2000, 0)
/** A part whose highest string is below this MIDI note is written in the bass clef. */
const BASS_CLEF_BELOW = 50

/** Only the first bar can be a pickup, so any other irregular bar gets a time signature of its own. */
function meterOf(bar: Bar, isPickup: boolean): Bar['meter'] {
  if (bar.length === undefined || isPickup) return bar.meter
  const length = bar.length
  const fits = (unit: number) => Math.abs((length * unit) / 4 - Math.round((length * unit) / 4)) < 1e-3
  const unit = [4, 8, 16, 32].find(fits) ?? 32
  // A bar that no time signature fits is left overfull, and is read back at its full length.
  if (!fits(unit) && length > barLength({ meter: bar.meter })) return bar.meter
  return [Math.max(1, Math.round((length * unit) / 4)), unit]
}

function masterBarOf(bar: Bar, index: number): model.MasterBar {
  const master = new model.MasterBar()
  master.isAnacrusis = index === 0 && barLength(bar) < barLength({ meter: bar.meter })
  const meter = meterOf(bar, master.isAnacrusis)
  ;[master.timeSignatureNumerator, master.timeSignatureDenominator] = meter
  master.isRepeatStart = !!bar.repeatStart
  master.repeatCount = bar.repeatCount ?? 0
  master.alternateEndings = (bar.endings ?? []).reduce((bits, pass) => bits | (1 << (pass - 1)), 0) & 0xff
  master.tripletFeel = theirs(SWINGS, bar.swing) ?? master.tripletFeel
  if (bar.section) master.section = Object.assign(new model.Section(), { text: safeText(bar.section) })
  for (const { at, bpm } of bar.tempos ?? []) {
    const position = at / barLength({ meter })
    master.tempoAutomations.push(
      model.Automation.buildTempoAutomation(false, position, Math.round(bpm * 100) / 100, 2),
    )
  }
  for (const [sign, direction] of SIGNS) if (bar.signs?.includes(sign)) master.addDirection(direction)
  for (const [{ to, until }, direction] of JUMPS)
    if (bar.jumps?.some((jump) => jump.to === to && jump.until === until)) master.addDirection(direction)
  return master
}

function addTrack(score: model.Score, part: Part, bars: Bar[]): void {
  const track = new model.Track()
  track.ensureStaveCount(1)
  score.addTrack(track)
  track.name = safeText(part.name)
  const channel = (2 * track.index) % 14
  const [primaryChannel, secondaryChannel] = channel < 8 ? [channel, channel + 1] : [channel + 2, channel + 3]
  const volume = Math.round(FULL_VOLUME * (part.gain ?? 1))
  Object.assign(track.playbackInfo, {
    program: part.program ?? STEEL_GUITAR,
    volume,
    primaryChannel,
    secondaryChannel,
  })

  const [staff] = track.staves
  const { strings = [], capo = 0 } = part.tuning ?? {}
  staff.stringTuning = new model.Tuning('', strings.toReversed(), false)
  staff.capo = capo
  staff.displayTranspositionPitch = -12
  const voices = [...new Set([0, ...part.bars.flat().map(({ voice = 0 }) => voice)])].sort((a, b) => a - b)
  const writers = voices.map(() => new VoiceWriter(staff))
  bars.forEach((bar, i) => {
    const written = new model.Bar()
    written.clef = Math.max(...strings) < BASS_CLEF_BELOW ? model.Clef.F4 : model.Clef.G2
    written.keySignature = clamp(bar.key ?? 0, -7, 7)
    staff.addBar(written)
    voices.forEach((number, v) => {
      written.addVoice(new model.Voice())
      const beats = (part.bars[i] ?? []).filter(({ voice = 0 }) => voice === number)
      writers[v].write(written.voices[v], beats, barLength(bar))
    })
  })
}

/**
 * The score in alphaTab's model, ready to draw, with the same indices of parts and bars. Every note needs a string
 * and a fret, as `notate` gives. This module brings in alphaTab, so load it with `import()`.
 */
export function toAlphaTab({ title, artist = '', bars, parts }: Score): model.Score {
  Logger.logLevel = LogLevel.None
  const score = Object.assign(new model.Score(), { title: safeText(title), artist: safeText(artist) })
  bars.forEach((bar, i) => score.addMasterBar(masterBarOf(bar, i)))
  for (const part of parts) addTrack(score, part, bars)
  score.finish(new Settings())
  return score
}

/** alphaTab writes the numbers of bars in each system as CDATA, which Guitar Pro 8 misreads. */
const withPlainLayout = (gpif: string): string =>
  gpif.replace(/<(ScoreSystems(?:Default)?Layout)>\s*<!\[CDATA\[([\d ]*)\]\]>\s*<\/\1>/g, '<$1>$2</$1>')

function correctedForGuitarPro(file: Uint8Array): Uint8Array {
  const entries = unzipSync(file)
  const gpif = withGuitarProArpeggios(withPlainLayout(strFromU8(entries[GPIF_PATH])))
  return zipSync({ ...entries, [GPIF_PATH]: strToU8(gpif) }, { mtime: ENTRY_DATE })
}

const noteCount = (parts: Part[]): number =>
  parts.flatMap(({ bars }) => bars.flat()).reduce((sum, { notes }) => sum + notes.length, 0)

/** A file of Guitar Pro 7 and later, and what it leaves out. */
export interface GuitarProFile {
  bytes: Uint8Array
  warnings: string[]
}

export function writeGuitarPro(score: Score): GuitarProFile {
  const parts = score.parts.map(inFourVoices)
  const lost = noteCount(score.parts) - noteCount(parts)
  return {
    bytes: correctedForGuitarPro(new exporter.Gp7Exporter().export(toAlphaTab({ ...score, parts }))),
    warnings:
      lost > 0
        ? [`${counted(lost, 'note')} not written, because Guitar Pro has only ${MAX_VOICES} voices in a bar`]
        : [],
  }
}
