import { expect, onTestFinished, test } from 'vitest'
import { audioProcesses } from '../../rig/processes'
import { hasRig, startRig } from '../../rig/rig'
import { until } from '../../rig/until'
import { startStudio } from '../../support/client'
import { notesOfTake } from '../../support/wav'

const chord = { name: 'Am', frets: [null, 0, 2, 2, 1, 0] }
const play = (studio, gesture) => studio.do('play', { gesture })

async function strumming() {
  const studio = await startStudio()
  await play(studio, { type: 'chord', chord })
  await play(studio, { type: 'groove', on: true })
  await until('the pattern', () => studio.frames.at(-1).step !== null)
  return studio
}

/** The new process is known by its buffer. Gives its frame once it has played a key for a while. */
async function afterNewProcess(studio) {
  await until('the new process', () => studio.state.audio.buffer === 256)
  await studio.note(88, 0.2)
  return studio.frames.at(-1)
}

test('the pattern plays on, with its chord, after a restart of the audio process', async () => {
  const studio = await strumming()
  await restart(studio)
  await studio.do('audio.configure', { settings: { buffer: 256 } })
  expect(await afterNewProcess(studio)).toMatchObject({ chord, step: expect.any(Number) })
})

test('a pattern that is stopped while the audio process hangs stays stopped, and the chord is still held', async () => {
  const studio = await strumming()
  const [pid] = audioProcesses(studio.app.process.pid, { playing: true })
  process.kill(pid, 'SIGSTOP')
  await studio.do('audio.configure', { settings: { buffer: 256 } })
  await play(studio, { type: 'groove', on: false })
  expect(await afterNewProcess(studio)).toMatchObject({ chord, step: null })
})

async function restart(studio) {
  const runs = () => studio.state.audio.device || studio.state.audio.windowOutput
  process.kill(audioProcesses(studio.app.process.pid, { playing: true })[0], 'SIGKILL')
  await until('word of the crash', () => !runs())
  await until('the new process', runs)
}

const lastFrame = (studio) => studio.frames.at(-1)
const noteOf = (hertz) => 69 + 12 * Math.log2(hertz / 440)
const rpn = (channel, number, value) =>
  [
    [101, 0],
    [100, number],
    [6, value],
  ].map((data) => [0xb0 | channel, ...data])

/** Plays A3 on the second channel with the wheel an eighth up, and waits for it to sound `semitones` higher. */
async function expectBend(studio, send, semitones) {
  await send([0xe1, 0, 72], [0x91, 57, 100])
  await until('the key', () => lastFrame(studio).keys.includes(57))
  await expect
    .poll(() => noteOf(lastFrame(studio).sounding[0]), { timeout: 10_000 })
    .toBeCloseTo(57 + semitones, 0)
}

test('an MPE zone set on screen survives a restart of the audio process', async () => {
  const studio = await startStudio({ args: ['--preset', 'plain', '--mode', 'poly'] })
  const send = async (...messages) => {
    for (const [status, data1, data2] of messages) await play(studio, { type: 'midi', status, data1, data2 })
  }
  await send(...rpn(0, 6, 15))
  await restart(studio)
  await expectBend(studio, send, 6)
})

test.skipIf(!hasRig)(
  'a keyboard’s MPE zone and bend range survive a restart of the audio process',
  async () => {
    const rig = await startRig()
    onTestFinished(() => rig.close())
    const studio = await startStudio({
      env: rig.env,
      args: ['--preset', 'plain', '--mode', 'poly', '--buffer', '128'],
    })
    const hasPorts = (count) => studio.state.audio.ports.filter((port) => !port.virtual).length === count
    // Unplugging the first keyboard changes the second one's place in the list of ports.
    const first = await rig.keyboard({ name: 'first' })
    await first.connected()
    const keyboard = await rig.keyboard({ name: 'second' })
    await keyboard.connected()
    await first.unplug()
    await until('one keyboard', () => hasPorts(1))
    // Messages are applied in order, so once this key has been down the settings are in the engine's state.
    keyboard.send(...rpn(0, 6, 15), ...rpn(1, 0, 24), [0x91, 60, 1])
    await until('the key', () => lastFrame(studio).keys.includes(60))
    keyboard.send([0x81, 60, 0])
    await until('its release', () => lastFrame(studio).keys.length === 0)
    await restart(studio)
    await until('the keyboard again', () => hasPorts(1))
    await keyboard.connected()
    await expectBend(studio, (...messages) => keyboard.send(...messages), 3)
  },
)

test('a chord held before a restart of the audio process sounds as it is labelled with a capo', async () => {
  const studio = await startStudio({ args: ['--preset', 'plain', '--mode', 'chords'] })
  for (const key of [48, 52, 55]) await studio.key(key)
  await until('the chord', () => lastFrame(studio).chord?.name === 'C')
  await restart(studio)
  await studio.do('instrument', { instrument: { ...studio.state.preset.instrument, capo: 2 } })
  const take = await studio.record(async () => {
    await play(studio, { type: 'strum', direction: 'down', velocity: 0.8 })
    await until('a second', () => studio.state.recorder.seconds >= 1)
    await play(studio, { type: 'mute' })
  })
  expect(lastFrame(studio).chord.name).toBe('C')
  expect(new Set(notesOfTake(take.path).map(({ noteNumber }) => noteNumber % 12))).toEqual(new Set([0, 4, 7]))
})

test('the state shows a key switch’s articulation, and choosing Open cancels it', async () => {
  const studio = await startStudio({ args: ['--set', 'guitar.keySwitches=on'] })
  const articulation = () => studio.state.playing['play.articulation']
  await studio.key(37)
  await studio.key(37, 0)
  await until('palm muting', () => articulation() === 1)
  await restart(studio)
  await studio.note(64, 0.1)
  expect(articulation()).toBe(1)
  await studio.do('set', { path: 'play.articulation', value: 0 })
  await studio.note(64, 0.1)
  expect(articulation()).toBe(0)
})

test('a change of tempo during the count-in moves the start of the take to the new downbeat', async () => {
  const studio = await startStudio({ args: '--set pattern.tempo=40 --set strum.human=0'.split(' ') })
  await studio.do('pattern.save', { pattern: { name: 'One', stepsPerBeat: 1, steps: 'D - - -' } })
  await studio.do('record.countIn', { bars: 2 })
  await play(studio, { type: 'chord', chord })
  const take = await studio.record(async () => {
    await play(studio, { type: 'groove', on: true })
    await studio.do('set', { path: 'pattern.tempo', value: 236 })
    await until('two bars', () => studio.state.recorder.seconds >= 2)
    await play(studio, { type: 'panic' })
  })
  const strums = notesOfTake(take.path).filter(({ noteNumber }) => noteNumber === 45)
  expect(strums.slice(0, 2).map(({ time }) => time)).toEqual([
    expect.closeTo(0, 3),
    expect.closeTo(240 / 236, 3),
  ])
})
