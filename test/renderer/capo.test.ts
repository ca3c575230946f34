import { expect, test } from 'vitest'
import { hertzOf } from '../../src-engine/music/theory/notes'
import { partialLevel, rms, slice } from '../support/ear'
import { notesOfTake } from '../support/wav'
import { button, choose, closePanel, record, shows, tunerShows, typeValue } from './page'
import { useWindow } from './session'

const session = useWindow()

const padsOf = (page) => page.getByRole('region', { name: 'Chord pads' })
const firstPad = (page) => padsOf(page).getByRole('listitem').first()

/** The strokes in a take's MIDI file, each with its time in seconds and its notes. */
function strokesOf({ path }) {
  const strokes = []
  for (const { time, noteNumber } of notesOfTake(path)) {
    if (time - (strokes.at(-1)?.time ?? -1) > 0.005) strokes.push({ time, notes: [] })
    strokes.at(-1).notes.push(noteNumber)
  }
  return strokes
}

/** Checks that each of `notes` stands well above all that are `absent`, between two times in a take. */
function expectHeard({ mono, sampleRate }, from, to, notes, absent) {
  const level = (note) => partialLevel(slice(mono, sampleRate, from, to), sampleRate, hertzOf(note))
  expect(Math.min(...notes.map(level))).toBeGreaterThan(3 * Math.max(...absent.map(level)))
}

test('a chart that says "capo 2, G C D" keeps its shapes, and sounds A D E', async () => {
  const { page } = session
  await typeValue(page, 'Spread', '0')
  const diagrams = () =>
    padsOf(page)
      .locator('.summary > svg')
      .evaluateAll((all) => all.map((svg) => svg.innerHTML))
  const shapes = await diagrams()
  await button(page, 'Capo up').click()
  await firstPad(page).getByText('sounds Ab', { exact: true }).waitFor()
  await button(page, 'Capo up').click()
  await firstPad(page).getByText('sounds A', { exact: true }).waitFor()
  expect(await diagrams()).toEqual(shapes)
  await shows(page, 'String 6 note', 'F#2')

  const take = await record(page, async () => {
    for (const [shape, sound] of ['GA', 'CD', 'DE']) {
      await button(page, `Strum ${shape} down`).click()
      await tunerShows(page, sound)
      await page.waitForTimeout(900)
    }
  })
  const [a, d, e] = strokesOf(take)
  expect([a, d, e].map(({ notes }) => notes.join(' '))).toEqual([
    '45 49 52 57 61 69',
    '50 54 57 62 66',
    '52 59 64 68',
  ])
  expectHeard(take, a.time + 0.2, a.time + 0.6, [49, 52, 57], [47, 50, 55])
  expectHeard(take, d.time + 0.2, d.time + 0.6, [50, 54, 57], [48, 52, 55])
  expectHeard(take, e.time + 0.2, e.time + 0.6, [52, 59, 64], [50, 57, 62])
})

test('the capo stays while presets are browsed, until the preset’s own set-up is taken', async () => {
  const { page } = session
  await page.getByRole('button', { name: /^Presets:/ }).click()
  await button(page, 'Load Twelve-string').click()
  await button(page, 'Presets: Twelve-string, edited').waitFor()
  await padsOf(page).getByText('sounds A', { exact: true }).waitFor()
  await button(page, 'Load Steel').click()
  await button(page, 'Presets: Steel, edited').waitFor()
  await button(page, 'Use the preset’s own').click()
  await button(page, 'Presets: Steel').waitFor()
  await closePanel(page)
})

test('a chord that comes late sounds at once, and the pattern stays in time', async () => {
  const { page } = session
  const BEAT = 2
  await typeValue(page, 'Tempo', String(60 / BEAT))
  await choose(page, /^Pattern:/, 'Down')
  await button(page, 'Pattern: Down').waitFor()
  await button(page, 'Mute').click()
  await tunerShows(page, 'Tuner')
  await typeValue(page, 'Spread', '0')
  const take = await record(page, async () => {
    // The page presses the keys itself when it shows a step, so that the test's own delays do not count.
    await page.evaluate(async () => {
      const press = (code) =>
        document.body.dispatchEvent(new KeyboardEvent('keydown', { code, bubbles: true }))
      const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
      const shownStep = () => document.querySelector('.strokes .now')
      const intoNextStep = async () => {
        for (const before = shownStep(); shownStep() === before;) await wait(10)
        await wait(400)
      }
      press('KeyQ')
      await intoNextStep()
      press('Digit3')
      while (!document.querySelector('#pads li:nth-child(3).held')) await wait(10)
      await intoNextStep()
      press('KeyQ')
    })
    await button(page, 'Play the pattern').waitFor()
  })

  const strokes = strokesOf(take)
  const beats = strokes.map(({ time }) => (time - strokes[0].time) / BEAT)
  const late = strokes.findIndex(({ notes }) => notes.join(' ') === '50 57 62 66')
  expect(beats[late] % 1).toBeGreaterThan(0.05)
  beats.toSpliced(late, 1).forEach((beat, i) => expect(beat).toBeCloseTo(i, 2))

  const { time } = strokes[late]
  // The late chord is about as loud as the same chord on the next beat.
  const levelAfter = ({ time }) => rms(slice(take.mono, take.sampleRate, time + 0.1, time + 0.3))
  expect(levelAfter(strokes[late])).toBeGreaterThan(0.6 * levelAfter(strokes[late + 1]))
  expectHeard(take, time + 0.15, time + 0.45, [50, 57, 62], [47, 55, 59])
})

test('the list of tunings opens at the present one, and a name with a space can be typed in it', async () => {
  const { page } = session
  const focused = page.locator('[role=menuitemradio]:focus')
  await button(page, /^Tuning:/).press('Enter')
  await focused.waitFor()
  // The keys are sent together, so that a busy machine puts no pause between them.
  await Promise.all([...'open d'].map((key) => page.keyboard.down(key)))
  await page.keyboard.up(' ')
  await focused.getByText('Open D', { exact: true }).waitFor()
  await page.keyboard.press('Enter')
  await button(page, 'Tuning: Open D').press('Enter')
  expect(await focused.innerText()).toMatch(/^Open D\s/)
  await page.getByRole('menuitem', { name: /^Scales and strings/ }).press('Enter')
  await closePanel(page)
  await button(page, 'Tuning: Open D').and(page.locator(':focus')).waitFor()
  await choose(page, /^Tuning:/, 'Standard')
})

test('a tuning is typed, and the suggested capo makes a hard key easy', async () => {
  const { page } = session
  await choose(page, /^Tuning:/, 'Type a tuning…')
  await page.getByLabel('Name or notes of a tuning').fill('Eb standard')
  await page.keyboard.press('Enter')
  await firstPad(page).getByText('sounds F#', { exact: true }).waitFor()
  await choose(page, /^Tuning: Half step down/, 'Standard')

  await button(page, 'Transpose up').click()
  await button(page, 'Strum Ab down').waitFor()
  await choose(page, 'Capo options', 'Easiest with the capo on 1')
  await firstPad(page).getByText('sounds Ab', { exact: true }).waitFor()
  await choose(page, 'Capo options', 'Keep the pitch')
  await firstPad(page).getByText('F# shape', { exact: true }).waitFor()
})
