import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { expectPitch } from '../main/audio/hear'
import { hasRig, startRig } from '../rig/rig'
import { until } from '../rig/until'
import { launchChromium } from '../support/browser'
import { startStudio } from '../support/client'
import { peak } from '../support/ear'
import { limitFrameRate, watchConsole } from './page'

let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser?.close())

/** Runs in the page: `heard()` then gives the last 0.7 s of whatever is connected to the speakers. */
function tapSpeakers() {
  const { connect } = AudioNode.prototype
  AudioNode.prototype.connect = function (target) {
    if (target !== this.context.destination) return connect.call(this, target)
    const analyser = connect.call(this, new AnalyserNode(this.context, { fftSize: 32768 }))
    window.heard = () => {
      const samples = new Float32Array(analyser.fftSize)
      analyser.getFloatTimeDomainData(samples)
      return Array.from(samples)
    }
    return connect.call(this, target)
  }
}

async function openWindow({ args = [], env = {} }) {
  const studio = await startStudio({ env, args: ['--preset', 'plain', '--set', 'strings.decay=12', ...args] })
  const page = await browser.newPage({ viewport: { width: 960, height: 600 } })
  const complaints = watchConsole(page)
  onTestFinished(async () => {
    await page.close()
    expect(complaints).toEqual([])
  })
  await page.addInitScript(limitFrameRate)
  await page.addInitScript(tapSpeakers)
  await page.goto(studio.app.url)
  const statusBar = page.getByRole('contentinfo')
  await statusBar.getByRole('button', { name: 'Panic' }).click({ timeout: 60_000 })
  await statusBar.getByText('Playing through this window').waitFor({ timeout: 60_000 })
  return {
    studio,
    statusBar,
    heard: async () => Float32Array.from(await page.evaluate(() => window.heard())),
  }
}

async function hearA2({ studio, heard }) {
  const since = studio.frames.length
  await studio.key(45)
  // Frames come 60 times a second.
  await until('the note', () => studio.frames.length > since + 75)
  return heard()
}

test('with no sound card, the window plays A2 at 110 Hz and the metronome, and shows its delay', async () => {
  const window = await openWindow({})
  const { studio, statusBar, heard } = window
  expect(await statusBar.innerText()).toMatch(/\d+ ms delay/)
  expectPitch(await hearA2(window), 48000, 110, 1)

  await studio.do('play', { gesture: { type: 'panic' } })
  await until('silence', async () => peak(await heard()) === 0)
  await studio.do('record.countIn', { bars: 8 })
  await studio.do('record.start')
  await until('a click', async () => peak(await heard()) > 0.01)
})

test.skipIf(!hasRig)(
  '--output window plays there although there is a card, until the card is chosen',
  async () => {
    const rig = await startRig()
    onTestFinished(() => rig.close())
    const window = await openWindow({ args: ['--output', 'window'], env: rig.env })
    const { studio, statusBar } = window
    expect(studio.state.audio).toMatchObject({ device: null, windowOutput: true, problems: [] })
    expectPitch(await hearA2(window), 48000, 110, 1)

    await studio.do('audio.configure', { settings: { output: null } })
    await statusBar.getByText('system', { exact: true }).waitFor()
    await studio.note(57, 0.1)
    expect(studio.frames.at(-1).sound).toBeUndefined()
  },
)
