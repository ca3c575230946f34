// What a musician does in the window, checked by the sound that results. Each step takes a page that shows
// the steel preset as it is at first launch, in either shell.
import { existsSync } from 'node:fs'
import { expect } from 'vitest'
import { hertzOf } from '../../src-engine/music/theory/notes'
import { until } from '../rig/until'
import { cents, envelope, partialLevel, peak, pitchOf, slice } from '../support/ear'
import {
  button,
  clickFret,
  dialog,
  loadPreset,
  record,
  shows,
  slider,
  tunerShows,
  typeValue,
  untilSilence,
  untilSound,
} from './page'

const PRESET_NAME = 'My <b>drop</b> D/2 🎸'

/** Checks the pitch of a take's first note. */
export function expectNote({ sound, sampleRate }, note, from = 0.2) {
  const stretch = slice(sound, sampleRate, from, from + 0.6)
  const hertz = pitchOf(stretch, sampleRate, hertzOf(note))
  expect(Math.abs(cents(hertz, hertzOf(note)))).toBeLessThan(6)
  expect(partialLevel(stretch, sampleRate, hertz)).toBeGreaterThan(peak(stretch) / 30)
}

/**
 * Checks that each of some notes stands well above the notes that are `absent`. List no note that is an octave above
 * another string: that string's second partial is there without it, and can cancel it.
 */
export function expectChord({ sound, sampleRate }, notes, absent) {
  const level = (note) => partialLevel(slice(sound, sampleRate, 0.45, 1), sampleRate, hertzOf(note))
  expect(Math.min(...notes.map(level))).toBeGreaterThan(10 * Math.max(...absent.map(level)))
}

/** The sharpest corner in a stretch of sound, which is what a click is. */
const sharpest = (samples) => peak(samples.subarray(2).map((x, i) => x - 2 * samples[i + 1] + samples[i]))

/** The strings move when plucked with the mouse, and take a new tuning and decay while they ring. */
export async function pluckAndRetune(page) {
  const picture = () => page.locator('.strip canvas').evaluate((canvas) => canvas.toDataURL())
  await typeValue(page, 'Decay', '60')
  await clickFret(page, 1, 0)
  await page.mouse.move(0, 0)
  await tunerShows(page, 'A2')
  const pictures = new Set()
  await until('the string to move', async () => pictures.add(await picture()).size > 3)

  // Each change has a pluck of its own, so that the string still rings however slow the machine is.
  const changing = (change) =>
    record(page, async (hold) => {
      await clickFret(page, 1, 0)
      await untilSound(page)
      await hold(1)
      await change()
      await hold(1)
    })
  const expectNoClick = ({ sound, sampleRate }, at) =>
    expect(sharpest(slice(sound, sampleRate, 1, at + 0.5))).toBeLessThan(
      1.5 * sharpest(slice(sound, sampleRate, 0.7, 1)),
    )

  const retuned = await changing(async () => {
    await typeValue(page, 'String 5 note', 'B2')
    await button(page, 'Tuning: Custom').waitFor()
  })
  const levels = envelope(retuned.sound, retuned.sampleRate, hertzOf(47), 0.3).slice(2)
  const loudest = Math.max(...levels.map(([, level]) => level))
  const [retunedAt] = levels.find(([, level]) => level > loudest - 2)
  expectNote(retuned, 45)
  expectNote(retuned, 47, retunedAt + 0.15)
  expectNoClick(retuned, retunedAt)

  const shortened = await changing(async () => {
    await slider(page, 'Decay').press('Home')
    await untilSilence(page)
  })
  // A note that is still on the meter falls 20 dB in 0.6 s. At the long decay that would take ten seconds.
  const fading = envelope(shortened.sound, shortened.sampleRate, hertzOf(47), 0.3)
  const fall = fading.find(([, level], i) => level > -60 && fading[i + 4]?.[1] < level - 20)
  expect(fall?.[0]).toBeGreaterThan(0.5)
  expectNoClick(shortened, fall[0] + 0.5)
  await loadPreset(page, 'Steel')
}

/** A pad strums its chord down, from the bass, and up, from the treble. */
export async function strumChords(page) {
  await typeValue(page, 'Spread', '80')
  for (const direction of ['down', 'up']) {
    const take = await record(page, async (hold) => {
      await button(page, `Strum C ${direction}`).click()
      await tunerShows(page, 'C')
      await hold(1)
    })
    expectChord(take, [48, 52, 55], [49, 54, 58, 61])

    const onset = (note) => {
      const levels = envelope(slice(take.sound, take.sampleRate, 0, 1), take.sampleRate, hertzOf(note), 0.1)
      const loudest = Math.max(...levels.map(([, level]) => level))
      return levels.find(([, level]) => level > loudest - 6)[0]
    }
    expect(Math.sign(onset(64) - onset(48))).toBe(direction === 'down' ? 1 : -1)
  }
  await typeValue(page, 'Spread', '12')
}

/** Changes the instrument and saves it under a name. After a restart, call `loadSavedPreset`. */
export async function savePreset(page) {
  await typeValue(page, 'String 6 note', 'D2')
  await typeValue(page, 'Decay', '9')
  await button(page, 'Presets: Steel, edited').waitFor()
  await button(page, 'Save preset').click()
  await dialog(page).getByLabel('Preset name').fill(PRESET_NAME)
  await page.keyboard.press('Enter')
  await button(page, `Presets: ${PRESET_NAME}`).waitFor()
  await loadPreset(page, 'Steel')
}

export async function loadSavedPreset(page) {
  await loadPreset(page, PRESET_NAME)
  await shows(page, 'Decay', '9 s')
  await button(page, 'Tuning: Drop D').waitFor()
  const take = await record(page, async (hold) => {
    await clickFret(page, 0, 12)
    await hold(1)
  })
  expectNote(take, 50)
  await loadPreset(page, 'Steel')
}

/** A performance becomes a 24-bit stereo WAV, with a MIDI file beside it. */
export async function recordPerformance(page) {
  const take = await record(page, async (hold) => {
    await clickFret(page, 5, 5)
    await untilSound(page)
    await hold(1)
  })
  expect(take).toMatchObject({ bits: 24, channels: 2 })
  expectNote(take, 69)
  expect(peak(take.mono)).toBeLessThan(1)
  expect(existsSync(take.path.replace(/wav$/, 'mid'))).toBe(true)
}
