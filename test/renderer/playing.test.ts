import { describe, expect, test } from 'vitest'
import { until } from '../rig/until'
import {
  button,
  choose,
  clickFret,
  closePanel,
  dialog,
  loadPreset,
  neck,
  pointOn,
  record,
  shows,
  slider,
  tunerShows,
  typeValue,
  untilSilence,
} from './page'
import { useWindow } from './session'
import { expectChord, expectNote } from './steps'

const session = useWindow()

const OVER_THE_BODY = 980
const valueOf = async (page, name) => Number(await slider(page, name).getAttribute('aria-valuenow'))

async function panic(page) {
  await button(page, 'Panic').click()
  await untilSilence(page)
}

describe('the instrument', () => {
  test('slides and bends under the mouse', async () => {
    const { page } = session
    await typeValue(page, 'Decay', '60')
    await page.mouse.move(...(await pointOn(page, 1, neck.markX(5))))
    await page.mouse.down()
    await tunerShows(page, 'D3')
    await page.mouse.move(...(await pointOn(page, 1, neck.markX(7))))
    await tunerShows(page, 'E3')
    await page.mouse.move(...(await pointOn(page, 4, neck.markX(7))))
    await tunerShows(page, 'F#3')
    await page.mouse.up()
    await tunerShows(page, 'E3')
    await panic(page)
  })

  test('strums the held chord when a finger sweeps it', async () => {
    const page = await session.openPage({ hasTouch: true })
    const screen = await page.context().newCDPSession(page)
    const touch = async (type, course?) => {
      const [x, y] = await pointOn(page, course, OVER_THE_BODY)
      await screen.send('Input.dispatchTouchEvent', { type, touchPoints: course ? [{ x, y }] : [] })
    }
    await button(page, 'Strum Am down').tap()
    await page.locator('.course.ringing').first().waitFor()
    await page.mouse.click(...(await pointOn(page, -4, OVER_THE_BODY)), { button: 'right' })
    await untilSilence(page)
    await touch('touchStart', 7)
    await touch('touchMove', 1.5)
    await touch('touchEnd')
    const ringing = () => page.locator('.course.ringing b').allInnerTexts()
    await expect.poll(ringing, { timeout: 30_000 }).toEqual(['D3', 'G3', 'B3', 'E4'])
    await tunerShows(page, 'Am')
    await page.keyboard.press('m')
  })

  test('is played with a pen', async () => {
    const { page } = session
    const tablet = await page.context().newCDPSession(page)
    const [x, y] = await pointOn(page, 3, neck.markX(2))
    for (const type of ['mousePressed', 'mouseReleased'])
      await tablet.send('Input.dispatchMouseEvent', {
        type,
        x,
        y,
        button: 'left',
        pointerType: 'pen',
        force: 0.6,
      })
    await tunerShows(page, 'A3')
    await panic(page)
  })

  test('is plucked where the pick is dragged to', async () => {
    const page = await session.openPage()
    await slider(page, 'Pick position').hover()
    await page.mouse.down()
    await page.mouse.move(0, 200, { steps: 3 })
    await page.mouse.up()
    await shows(page, 'Position', '50%')
    await loadPreset(page, 'Steel')
  })

  test('follows a named tuning and the capo, also for a left hand', async () => {
    const { page } = session
    await choose(page, /^Tuning:/, 'DADGAD')
    await button(page, 'Capo up').click()
    await button(page, 'Settings').click()
    await page.getByRole('tab', { name: 'Playing' }).click()
    await page.getByRole('switch', { name: 'Left-handed' }).click()
    await page.locator('.leftHanded').waitFor()
    await clickFret(page, 5, 0, { leftHanded: true })
    await tunerShows(page, 'Eb4')
    await page.getByRole('switch', { name: 'Left-handed' }).click()
    await closePanel(page)
    await loadPreset(page, 'Steel')
  })

  test('keeps a held chord true on another instrument', async () => {
    const { page } = session
    await button(page, 'Strum Am down').click()
    await loadPreset(page, 'Ukulele')
    await page.locator('li.held').getByText('Am', { exact: true }).waitFor()
    await button(page, 'Mute').click()
    await loadPreset(page, 'Steel')
  })
})

