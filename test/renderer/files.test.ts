import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { builtPath } from '../../src-main/built'
import { until } from '../rig/until'
import { temporaryFolder } from '../support/app'
import { layoutFaults } from './layout-faults'
import {
  button,
  choose,
  clickFret,
  closePanel,
  dialog,
  dropFiles,
  loadPreset,
  record,
  shows,
  takePaths,
  tunerShows,
  typeValue,
} from './page'
import { useWindow } from './session'
import { expectNote } from './steps'

const session = useWindow({ card: true })

test('a dropped song is loaded, and plays from the transport', async () => {
  const { page } = session
  await dropFiles(page, { 'tune.txt': 'tempo 30\nF3 F3 F3 F3\n' })
  await page.getByRole('group', { name: 'Song' }).getByText('tune').waitFor()
  const take = await record(page, async (hold) => {
    await button(page, 'Play the song').click()
    await hold(1)
    await button(page, 'Close the song').click()
  })
  expectNote(take, 53)
})

test('a take is renamed and exported from the list', async () => {
  const { page } = session
  await button(page, 'Takes').click()
  await choose(page, /^More for/, 'Rename')
  await page.getByLabel('New name').fill('Idea <i>')
  await page.keyboard.press('Enter')
  await button(page, 'Play Idea <i>').waitFor()
  await choose(page, /^More for/, 'Export as FLAC')
  const [path] = await takePaths(page)
  await until('the FLAC file', () => existsSync(path.replace(/wav$/, 'flac')))
  await closePanel(page)
})

test('a dropped scale retunes the keys', async () => {
  const { page } = session
  await dropFiles(page, { 'fifths.scl': 'Fifths\n1\n700.0\n' })
  await button(page, /^Tuning: fifths/i).waitFor()
  await page.locator('[data-note="61"]').hover()
  await page.mouse.down()
  await tunerShows(page, 'G4')
  await page.mouse.up()
  await loadPreset(page, 'Steel')
})

test('under a scale, a peg gives the frequency that its string sounds', async () => {
  const { page } = session
  const peg = page.getByRole('group', { name: 'String 5' })
  await peg.getByText('110.0').waitFor()
  // Just intonation on C, in which A2 lies at 5/12 of middle C.
  const ratios = '16/15 9/8 6/5 5/4 4/3 45/32 3/2 8/5 5/3 9/5 15/8 2/1'.split(' ')
  await dropFiles(page, { 'just.scl': ['Just', 12, ...ratios].join('\n') })
  await peg.getByText('109.0').waitFor()
  await clickFret(page, 1, 0)
  await tunerShows(page, '109.0 Hz')
  await loadPreset(page, 'Steel')
  expect(await peg.innerText()).toContain('110.0')
})

test('an exported preset comes back when it is dropped, and can be deleted and restored', async () => {
  const { page } = session
  await typeValue(page, 'Decay', '2.5')
  await button(page, 'Presets: Steel, edited').click()
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export…').click()])
  const preset = JSON.parse(readFileSync(await download.path(), 'utf8'))
  await button(page, 'Load Nylon').click()
  await button(page, 'Presets: Nylon').waitFor()

  await dropFiles(page, { 'gift.json': JSON.stringify({ ...preset, name: 'A gift' }) })
  await button(page, 'Presets: A gift').waitFor()
  await choose(page, 'More for A gift', 'Delete')
  await button(page, 'Load A gift').waitFor({ state: 'detached' })
  await button(page, 'Bring it back').click()
  await button(page, 'Load A gift').click()
  await closePanel(page)
  await shows(page, 'Decay', '2.5 s')
})

test('a damaged file is named with its fault', async () => {
  await dropFiles(session.page, { 'broken.json': '{"name":' })
  await session.page
    .getByRole('log')
    .getByText(/broken\.json.*JSON/)
    .waitFor()
})

test('dropped recordings are matched, with progress and a result to hear', async () => {
  const page = await session.openPage({ viewport: { width: 960, height: 600 } })
  const wav = join(temporaryFolder(), 'note.wav')
  const song = join(temporaryFolder(), 'note.txt')
  writeFileSync(song, 'tempo 30\nD3\n')
  execFileSync(process.execPath, [
    builtPath('main/cli.js'),
    'render',
    song,
    '-o',
    wav,
    '--preset',
    'nylon',
    '--dry',
  ])

  await dropFiles(page, { 'note.wav': readFileSync(wav), 'empty.wav': '' })
  await dialog(page).getByRole('progressbar', { name: 'Matching' }).waitFor()
  await button(page, /^After/).waitFor({ timeout: 150_000 })
  await dialog(page).getByText('empty.wav').waitFor()
  expect(await page.evaluate(layoutFaults)).toEqual([])
  await button(page, 'Panic').click()

  const distance = async (name) => Number(/[\d.]+/.exec(await button(page, name).innerText())[0])
  expect(await distance(/^After/)).toBeLessThan(await distance(/^Before/))
  await button(page, /^Presets: .*, edited$/).waitFor()
  if (session.rig)
    await Promise.all([(await session.rig.microphone()).sound(), button(page, /^After/).click()])
})
