import { LayoutMode, model, NotationElement, rendering, Settings, TabRhythmMode } from '@coderline/alphatab'
import musicFont from '@coderline/alphatab/font/Bravura.woff2?url'
import { TICKS_PER_QUARTER } from '../../src-engine/song/alphatab/names'
import { toAlphaTab } from '../../src-engine/song/alphatab/write'
import { barLength, type Score } from '../../src-engine/song/score/score'

/** One bar of an engraving. Distances are in pixels from its left edge. */
export interface EngravedBar {
  /** The index of the written bar. */
  index: number
  x: number
  width: number
  /** Where each beat is drawn, and then the bar's end. `at` is in quarter notes. */
  beats: { at: number; x: number }[]
}

/** Some bars of one part, on one long line. It is drawn in slices, each when it is first seen. */
export interface Engraving {
  width: number
  height: number
  bars: EngravedBar[]
  slices: { x: number; y: number; width: number; svg: () => string }[]
}

export interface EngravingOptions {
  part: number
  withNotation: boolean
  firstBar: number
  barCount: number
}

const HIDDEN = [
  NotationElement.GuitarTuning,
  NotationElement.TrackNames,
  NotationElement.ChordDiagrams,
  NotationElement.EffectCapo,
  NotationElement.EffectDynamics,
  NotationElement.EffectLetRing,
  // alphaTab would draw a section's name over the first chord's, so the view writes it instead.
  NotationElement.EffectMarker,
]

let fontsLoaded: Promise<unknown> | undefined
const loadFonts = (): Promise<unknown> =>
  (fontsLoaded ??= new FontFace('Bravura', `url("${musicFont}")`)
    .load()
    .then((font) => document.fonts.add(font)))

function settingsFor({ withNotation, firstBar, barCount }: EngravingOptions): Settings {
  const settings = new Settings()
  Object.assign(settings.core, { engine: 'svg', enableLazyLoading: true })
  Object.assign(settings.display, {
    layoutMode: LayoutMode.Horizontal,
    startBar: firstBar + 1,
    barCount,
    barCountPerPartial: 12,
    padding: [16, 4],
  })
  settings.notation.rhythmMode = withNotation ? TabRhythmMode.Hidden : TabRhythmMode.ShowWithBars
  settings.notation.rhythmHeight = 18
  for (const element of HIDDEN) settings.notation.elements.set(element, false)

  const style = getComputedStyle(document.documentElement)
  const colour = (token: string) => model.Color.fromJson(style.getPropertyValue(token).trim())
  const { resources } = settings.display
  Object.assign(resources, {
    mainGlyphColor: colour('--text'),
    secondaryGlyphColor: colour('--text-secondary'),
    scoreInfoColor: colour('--text'),
    barNumberColor: colour('--muted'),
    barSeparatorColor: colour('--muted'),
    staffLineColor: new model.Color(0x6a, 0x60, 0x58),
  })
  for (const font of [...resources.elementFonts.values(), resources.tablatureFont, resources.graceFont])
    font.families = ['Inter', 'sans-serif']
  return settings
}

function barOf({ index, realBounds, bars }: rendering.MasterBarBounds, score: Score): EngravedBar {
  const beats = bars
    .flatMap((bar) => bar.beats)
    .filter(({ beat }) => !beat.isEmpty && beat.graceType === model.GraceType.None)
    .map(({ beat, onNotesX }) => ({ at: beat.playbackStart / TICKS_PER_QUARTER, x: onNotesX }))
    .sort((a, b) => a.at - b.at)
  const end = { at: barLength(score.bars[index]), x: realBounds.x + realBounds.w }
  const start = beats[0]?.at === 0 ? [] : [{ at: 0, x: realBounds.x }]
  return {
    index,
    x: realBounds.x,
    width: realBounds.w,
    beats: [...start, ...beats.filter(({ at }) => at < end.at), end],
  }
}

/** Lays out one part with alphaTab, as tablature with or without a staff of notation above it. */
export async function engrave(score: Score, options: EngravingOptions): Promise<Engraving> {
  await loadFonts()
  const part = score.parts[options.part]
  // alphaTab fails on a tie or slur from a bar that it does not lay out, so the earlier bars are emptied.
  const bars = part.bars.map((beats, i) => (i < options.firstBar ? [] : beats))
  const converted = toAlphaTab({ ...score, parts: [{ ...part, bars }] })
  for (const staff of converted.tracks[0].staves)
    Object.assign(staff, { showStandardNotation: options.withNotation, showTablature: true })

  const renderer = new rendering.ScoreRenderer(settingsFor(options))
  const engraving: Engraving = { width: 0, height: 0, bars: [], slices: [] }
  const drawn = new Map<string, string>()
  let failure: Error | undefined
  renderer.error.on((error) => (failure = error))
  renderer.partialRenderFinished.on(({ id, renderResult }) => drawn.set(id, String(renderResult)))
  renderer.partialLayoutFinished.on(({ id, x, y, width, height, firstMasterBarIndex }) => {
    if (firstMasterBarIndex < 0) return
    const svg = () => {
      if (!drawn.has(id)) renderer.renderResult(id)
      return drawn.get(id) ?? ''
    }
    engraving.slices.push({ x, y, width, svg })
    engraving.width = Math.max(engraving.width, x + width)
    engraving.height = Math.max(engraving.height, y + height)
  })
  renderer.width = 1000
  renderer.renderScore(converted, [0])
  if (failure) throw failure
  // The horizontal layout lists its one system again for each slice.
  engraving.bars = renderer.boundsLookup?.staffSystems[0].bars.map((bar) => barOf(bar, score)) ?? []
  return engraving
}
