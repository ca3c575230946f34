import { describe, expect, test } from 'vitest'
import { hasRig } from '../rig/rig'
import { until } from '../rig/until'
import {
  button,
  closePanel,
  newTake,
  record,
  shows,
  slider,
  tunerShows,
  untilSilence,
  untilSound,
} from './page'
import { useWindow } from './session'
import {
  expectChord,
  expectNote,
  loadSavedPreset,
  pluckAndRetune,
  recordPerformance,
  savePreset,
  strumChords,
} from './steps'

const session = useWindow({ card: true })

test('a newcomer’s first click is a chord, which can be kept afterwards', async () => {
  const { page } = session
  expect(await button(page, 'Keep what I just played').isDisabled()).toBe(true)
  await page.getByRole('region', { name: 'Chord pads' }).getByRole('listitem').first().click()
  await tunerShows(page, 'G')
  // The chord is named before the meter moves.
  await untilSound(page)
  await untilSilence(page)

  const take = await newTake(page, () => button(page, 'Keep what I just played').click())
  expectChord(take, [43, 47, 50], [45, 49, 53, 57])
})

test('strings are plucked, and take a new tuning and decay as they ring', () => pluckAndRetune(session.page))

test('chords are strummed down and up', () => strumChords(session.page))

test('a performance is recorded', () => recordPerformance(session.page))

test('a saved preset is there after a restart', async () => {
  await savePreset(session.page)
  await loadSavedPreset(await session.launch(session.app.home))
})

/** Commands reach the engine in order, so once it holds this new chord it has all the earlier ones. */
async function untilEngineHasCaughtUp(page, chord) {
  await button(page, `Strum ${chord} down`).click()
  await tunerShows(page, chord)
}

describe.skipIf(!hasRig)('a MIDI keyboard', () => {
  test('plays with no set-up, and shows on the strip and the tuner', async () => {
    const { page, keyboard } = session
    await page.getByRole('contentinfo').getByText('Keystation').waitFor()
    await keyboard.connected()
    const take = await record(page, async (hold) => {
      keyboard.send([0x90, 57, 100])
      await page.locator('[data-note="57"].down').waitFor()
      await tunerShows(page, 'A3')
      await hold(1)
      keyboard.send([0x80, 57, 0])
      await page.locator('[data-note="57"].down').waitFor({ state: 'detached' })
    })
    expectNote(take, 57)
  })

  test('lights its indicator', async () => {
    const { page, keyboard } = session
    await until('the indicator', () => {
      keyboard.send([0xb0, 3, 0])
      return page.locator('.ports .lit').count()
    })
  })

  test('holds a chord with one hand and strums it with the other', async () => {
    const { page, keyboard } = session
    await page.getByRole('radio', { name: 'Chords' }).click()
    await page.getByText('Hold a chord', { exact: true }).waitFor()
    const take = await record(page, async (hold) => {
      keyboard.send([0x90, 57, 80], [0x90, 60, 80], [0x90, 64, 80])
      await tunerShows(page, 'Am')
      keyboard.send([0x90, 72, 100])
      await hold(1)
      keyboard.send([0xb0, 123, 0])
    })
    expectChord(take, [45, 52, 60], [47, 50, 55, 62])
    await page.getByRole('radio', { name: 'Guitar' }).click()
  })

  test('works the looper from a footswitch that was learnt in the settings', async () => {
    const { page, keyboard } = session
    const tap = () => keyboard.send([0xb0, 80, 127], [0xb0, 80, 0])
    await button(page, 'Settings').click()
    await page.getByRole('tab', { name: 'Footswitches' }).click()
    await button(page, 'Learn a switch for Loop').click()
    await page.getByText('Press it now').waitFor()
    // Escape ends the learning, and leaves the panel open.
    await page.keyboard.press('Escape')
    await page.getByText('Press it now').waitFor({ state: 'detached' })
    await button(page, 'Learn a switch for Loop').click()
    await keyboard.connected()
    await page.getByText('Press it now').waitFor()
    tap()
    await button(page, 'Learn a switch for Loop, now CC 80').waitFor()
    await closePanel(page)
    await untilEngineHasCaughtUp(page, 'D')
    await button(page, 'Panic').click()
    await untilSilence(page)
    tap()
    await button(page, 'Ready: Cancel the loop').click()
    await button(page, 'Looper').click()
    await button(page, 'Forget the switch for Loop').click()
    await button(page, 'Learn a switch for Loop').waitFor()
    await closePanel(page)
  })

  test('turns a knob that has learnt its controller, also after a restart', async () => {
    const { page, keyboard } = session
    await slider(page, 'Decay').click({ button: 'right' })
    await page.getByRole('menuitem', { name: 'MIDI learn' }).click()
    await page.getByText('Move a knob or slider on your keyboard to control Decay.').waitFor()
    await keyboard.connected()
    keyboard.send([0xb0, 21, 100])
    await page.getByTitle('Follows MIDI controller 21').waitFor()
    await untilEngineHasCaughtUp(page, 'G')
    keyboard.send([0xb0, 21, 127])
    await shows(page, 'Decay', '60 s')

    const again = await session.launch(session.app.home)
    await again.getByRole('contentinfo').getByText('Keystation').waitFor()
    await keyboard.connected()
    keyboard.send([0xb0, 21, 0])
    await shows(again, 'Decay', '100 ms')
    const { sound, sampleRate } = await record(again, async (hold) => {
      keyboard.send([0x90, 45, 100])
      await hold(1)
      keyboard.send([0x80, 45, 0])
    })
    expect(sound.findLastIndex((sample) => Math.abs(sample) > 0.003) / sampleRate).toBeLessThan(0.7)
  })
})
