import { execFileSync } from 'node:child_process'
import { statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test } from 'vitest'
import { builtPath } from '../../../src-main/built'
import { audioProcesses, isRunning } from '../../rig/processes'
import { hasRig } from '../../rig/rig'
import { until } from '../../rig/until'
import { runApp, temporaryFolder } from '../../support/app'
import { A2, useRig } from './harness'
import { expectPitch, hearNote } from './hear'

function usePlectrum(...flags) {
  const take = join(temporaryFolder(), 'take.wav')
  const plectrum = runApp({ args: ['--no-window', '--preset', 'plain', '--record', take, ...flags] })
  onTestFinished(() => plectrum.stop())
  const recordedSeconds = () => (statSync(take, { throwIfNoEntry: false })?.size ?? 0) / 6 / 48000
  return {
    pid: plectrum.process.pid,
    stop: plectrum.stop,
    async recordMore(seconds) {
      const wanted = recordedSeconds() + seconds
      await until('the take to grow', () => recordedSeconds() > wanted)
    },
    /** Ends the program, and gives the take's left channel as sox reads it. */
    async finish() {
      expect(await plectrum.stop()).toBe(0)
      const bytes = execFileSync('sox', [take, '-t', 'f32', '-', 'remix', '1'], { maxBuffer: 1 << 28 })
      return new Float32Array(new Uint8Array(bytes).buffer)
    },
  }
}

/** Plays a key on a new keyboard, and checks its pitch at the card. */
async function playKey(rig, key, hertz) {
  const keyboard = await rig.keyboard({ listen: true })
  expectPitch(await hearNote(keyboard, 48000, () => keyboard.send([0x90, key, 100])), 48000, hertz)
  return keyboard
}

function expectFirstAndLastNotes(take, firstHertz, lastHertz) {
  const loud = (sample) => Math.abs(sample) > 0.01
  const start = take.findIndex(loud)
  const end = take.findLastIndex(loud)
  expectPitch(take.subarray(start, start + 24000), 48000, firstHertz)
  expectPitch(take.subarray(end - 24000, end), 48000, lastHertz)
}

describe.skipIf(!hasRig)('plectrum play, with the real addons', () => {
  test.each([
    ['JACK', []],
    ['ALSA', ['--output', 'default', '--buffer', '2048']],
  ])('sounds A2 from a MIDI port at 110 Hz on the card, through %s', async (_, flags) => {
    const rig = await useRig()
    usePlectrum(...flags)
    await playKey(rig, A2, 110)
  })

  test('records on while the card is away, and sounds again when it is back', async () => {
    const rig = await useRig()
    const plectrum = usePlectrum()
    await playKey(rig, A2, 110)
    await rig.unplugCard()
    await plectrum.recordMore(1.5)
    await rig.plugCard()
    await playKey(rig, 60, 261.63)
    await rig.unplugCard()
    const children = audioProcesses(plectrum.pid)
    expectFirstAndLastNotes(await plectrum.finish(), 110, 261.63)
    expect(children.filter(isRunning)).toEqual([])
  })

  test('keeps the take when the audio process is killed', async () => {
    const rig = await useRig()
    const plectrum = usePlectrum()
    // The keyboard stays: JACK can hang for good if a client is killed just as it closes a port.
    const keyboard = await playKey(rig, A2, 110)
    keyboard.send([0xb0, 120, 0])
    await plectrum.recordMore(1)
    const [child] = audioProcesses(plectrum.pid, { playing: true })
    process.kill(child, 'SIGKILL')
    expectPitch(await hearNote(keyboard, 48000, () => keyboard.send([0x90, 60, 100])), 48000, 261.63)
    expectFirstAndLastNotes(await plectrum.finish(), 110, 261.63)
  })

  test('plays and records on after a long sleep', async () => {
    const rig = await useRig()
    const plectrum = usePlectrum()
    // The keyboard stays: JACK can hang for good if a client stops just as it closes a port.
    const keyboard = await playKey(rig, A2, 110)
    keyboard.send([0xb0, 120, 0])
    await plectrum.recordMore(1)
    const [child] = audioProcesses(plectrum.pid, { playing: true })
    // The card stops too, as it does when a computer sleeps. A JACK server that runs on without its client can hang.
    for (const pid of [rig.card.pid, plectrum.pid, child]) process.kill(pid, 'SIGSTOP')
    await sleep(6000)
    for (const pid of [child, plectrum.pid, rig.card.pid]) process.kill(pid, 'SIGCONT')
    expectPitch(await hearNote(keyboard, 48000, () => keyboard.send([0x90, 60, 100])), 48000, 261.63)
    expectFirstAndLastNotes(await plectrum.finish(), 110, 261.63)
  })

  test.each([
    ['playing', () => {}],
    ['the card is gone', (rig) => rig.unplugCard()],
    ['the driver hangs', (rig) => rig.card.kill('SIGSTOP')],
  ])('leaves no process behind when it is killed while %s', async (_, upset) => {
    const rig = await useRig()
    const plectrum = usePlectrum()
    await plectrum.recordMore(0.2)
    await upset(rig)
    await plectrum.recordMore(1)
    const children = audioProcesses(plectrum.pid)
    expect(children).not.toEqual([])
    await plectrum.stop('SIGKILL')
    await until('the audio process to go', () => !children.some(isRunning))
  })

  test('lists the devices, or says what is missing', async () => {
    const rig = await useRig()
    await rig.keyboard({ name: 'Piano' })
    const devices = (...flags) =>
      execFileSync(process.execPath, [builtPath('main/cli.js'), 'devices', ...flags], { encoding: 'utf8' })
    expect(devices()).toContain('system (JACK, 48000 Hz, stereo, default)')
    expect(JSON.parse(devices('--json'))).toMatchObject({ midiInputs: ['Piano:out'], problems: [] })
    await rig.unplugCard()
    expect(devices()).toContain('no sound card was found')
  })
})
