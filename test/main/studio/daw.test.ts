// The looper, MIDI clock, the MIDI output and footswitches, through the real addons.
import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { audioProcesses } from '../../rig/processes'
import { hasRig, startRig } from '../../rig/rig'
import { rigFile } from '../../rig/tools'
import { until } from '../../rig/until'
import { startApp } from '../../support/app'
import { connect } from '../../support/client'
import { peak } from '../../support/ear'
import { notesOfTake, readWav } from '../../support/wav'

const E_MAJOR = { name: 'E', frets: [0, 2, 2, 1, 0, 0] }
const E_NOTES = [40, 47, 52, 56, 59, 64]
const PEDAL_TAP = [
  [0xb0, 64, 127],
  [0xb0, 64, 0],
]

describe.skipIf(!hasRig)('with a sound card and a MIDI bus', () => {
  let rig, app, studio, keyboard

  beforeAll(async () => {
    rig = await startRig()
    app = await startApp({ env: rig.env, args: ['--preset', 'plain', '--buffer', '512'] })
    ;[studio, keyboard] = await Promise.all([connect(app.url), rig.keyboard({ listen: true })])
    await keyboard.connected()
  })
  afterEach(() => play({ type: 'panic' }))
  afterAll(async () => {
    await app?.stop()
    await rig?.close()
  })

  const play = (gesture) => studio.do('play', { gesture })
  const set = (path, value) => studio.do('set', { path, value })
  const phase = (wanted) => until(`the looper to be ${wanted}`, () => studio.state.looper.phase === wanted)
  const killAudio = () => process.kill(audioProcesses(app.process.pid, { playing: true })[0], 'SIGKILL')

  /** Waits until the engine has rendered so many more seconds of sound. */
  async function hear(seconds) {
    const since = studio.frames.length
    const heard = () =>
      studio.frames.slice(since).reduce((sum, f) => sum + f.samples.length / f.sampleRate, 0)
    await until('the sound', () => heard() > seconds)
  }

  async function learn(action, ...messages) {
    await studio.do('switch.learn', { action })
    keyboard.send(...messages)
    return until(
      'the switch',
      () => studio.state.switches.bindings.find((each) => each.action === action)?.trigger,
    )
  }

  function startDaw(...args) {
    const child = spawn(process.execPath, [rigFile('daw.cjs'), ...args], {
      env: { ...process.env, ...rig.env },
    })
    onTestFinished(async () => {
      await studio.do('audio.configure', { settings: { midiOutput: null } })
      child.kill('SIGKILL')
    })
    const daw = {
      listening: false,
      messages: [],
      notes: (kind) =>
        daw.messages.filter(([status, key]) => status >> 4 === kind && key > 0).map(([, key]) => key),
    }
    createInterface(child.stdout).on('line', (line) => {
      const { message, listening } = JSON.parse(line)
      if (message) daw.messages.push(message)
      daw.listening ||= listening
    })
    return daw
  }

  async function strum() {
    await play({ type: 'chord', chord: E_MAJOR })
    await play({ type: 'strum', direction: 'down', velocity: 0.8 })
  }

  test('a clock at 97 bpm starts the pattern, sets its tempo and stops it', async () => {
    await set('daw.followClock', 2)
    onTestFinished(() => set('daw.followClock', 0).then(() => {}))
    await set('pattern.tempo', 60)
    await studio.do('pattern.try', { pattern: { name: 'Beats', stepsPerBeat: 1, steps: '1 2 3 4' } })
    await play({ type: 'chord', chord: E_MAJOR })
    await until('the chord', () => studio.frames.at(-1).chord)
    const since = studio.frames.length
    const stepsPlayed = () =>
      studio.frames.slice(since).filter(({ step }, i, all) => step !== null && step !== all[i - 1]?.step)
        .length
    const take = await studio.record(async () => {
      // On a busy machine ticks are sent late, so the clock runs until the beats are played and the tempo has settled.
      let running = true
      const sendClock = async () => {
        keyboard.send([0xfa])
        for (let tick = 0, start = performance.now(); running; tick++) {
          await sleep(start + (tick * 2500) / 97 - performance.now())
          keyboard.send([0xf8])
        }
        keyboard.send([0xfc])
      }
      const sending = sendClock()
      await until(
        'six beats at 97 bpm',
        () => stepsPlayed() >= 6 && Math.abs(studio.state.playing['pattern.tempo'] - 97) < 1,
      ).finally(() => (running = false))
      await sending
      await until('the pattern to stop', () => studio.frames.at(-1).step === null)
      await play({ type: 'mute' })
    })
    const notes = notesOfTake(take.path).map(({ noteNumber }) => noteNumber)
    expect(notes.length).toBeGreaterThanOrEqual(6)
    expect(notes).toEqual(notes.map((_, beat) => [64, 59, 56, 52][beat % 4]))
  })

  test('the MIDI output carries a strum’s six notes, does not come back, and ends them when it closes', async () => {
    const daw = startDaw('thru')
    await studio.do('audio.configure', { settings: { midiOutput: 'Plectrum Out' } })
    await until(
      'both ports',
      () => daw.listening && studio.state.audio.ports.some(({ name }) => /DAW Out/.test(name)),
    )
    await strum()
    await until('the notes', () => daw.notes(9).length >= 6)
    await hear(0.7)
    expect(daw.notes(9)).toEqual(E_NOTES)
    expect(studio.state.audio.ports.map(({ name }) => name).join()).not.toContain('Plectrum Out')
    await studio.do('audio.configure', { settings: { midiOutput: null } })
    await until('the note-offs', () => daw.notes(8).length >= 6)
    expect(daw.notes(8).sort()).toEqual(E_NOTES)
  })

  test('a device gets the clock, and All Notes Off after a crash', async () => {
    const daw = startDaw()
    await studio.do('audio.refresh')
    const midiOutput = await until('the port', () =>
      studio.state.audio.midiOutputs.find((name) => /DAW In/.test(name)),
    )
    await studio.do('audio.configure', { settings: { midiOutput } })
    await set('daw.sendClock', 1)
    const count = (wanted) => daw.messages.filter(([status]) => status === wanted).length
    await until('ticks', () => count(0xf8) > 5)
    await play({ type: 'groove', on: true })
    await until('Start', () => count(0xfa) === 1)
    await play({ type: 'groove', on: false })
    await until('Stop', () => count(0xfc) === 1)
    await set('daw.sendClock', 0)
    const allNotesOff = () =>
      daw.messages.filter(([status, number]) => status === 0xb0 && number === 123).length
    killAudio()
    await until('the crash', () => studio.state.audio.ports.length === 0)
    const before = allNotesOff()
    await until('All Notes Off', () => allNotesOff() > before)
    await until('the keyboard', () => studio.state.audio.ports.some(({ name }) => /keyboard/.test(name)))
  })

  test('a footswitch makes a two-layer loop that lines up to the sample, and outlives a crash', async () => {
    expect(await learn('loop', ...PEDAL_TAP)).toEqual({ kind: 'controller', number: 64, pressed: 'high' })
    const layer = async (key, next) => {
      keyboard.send(...PEDAL_TAP, [0x90, key, 60])
      await hear(0.4)
      keyboard.send([0x80, key, 0])
      await hear(0.3)
      keyboard.send(...PEDAL_TAP)
      await until(
        'the layer',
        () => studio.state.looper.phase === 'playing' && studio.state.looper.layers.length === next,
      )
      await hear(0.5)
    }
    const take = await studio.record(async () => {
      await layer(52, 1)
      await studio.do('preset.load', { id: 'bass' })
      await layer(33, 2)
      await play({ type: 'midi', status: 0xb0, data1: 120, data2: 0 })
      await hear(2.2 * studio.state.looper.seconds)
    })
    expect(studio.state.looper.layers.map(({ name }) => name)).toEqual([expect.any(String), 'Bass'])
    await studio.do('loop.save', { as: 'layers' })
    const layers = studio.state.takes.filter(({ name }) => /^Loop 1 layer/.test(name))
    const [first, second] = layers.map(({ path }) => readWav(path).left)
    expect(Math.min(peak(first), peak(second))).toBeGreaterThan(0.01)

    // Every pass starts a whole number of loop lengths after the first note.
    const { left, sampleRate } = readWav(take.path)
    const start = Math.round(notesOfTake(take.path)[0].time * sampleRate)
    const passes = Math.floor((left.length - 2000 - start) / first.length)
    const errorAt = (at) => peak(first.map((x, i) => x + second[i] - left[at + i]))
    const errors = [-2, -1, 0, 1, 2].map((shift) => errorAt(start + (passes - 1) * first.length + shift))
    // The MIDI file's ticks place the first note to within two samples.
    expect(Math.min(...errors)).toBeLessThan(1e-6)

    await studio.do('loop.save', { as: 'mix' })
    killAudio()
    await until('the crash', () => studio.state.audio.ports.length === 0)
    await until('the card', () => studio.state.audio.device)
    await keyboard.sound()
    await studio.do('loop.save', { as: 'mix' })
    const [before, after] = [2, 3].map((number) => readWav(join(app.takes, `Loop ${number}.wav`)).left)
    expect(peak(after.map((x, i) => x - before[i]))).toBe(0)
    await play({ type: 'looper', action: 'undo' })
    await until('one layer', () => studio.state.looper.layers.length === 1)
    await play({ type: 'looper', action: 'clear' })
    await phase('empty')
  })

  test('buttons are learnt for a pad, the pattern, a pedal, the next preset and recording', async () => {
    await until('the keyboard', () => studio.state.audio.ports.some(({ name }) => /keyboard/.test(name)))
    await studio.do('preset.load', { id: 'steel' })
    await learn('pad2', [0x99, 36, 100], [0x89, 36, 0])
    await learn('pattern', [0x99, 37, 100], [0x89, 37, 0])
    await learn('nextPreset', [0xc0, 5])
    await learn('record', [0x99, 38, 100], [0x89, 38, 0])
    expect(await learn('delay.on', [0xb0, 80, 127])).toMatchObject({ pressed: 'any' })
    // Commands reach the engine in order, so once it holds this chord it has the learnt switches too.
    await play({ type: 'chord', chord: { name: 'E5', frets: [0, 2, 2, null, null, null] } })
    await until('the chord', () => studio.frames.at(-1).chord?.name === 'E5')

    keyboard.send([0x99, 36, 100], [0x99, 37, 100], [0xb0, 80, 0])
    await until(
      'the pattern and the pedal',
      () => studio.frames.at(-1).step !== null && studio.state.preset.sound['delay.on'],
    )
    expect(studio.frames.at(-1)).toMatchObject({
      keys: [],
      chord: { name: studio.state.preset.bank.chords[1].name },
    })
    keyboard.send([0x99, 37, 100], [0xb0, 80, 127])
    await until(
      'both off',
      () => studio.frames.at(-1).step === null && !studio.state.preset.sound['delay.on'],
    )
    keyboard.send([0xc0, 5], [0x99, 38, 100])
    await until('the recording', () => studio.state.recorder.phase === 'recording')
    expect(studio.state.presetId).not.toBe('steel')

    await studio.do('learn.start', { path: 'strings.decay' })
    // Commands reach the engine in order, so once this note sounds, the switch no longer takes the controller.
    await studio.note(57, 0.05)
    keyboard.send([0xb0, 80, 10])
    await until('the knob to take the controller', () => studio.state.learn.bindings.length === 1)
    expect(studio.state.switches.bindings.map(({ action }) => action)).not.toContain('delay.on')
  })
})