test('a knob is dragged, scrolled, stepped, typed and reset', async () => {
  const { page } = session
  const knob = slider(page, 'Tone')
  await knob.hover({ position: { x: 25, y: 15 } })
  await page.mouse.down()
  await page.mouse.move(0, 690)
  await page.mouse.up()
  await shows(page, 'Tone', '−12 dB')
  await knob.hover()
  await page.mouse.wheel(0, -100)
  await until('the wheel', async () => (await valueOf(page, 'Tone')) > -12)
  const scrolled = await valueOf(page, 'Tone')
  await knob.press('ArrowUp')
  await until('the arrow key', async () => (await valueOf(page, 'Tone')) > scrolled)
  await typeValue(page, 'Tone', '3,5 dB')
  await shows(page, 'Tone', '+3.5 dB')
  await typeValue(page, 'Tone', 'warm')
  await page.getByText('Tone takes a value from −12 dB to +12 dB.').waitFor()
  await knob.dblclick({ position: { x: 25, y: 15 } })
  await shows(page, 'Tone', '0 dB')
  await button(page, 'Dismiss the message').click()
  await typeValue(page, 'Swing', '40')
  await shows(page, 'Swing', '40%')
  await slider(page, 'Swing').dblclick()
  await shows(page, 'Swing', '0%')
})

test('the chord editor takes a name, other voicings and frets, and the pad plays the result', async () => {
  const { page } = session
  await button(page, 'Edit chords').click()
  await button(page, 'Add a chord').click()
  const field = dialog(page).getByLabel('Chord name or frets')
  const fret = (string, name) =>
    page.getByRole('radiogroup', { name: `String ${string}` }).getByRole('radio', { name, exact: true })

  await field.fill('Hmm')
  await page.getByText('That is not a chord name or a shape.').waitFor()
  await field.fill('f#m7b5')
  await button(page, 'Edit F#m7b5').waitFor()
  await button(page, 'Voicing up').click()
  await page.getByText(/^Voicing 2 of/).waitFor()
  await field.fill('022100')
  await button(page, 'Edit E').waitFor()
  await fret(4, 'Open').click()
  await button(page, 'Edit E7').waitFor()
  await dialog(page).getByLabel('Name of the bank').fill('Blues')
  await button(page, 'Save bank').click()
  await button(page, 'Replace bank').waitFor()
  await closePanel(page)

  const take = await record(page, async (hold) => {
    await button(page, 'Strum E7 down').click()
    await hold(1)
  })
  expectChord(take, [40, 47, 50, 56], [45, 48, 54, 61])
})

test('a pattern strums by itself and follows the pads', async () => {
  const { page } = session
  await choose(page, /^Pattern:/, 'Down-up')
  await button(page, 'Play the pattern').click()
  await page.locator('.strokes .now').waitFor()
  await tunerShows(page, 'G')
  await button(page, 'Strum Em down').click()
  await tunerShows(page, 'Em')
  await button(page, 'Stop the pattern').click()
  await button(page, 'Play the pattern').waitFor()
  await panic(page)
})

describe('the computer keyboard', () => {
  const keysDown = (page) =>
    page.locator('.key.down').evaluateAll((keys) => keys.map((key) => key.dataset.note))
  const expectDown = (page, notes) => expect.poll(() => keysDown(page), { timeout: 30_000 }).toEqual(notes)

  test('plays by the place of a key, once however long it is held', async () => {
    const { page } = session
    const azerty = (type, repeat = false) =>
      page.dispatchEvent('body', type, { key: 'q', code: 'KeyA', repeat })
    const take = await record(page, async (hold) => {
      await azerty('keydown')
      await hold(1)
      await azerty('keyup')
    })
    expectNote(take, 48)

    await azerty('keydown', true)
    await page.keyboard.down('d')
    await expectDown(page, ['52'])
    await page.keyboard.up('d')
    await expectDown(page, [])
  })

  test('lets go when the focus leaves, and keeps out of fields', async () => {
    const { page } = session
    await page.keyboard.down('g')
    await expectDown(page, ['55'])
    await page.evaluate(() => dispatchEvent(new Event('blur')))
    await expectDown(page, [])
    await page.keyboard.up('g')

    await slider(page, 'Decay').press('Enter')
    await page.keyboard.down('s')
    await page.keyboard.press('Escape')
    await page.keyboard.down('h')
    await expectDown(page, ['57'])
    await page.keyboard.up('h')
  })

  test('lists its keys', async () => {
    await session.page.keyboard.press('?')
    await dialog(session.page).getByText('Strum up', { exact: true }).waitFor()
  })
})
