import steel from '../../resources/presets/steel.json'
import { NeckGeometry, Viewport } from '../../src-renderer/guitar/geometry'
import { until } from '../rig/until'
import { readWav } from '../support/wav'

export const neck = new NeckGeometry(steel.instrument)

export const button = (scope, name) => scope.getByRole('button', { name, exact: true })
export const slider = (scope, name) => scope.getByRole('slider', { name, exact: true })
export const dialog = (page) => page.getByRole('dialog')

/** Runs in the page. Without a GPU, drawing 60 frames a second takes most of a core, so it draws about 15. */
export function limitFrameRate() {
  const { requestAnimationFrame } = window
  window.requestAnimationFrame = (draw) =>
    requestAnimationFrame(() => setTimeout(draw, 50, performance.now()))
}

/** Collects what the page complains of. */
export function watchConsole(page) {
  const complaints = []
  page.on(
    'console',
    (message) => ['error', 'warning'].includes(message.type()) && complaints.push(message.text()),
  )
  page.on('pageerror', (error) => complaints.push(error.message))
  return complaints
}

/** Where a course of a six-string is on the screen, at `x` along the instrument. */
export async function pointOn(page, course, x, { leftHanded = false } = {}) {
  const box = await page.getByRole('application').boundingBox()
  const [left, top] = new Viewport(box.width, box.height, leftHanded).toPixels([x, neck.courseY(course, x)])
  return [box.x + left, box.y + top]
}

export async function clickFret(page, course, fret, options?) {
  await page.mouse.click(...(await pointOn(page, course, neck.markX(fret), options)))
}

export async function typeValue(page, name, text) {
  await slider(page, name).press('Enter')
  await page.keyboard.type(text)
  await page.keyboard.press('Enter')
}

export const shows = (page, name, text) =>
  slider(page, name)
    .and(page.locator(`[aria-valuetext="${text}"]`))
    .waitFor()

export async function choose(page, menu, item) {
  await page.getByRole('button', { name: menu }).last().click()
  await page.getByRole('menu').getByText(item, { exact: true }).click()
  await page.getByRole('menu').waitFor({ state: 'detached' })
}

export async function closePanel(page) {
  await button(dialog(page), 'Close').click()
  await dialog(page).waitFor({ state: 'detached' })
}

export async function loadPreset(page, name) {
  await page.getByRole('button', { name: /^Presets:/ }).click()
  await button(page, `Load ${name}`).click()
  await button(page, `Presets: ${name}`)
    .or(button(page, `Presets: ${name}, edited`))
    .waitFor()
  // The preset is wanted whole, so the user's capo, tuning and pads are given up.
  const takeOwn = button(page, 'Use the preset’s own')
  if (await takeOwn.isVisible()) await takeOwn.click()
  await closePanel(page)
  await button(page, `Presets: ${name}`).waitFor()
}

export const tunerShows = (page, text) =>
  page.getByRole('group', { name: 'Tuner' }).getByText(text, { exact: true }).waitFor()

export const untilSound = (page) => page.locator('[role=meter]:not([aria-valuenow="-60"])').waitFor()
export const untilSilence = (page) => page.locator('[role=meter][aria-valuenow="-60"]').waitFor()

/** Drops files on the window, given as `{ name: text or bytes }`. */
export async function dropFiles(page, files) {
  const encoded = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString('base64'),
  ])
  const dataTransfer = await page.evaluateHandle((encoded) => {
    const transfer = new DataTransfer()
    for (const [name, base64] of encoded)
      transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name))
    return transfer
  }, encoded)
  await page.dispatchEvent('body', 'drop', { dataTransfer })
}

/** The files of the takes that the window lists, the newest first. */
export async function takePaths(page) {
  const paths = dialog(page).locator('li [title$=".wav"]')
  return paths.evaluateAll((names) => names.map((name) => name.title))
}

/** Runs `make`, and reads the take that it adds to the list. `sound` is its mono mix from the first note on. */
export async function newTake(page, make) {
  await button(page, 'Takes').click()
  const before = await takePaths(page)
  await closePanel(page)
  await make()
  await button(page, 'Takes').click()
  const path = await until('the take', async () =>
    (await takePaths(page)).find((path) => !before.includes(path)),
  )
  await closePanel(page)
  const wav = readWav(path)
  return { path, ...wav, sound: wav.mono.subarray(wav.mono.findIndex((sample) => Math.abs(sample) > 0.003)) }
}

/**
 * Records what `play` plays, and gives the take.
 * `play` is handed a way to wait until at least so many more seconds are in the take.
 */
export async function record(page, play) {
  const stop = page.getByRole('button', { name: /^Stop recording, \d/ })
  const seconds = async () =>
    (await stop.innerText()).split(':').reduce((sum, part) => sum * 60 + Number(part), 0)
  const hold = async (more) => {
    const end = (await seconds()) + more + 1
    await until('the take to grow', async () => (await seconds()) >= end)
  }

  return newTake(page, async () => {
    await button(page, 'Panic').click()
    await untilSilence(page)
    await button(page, 'Record').click()
    await stop.waitFor()
    await play(hold)
    await button(page, 'Mute').click()
    await stop.click()
    await button(page, 'Record').waitFor()
  })
}
