import { describe, expect, it } from 'vitest'
import { readPreset, writePreset } from '../../../src-engine/preset/schema'
import { readAmpFile, readCabinetFile, soundsLikeImpulse } from '../../../src-main/amp-files/attach'
import { LiveFiles } from '../../../src-main/amp-files/live-files'
import { prepareFiles } from '../../../src-main/amp-files/prepare'
import { factoryPreset } from '../../../src-main/factory-presets'
import { through } from '../../engine/effects/rig'
import { expectNear, roughness } from '../../engine/guitar/play'
import { linearModel, namBytes, resonance, tanhModel, wavBytes } from '../../support/amp-files'
import { decibels, partialLevel, peak, rms } from '../../support/ear'

const PLAIN = factoryPreset('plain')
const withAmp = async (bytes) => (await readAmpFile({ name: 'my/amp.nam', bytes }))(PLAIN)
const withCabinet = async (bytes) => (await readCabinetFile({ name: 'cab.wav', bytes }))(PLAIN)
const tone = (hertz, rate, amplitude = 0.12) =>
  Float64Array.from({ length: rate / 5 }, (_, i) => amplitude * Math.sin((2 * Math.PI * hertz * i) / rate))

/** Plays through a preset's files alone, after the preset has been written and read and the files cloned. */
async function player(preset, rate = 48000) {
  const stored = readPreset('preset.json', Buffer.from(writePreset(preset)))
  const files = structuredClone(await prepareFiles(stored, rate))
  const sound = { 'amp.on': Number(!!preset.amp), 'cabinet.on': Number(!!preset.cabinet) }
  const play = (input) => through(sound, input, { rate, files }).left
  const gain = (hertz) =>
    decibels(partialLevel(play(tone(hertz, rate)).subarray(rate / 10), rate, hertz) / 0.12)
  return { play, gain, files }
}

describe('an amp model', () => {
  /** Its first notch is at a sixteenth of the model's sample rate. */
  const COMB = [0.01, 0, 0, 0, 0, 0, 0, 0, 0.01]

  it.each([
    [48000, 48000],
    [48000, 44100],
    [44100, 96000],
  ])('made at %i Hz keeps its response and the loudness at %i Hz', async (modelRate, rate) => {
    const { gain, play } = await player(
      await withAmp(namBytes(linearModel(COMB, { sample_rate: modelRate }))),
      rate,
    )
    expectNear(gain(200), 0, 0.5)
    expectNear(gain(modelRate / 32) - gain(200), -3, 0.1)
    expect(gain(modelRate / 16)).toBeLessThan(-50)
    expect(roughness(play(tone(200, rate)).subarray(rate / 10))).toBeLessThan(1e-4)
  })

  it('whose sample rate is null is played at 48 kHz', async () => {
    const { gain } = await player(await withAmp(namBytes(linearModel(COMB, { sample_rate: null }))))
    expect(gain(48000 / 16)).toBeLessThan(-50)
  })

  it('distorts as its network says, with no delay', async () => {
    const { play } = await player(await withAmp(namBytes(tanhModel(20))))
    const input = tone(1000, 48000)
    const [output, expected] = [play(input), input.map((x) => Math.tanh(20 * x))].map((x) => x.subarray(4800))
    expect(peak(output.map((x, i) => x / rms(output) - expected[i] / rms(expected)))).toBeLessThan(0.05)
    expectNear(decibels(rms(output) / rms(input)), 0, 1.5)
  })

  it('is crossfaded in', async () => {
    const { files } = await player(await withAmp(namBytes(linearModel([-1]))))
    const { left } = through({ 'amp.on': 1 }, tone(220, 48000), {
      then: { 50: (_, rig) => rig.useFiles(files) },
    })
    expect(roughness(left.subarray(2000))).toBeLessThan(2e-4)
    expectNear(left.at(-50) / tone(220, 48000).at(-50), -1, 0.15)
  })

  it('gets a cabinet unless it has a speaker in it, by its metadata or its sound', async () => {
    const cabinet = async (...model) => (await withAmp(namBytes(linearModel(...model)))).sound['cabinet.on']
    expect(await cabinet([1])).toBe(1)
    expect(await cabinet([1], { metadata: { gear_type: 'amp_cab' } })).toBe(0)
    expect(await cabinet([1, 4, 9, 13, 15, 13, 9, 4, 1])).toBe(0)
  })

  it('is read however the text was saved, and is kept without its folder', async () => {
    const text = JSON.stringify(tanhModel(2, { metadata: { esr: 0 } }), null, 2).replace(
      '"esr": 0',
      '"esr": NaN',
    )
    const { amp } = await withAmp(namBytes(tanhModel(2)))
    expect(amp.name).toBe('amp.nam')
    for (const bytes of [
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
    ])
      expect((await withAmp(bytes)).amp).toEqual(amp)
  })

  it.each([
    ['empty', Buffer.alloc(0), 'is empty'],
    ['a web page', Buffer.from('<html>'), 'not a Neural Amp Modeler file'],
    ['a preset', Buffer.from(writePreset(PLAIN)), 'not a Neural Amp Modeler file'],
    ['cut short', namBytes(tanhModel(2)).subarray(0, 90), 'cut short'],
    ['short of weights', namBytes(tanhModel(2, { weights: [1, 2] })), 'damaged'],
    ['holding a word as a weight', namBytes(linearModel(['one'])), 'damaged'],
    ['of a later version', namBytes(tanhModel(2, { version: '9.0.0' })), "can't play"],
    ['of an unknown kind', namBytes(tanhModel(2, { architecture: 'Mamba' })), 'of the kind "Mamba"'],
    ['of an odd rate', namBytes(tanhModel(2, { sample_rate: 5 })), 'sample rate'],
    [
      'asking for endless memory',
      namBytes(linearModel([1], { config: { receptive_field: 1e9 } })),
      'damaged',
    ],
    ['too large a network', namBytes(tanhModel(2, { weights: Array(100_001).fill(0) })), 'too large'],
    ['too large a file', Buffer.alloc(17 * 2 ** 20), '16 MB'],
    ['silent', namBytes(linearModel([0])), 'makes no sound'],
  ])('that is %s is refused by name', async (_, bytes, cause) => {
    await expect(withAmp(bytes)).rejects.toThrow(new RegExp(`^my/amp.nam.*${cause}`))
  })
})

