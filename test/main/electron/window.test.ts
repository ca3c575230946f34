// The built main and preload bundles, with a stand-in for Electron and a real Chromium page.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import {
  button,
  clickFret,
  dialog,
  newTake,
  shows,
  tunerShows,
  typeValue,
  untilSound,
} from '../../renderer/page'
import * as steps from '../../renderer/steps'
import { until } from '../../rig/until'
import { temporaryFolder } from '../../support/app'
import { launchChromium } from '../../support/browser'
import { notesOfTake } from '../../support/wav'
import { launchDesktop } from './desktop'

let browser
// Electron lets a page at a file: address load the scripts beside it.
beforeAll(async () => void (browser = await launchChromium('--allow-file-access-from-files')))
afterAll(() => browser.close())

test('a musician plucks, tunes, strums, records and saves, and finds the preset after a restart', async () => {
  const first = await launchDesktop(browser)
  for (const step of [steps.pluckAndRetune, steps.strumChords, steps.recordPerformance, steps.savePreset])
    await step(first.page)
  expect([await first.heard('powerSaveBlocker'), await first.heard('powerSaveBlocker')]).toEqual([
    ['prevent-app-suspension'],
    ['prevent-display-sleep'],
  ])
  first.act('close')
  expect(await first.app.exited).toBe(0)

  const second = await launchDesktop(browser, { home: first.app.home })
  await steps.loadSavedPreset(second.page)
  expect([...first.complaints, ...second.complaints]).toEqual([])
}, 400_000)

test('the menu and the native dialogs undo, export, open and keep, and a take is dragged out', async () => {
  const { page, act, heard } = await launchDesktop(browser)
  const folder = temporaryFolder()
  await typeValue(page, 'Decay', '9')
  await shows(page, 'Decay', '9 s')

  act('menu', 'Export Preset…')
  expect((await heard('saveDialog'))[0].defaultPath).toMatch(/documents.Steel\.json$/)
  const exported = join(folder, 'out.json')
  act('answer', { canceled: false, filePath: exported })
  await until('the file', () => existsSync(exported))
  expect(JSON.parse(readFileSync(exported, 'utf8')).sound['strings.decay']).toBe(9)

  act('menu', 'Undo')
  await button(page, 'Presets: Steel').waitFor()
  act('menu', 'Open…')
  await heard('openDialog')
  act('answer', { canceled: false, filePaths: [exported] })
  await page.getByText('Imported “Steel 2”.').waitFor()
  await shows(page, 'Decay', '9 s')

  writeFileSync(join(folder, 'bad.json'), '{')
  act('app', 'open-file', join(folder, 'bad.json'))
  expect((await heard('messageBox'))[0].message).toMatch(/^bad\.json.*not valid JSON/)

  await clickFret(page, 1, 0)
  await untilSound(page)
  act('menu', 'Keep What I Just Played')
  await page.getByText('Kept as “Take 1”.').waitFor()
  act('menu', 'Takes')
  await dialog(page).getByText('Take 1', { exact: true }).waitFor()
  await button(page, 'Drag out Take 1 as WAV').dispatchEvent('dragstart')
  expect((await heard('startDrag'))[0]).toMatch(/takes.Take 1\.wav$/)
  await button(page, 'Drag out Take 1 as MIDI').click()
  expect((await heard('showItemInFolder'))[0]).toMatch(/Exports.Take 1\.mid$/)
  await button(page, 'Drag out Take 1 as MIDI').dispatchEvent('dragstart')
  expect((await heard('startDrag'))[0]).toMatch(/Exports.Take 1\.mid$/)
})

test('a take goes on while the page is reloaded, hangs and is replaced', async () => {
  const desktop = await launchDesktop(browser)
  const { page, act } = desktop
  const pluck = async (course) => {
    await page.getByRole('button', { name: /^Stop recording/ }).waitFor()
    // Hovering waits until the new page has been laid out.
    await page.getByRole('application').hover()
    await clickFret(page, course, 0)
    await tunerShows(page, ['E2', 'A2', 'D3'][course])
    await page.evaluate(() => window.plectrum.request({ type: 'play', gesture: { type: 'mute' } }))
  }
  const take = await newTake(page, async () => {
    act('menu', 'Record or Stop')
    await pluck(0)
    await page.reload()
    await pluck(1)
    expect(await page.evaluate(() => window.plectrum.request({ type: 7 }))).toMatchObject({ ok: false })
    act('unresponsive')
    await desktop.load()
    await pluck(2)
    act('menu', 'Record or Stop')
  })
  expect(notesOfTake(take.path).map(({ noteNumber }) => noteNumber)).toEqual([40, 45, 50])
}, 200_000)
