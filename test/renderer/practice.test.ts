import { readFileSync } from 'node:fs'
import { exporter, importer, Settings } from '@coderline/alphatab'
import { expect, test } from 'vitest'
import { musicXml, xmlNote } from '../engine/song/score/scores'
import { until } from '../rig/until'
import { notesOfTake } from '../support/wav'
import { button, choose, dialog, dropFiles, record, shows, slider, typeValue } from './page'
import { useWindow } from './session'

const session = useWindow()

/** Four bars of two notes at 480 beats a minute, for a guitar and a bass. */
function guitarProFile(): Uint8Array {
  const score = importer.ScoreLoader.loadAlphaTex(String.raw`
    \title "<b>Riff</b> & co" \tempo 480
    \track "Lead" \section "<img src=x onerror=alert(1)>" :2 0.1 1.1 | 3.1 5.1 | 7.1 8.1 | 10.1 12.1
    \track "Low" \staff \tuning (G2 D2 A1 E1) :1 0.4 | 0.4 | 0.4 | 0.4`)
  return new exporter.Gp7Exporter().export(score, new Settings())
}

const bar = (number) => session.page.locator(`[data-bar="${number}"]`)
const pad = (name) => button(session.page, `Strum ${name} down`)

test('two bars of a Guitar Pro file are looped at half speed, and the take has them without a gap', async () => {
  const { page } = session
  const fonts = () => page.evaluate(() => [...document.fonts].map(({ family }) => family))
  expect(await fonts()).not.toContain('Bravura')
  await dropFiles(page, { 'riff.gp': guitarProFile() })
  await slider(page, 'Tablature').getByText('<img src=x onerror=alert(1)>').waitFor()
  expect(await fonts()).toContain('Bravura')

  await bar(4).click()
  await shows(page, 'Tablature', 'Bar 4')
  await page.getByRole('img', { name: 'Fingers on the neck' }).getByText('10').waitFor()
  await bar(2).dragTo(bar(3))
  await shows(page, 'Tablature', 'Bar 2')
  await typeValue(page, 'Song tempo', '50')
  await button(page, 'Parts').click()
  await button(page.getByRole('group', { name: 'Low' }), 'Mute').click()
  await page.keyboard.press('Escape')
  const take = await record(page, async (hold) => {
    await page.keyboard.press('Space')
    await hold(3)
    await page.keyboard.press('Space')
    await button(page, 'Play the song').waitFor()
  })

  const notes = notesOfTake(take.path).slice(0, 6)
  expect(notes.map(({ noteNumber }) => noteNumber)).toEqual([67, 69, 71, 72, 67, 69])
  for (const [i, { time }] of notes.entries()) expect(time - notes[0].time).toBeCloseTo(i / 2, 2)
})

test('the take is shown as tab, and exported for Guitar Pro', async () => {
  const { page } = session
  await button(page, 'Takes').click()
  await choose(page, /^More for (?!the song)/, 'Show as tab')
  await until(
    'the take’s song',
    async () => !(await page.getByRole('group', { name: 'Song' }).innerText()).includes('Riff'),
  )
  await slider(page, 'Tablature').getByText('8', { exact: true }).first().waitFor()
  await button(dialog(page), 'Close').click()

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    choose(page, 'More for the song', 'Export for Guitar Pro…'),
  ])
  const { bars } = importer.ScoreLoader.loadScoreFromBytes(readFileSync(await download.path())).tracks[0]
    .staves[0]
  const notes = bars.flatMap(({ voices }) => voices[0].beats).flatMap(({ notes }) => notes)
  const struck = notes.filter(({ isTieDestination }) => !isTieDestination)
  expect(struck.slice(0, 4).map(({ realValue }) => realValue)).toEqual([67, 69, 71, 72])
})

test('an export for Guitar Pro says that a fifth voice is left out', async () => {
  const { page } = session
  const voices = ['E2', 'A2', 'D3', 'G3', 'B3'].map(
    (pitch, i) =>
      xmlNote(pitch, { duration: i + 1, after: `<voice>${i + 1}</voice>` }) +
      `<backup><duration>${i + 1}</duration></backup>`,
  )
  await dropFiles(page, { 'five.musicxml': musicXml(['', voices.join('')]) })
  await page.getByRole('group', { name: 'Song' }).getByText('Rosé').waitFor()
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    choose(page, 'More for the song', 'Export for Guitar Pro…'),
  ])
  await page.getByText('Guitar Pro has only 4 voices in a bar').waitFor()
  expect(download.suggestedFilename()).toMatch(/\.gp$/)
})

test('a long score is drawn past a tie between two of its pages', async () => {
  const { page } = session
  const score = importer.ScoreLoader.loadAlphaTex(`\\title "Long" :1 ${'3.1 | '.repeat(160)} -.1 | 17.1`)
  await dropFiles(page, { 'long.gp': new exporter.Gp7Exporter().export(score, new Settings()) })
  await page.getByRole('group', { name: 'Song' }).getByText('Long').waitFor()
  await slider(page, 'Tablature').press('End')
  await bar(162).waitFor()
  await slider(page, 'Tablature').getByText('17', { exact: true }).waitFor()
  expect(await page.getByText('cannot be drawn').count()).toBe(0)
})

test('a chord sheet shows its lyrics, and lends its chords to the pads', async () => {
  const { page } = session
  await dropFiles(page, { 'air.cho': '{title: Air}\n[Bm7]Over the [F#7]hill' })
  await slider(page, 'Chord sheet').getByText('hill').click()
  await slider(page, 'Chord sheet').locator('.current').getByText('F#7').waitFor()
  await pad('Bm7').waitFor()
  await button(page, 'Enlarge the music').click()
  await pad('Bm7').waitFor({ state: 'hidden' })
  await button(page, 'Close the song').click()
  await pad('Em').waitFor()
})

test('a progression is written from the pads and by typing, and is in the list after a restart', async () => {
  let { page } = session
  await button(page, 'Songs').click()
  await button(page, 'Write a progression').click()
  await page.getByRole('textbox', { name: 'Title' }).fill('Porch')
  for (const name of ['G', 'G', 'C']) await pad(name).click()
  await button(page, 'Section').click()
  await page.getByRole('textbox', { name: 'Chords of section 2' }).fill('| Am Q |')
  await page.getByText('“Q” is not a chord.').waitFor()
  await page.getByRole('textbox', { name: 'Chords of section 2' }).fill('| Am D7 |')
  await choose(page, /^Pattern of section 2/, 'Travis')
  await button(page, 'Save and play').click()
  await button(page, 'Pause the song').waitFor()

  page = await session.launch(session.app.home)
  await button(page, 'Songs').click()
  await button(page, 'Porch').click()
  await choose(page, 'More for the song', 'Edit the progression')
  expect(await page.getByRole('textbox', { name: 'Chords of section 1' }).inputValue()).toBe('G G C')
  await button(page, 'Pattern of section 2: Travis').waitFor()
})