describe('an impulse response', () => {
  const theory = (hertz) => {
    const [omega, centre] = [2 * Math.PI * hertz, 2 * Math.PI * 1000]
    return -decibels(Math.hypot(1000 ** 2 + centre ** 2 - omega ** 2, 2 * 1000 * omega))
  }

  it.each([
    [48000, 48000],
    [44100, 48000],
    [96000, 44100],
  ])(
    'made at %i Hz keeps its response and the loudness at %i Hz, without its leading silence',
    async (fileRate, rate) => {
      const silence = new Float32Array(0.06 * fileRate)
      const { gain, play } = await player(
        await withCabinet(wavBytes(fileRate, silence, resonance(fileRate, 0.01))),
        rate,
      )
      const band = Array.from({ length: 400 }, (_, k) => 10 ** (theory(100 * 50 ** (k / 400)) / 20))
      for (const hertz of [100, 1000, 3000]) expectNear(gain(hertz), theory(hertz) - decibels(rms(band)), 0.3)
      expect(
        play(new Float64Array(640).fill(1, 0, 1)).findIndex((x) => Math.abs(x) > 1e-3) / rate,
      ).toBeLessThan(1e-4)
    },
  )

  it('is told from a recorded note', async () => {
    const note = tone(330, 48000).map((x, i) => x * Math.exp(-i / 4800))
    expect(await soundsLikeImpulse('a.wav', wavBytes(48000, resonance(48000, 0.1)))).toBe(true)
    expect(await soundsLikeImpulse('a.wav', wavBytes(48000, note))).toBe(false)
  })

  it.each([
    ['not audio', Buffer.from('hello, world'), 'is not WAV'],
    ['silent', wavBytes(48000, [0, 0, 0]), 'is silent'],
    ['not numbers', wavBytes(48000, [1, NaN]), 'is damaged'],
    ['cut short', wavBytes(48000, Array(400).fill(0.1)).subarray(0, 600), 'is cut short'],
    ['too long', wavBytes(8000, Array(32000).fill(0.1)), 'lasts 4.0 seconds'],
  ])('that is %s is refused by name', async (_, bytes, cause) => {
    await expect(withCabinet(bytes)).rejects.toThrow(`cab.wav ${cause}`)
  })
})

describe('in live play', () => {
  it('files are prepared again only when they change, and old memory is reused', async () => {
    const live = new LiveFiles(Infinity)
    const memories = new Set()
    for (const gain of [1, 2, 3, 4, 5]) {
      const preset = await withAmp(namBytes(tanhModel(gain)))
      expect([await live.update(preset, 48000), await live.update({ ...preset }, 48000)]).toEqual([
        true,
        false,
      ])
      expect(await live.update({ ...preset, sound: { ...preset.sound, 'double.on': 1 } }, 48000)).toBe(false)
      memories.add(live.files.amp.memory)
    }
    expect(memories.size).toBe(3)
    const { left } = through({ 'amp.on': 1 }, tone(1000, 48000, 1), { files: live.files })
    expect(partialLevel(left, 48000, 3000) / partialLevel(left, 48000, 1000)).toBeGreaterThan(0.25)
    expect([await live.update(PLAIN, 48000), live.files, live.problems]).toEqual([
      true,
      { amp: null, cabinet: null },
      [],
    ])
  })

  it('a model that is too heavy gives a warning, and the built-in amp plays', async () => {
    const live = new LiveFiles(0)
    await live.update(await withAmp(namBytes(tanhModel(2))), 48000)
    expect(live.files.amp).toBeNull()
    expect(live.problems).toMatchObject([
      { message: expect.stringMatching(/^amp.nam is too heavy.*built-in amp/) },
    ])
  })

  it('damaged copies in a preset give warnings', async () => {
    const live = new LiveFiles()
    await live.update(
      { ...PLAIN, amp: { name: 'a.nam', base64: 'AAAA' }, cabinet: { name: 'b.wav', base64: '' } },
      48000,
    )
    expect(live.problems.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^a.nam.*damaged/),
      expect.stringMatching(/^b.wav.*damaged/),
    ])
  })
})
