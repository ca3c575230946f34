import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest'
import { hasRig, startRig } from '../rig/rig'
import { startApp } from '../support/app'
import { launchChromium } from '../support/browser'
import { limitFrameRate, watchConsole } from './page'

/**
 * Gives the tests of a file the real studio and audio process, with the window open in Chromium.
 * A test fails if the page complains. With `card`, there is a sound card and a MIDI keyboard.
 */
export function useWindow({ card = false } = {}) {
  vi.setConfig({ testTimeout: 240_000 })
  let browser
  let complaints = []

  const session = {
    app: null,
    page: null,
    rig: null,
    keyboard: null,

    async openPage(options = {}) {
      await session.page?.close()
      session.page = await browser.newPage({ viewport: { width: 1100, height: 690 }, ...options })
      session.page.setDefaultTimeout(45_000)
      await session.page.addInitScript(limitFrameRate)
      complaints = watchConsole(session.page)
      await session.page.goto(session.app.url)
      await session.page.getByRole('application').waitFor()
      return session.page
    },

    /** Quits, if need be, and launches with the data in `home`, or else as for the first time. */
    async launch(home?) {
      await session.page?.close()
      await session.app?.stop()
      session.app = await startApp({ home, env: session.rig?.env })
      return session.openPage()
    },
  }

  beforeAll(async () => {
    browser = await launchChromium()
    if (card && hasRig) {
      session.rig = await startRig()
      session.keyboard = await session.rig.keyboard({ name: 'Keystation' })
    }
    await session.launch()
  })
  afterEach(() => expect(complaints.splice(0)).toEqual([]))
  afterAll(async () => {
    await browser?.close()
    await session.app?.stop()
    await session.rig?.close()
  })
  return session
}
