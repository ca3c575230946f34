import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../../src-engine/input-error'
import { decode } from '../../../src-main/fit/decode'
import { isAudioFile } from '../../../src-main/fit/formats'
import { temporaryFolder } from '../../support/app'
import { cents, partialLevel, pitchOf } from '../../support/ear'

const folder = temporaryFolder()
const run = (program, ...args) =>
  execFileSync(
    program,
    args.flatMap((arg) => `${arg}`.split(' ')),
    { cwd: folder },
  )

/** 220 Hz on the left and 330 Hz on the right, at half of full scale. */
function made(name, format = '-r 44100 -c 2', seconds = 1) {
  run('sox', '-V1 -D -n', format, name, `synth ${seconds} sine 220 sine 330 vol 0.5`)
  return readFileSync(join(folder, name))
}

function encoded(name, program, flags) {
  made('source.wav', '-r 48000 -c 2 -b 16')
  run(program, flags, name)
  return readFileSync(join(folder, name))
}

/** A WAV file with a chunk of three bytes, and then `padding`, before its other chunks. */
function withOddChunk(padding) {
  const wav = made('d.wav', '-r 44100 -c 2 -b 16')
  return Buffer.concat([wav.subarray(0, 12), Buffer.from(`iXML\x03\0\0\0abc${padding}`), wav.subarray(12)])
}

/** An RF64 file with a long chunk after its samples. */
function rf64() {
  const wav = made('e.wav', '-r 44100 -c 2 -b 16')
  const ds64 = Buffer.concat([Buffer.from('ds64\x1c')], 36)
  ds64.writeUInt32LE(wav.readUInt32LE(40), 16)
  wav.fill(0xff, 4, 8).fill(0xff, 40, 44).write('RF64')
  const junk = Buffer.concat([Buffer.from('JUNK\0\0\x02\0')], 8 + 2 ** 17)
  return Buffer.concat([wav.subarray(0, 12), ds64, wav.subarray(12), junk])
}

const FILES = {
  '8-bit WAV': () => made('a.wav', '-r 22050 -c 2 -b 8'),
  '24-bit WAV': () => made('b.wav', '-r 96000 -c 2 -b 24'),
  'floating-point WAV': () => made('c.wav', '-r 48000 -c 2 -b 32 -e float'),
  'WAV with a chunk of odd size': () => withOddChunk('\0'),
  'WAV that lacks the pad byte after such a chunk': () => withOddChunk(''),
  RF64: rf64,
  '16-bit RIFX': () => made('f.wav', '-r 44100 -c 2 -b 16 -B'),
  '24-bit RIFX': () => made('g.wav', '-r 44100 -c 2 -b 24 -B'),
  '8-bit AIFF': () => made('b.aiff', '-r 22050 -c 2 -b 8'),
  '8-bit AIFF-C': () => made('c.aifc', '-r 22050 -c 2 -b 8'),
  AIFF: () => made('a.aiff', '-r 44100 -c 2 -b 16'),
  FLAC: () => made('a.flac', '-r 44100 -c 2 -b 16'),
  'FLAC in Ogg': () => encoded('a.oga', 'flac', '-s -f --ogg source.wav -o'),
  'FLAC behind a tag': () => Buffer.concat([Buffer.from('ID3\x03\0\0\0\0\0\x02ab', 'latin1'), FILES.FLAC()]),
  MP3: () => made('a.mp3'),
  'MP3 of a low, variable rate': () => made('b.mp3', '-r 22050 -c 2 -C -4.2 --comment Title=x'),
  'MP3 of an odd length that begins in mid-stream': () => {
    const whole = made('c.mp3', '-r 44100 -c 2', 1.1)
    const rest = whole.subarray(whole.indexOf(whole.subarray(0, 2), 1000))
    return Buffer.concat([rest], rest.length | 1)
  },
  Vorbis: () => made('a.ogg'),
  Opus: () => encoded('a.opus', 'opusenc', '--quiet source.wav'),
}

describe('decode', () => {
  it.each(Object.keys(FILES))('reads %s', async (kind) => {
    const { channelData, sampleRate } = await decode(FILES[kind]())
    expect(channelData).toHaveLength(2)
    expect(channelData[0].length / sampleRate).toBeCloseTo(1, 0.5)
    channelData.forEach((samples, channel) => {
      const hertz = [220, 330][channel]
      const middle = samples.subarray(0.2 * sampleRate, 0.8 * sampleRate)
      expect(Math.abs(cents(pitchOf(middle, sampleRate, hertz), hertz))).toBeLessThan(0.1)
      expect(partialLevel(middle, sampleRate, hertz)).toBeCloseTo(0.5, 1)
    })
  })

  it('reads Opus of four channels, at the gain in its header', async () => {
    run('sox', '-V1 -D -n -r 48000 -c 4 -b 16 four.wav synth 1 sine 220 sine 330 sine 440 sine 550 vol 0.5')
    run('opusenc', '--quiet four.wav four.opus')
    const bytes = readFileSync(join(folder, 'four.opus'))
    bytes.writeInt16LE(-6 * 256, bytes.indexOf('OpusHead') + 16)
    const { channelData } = await decode(bytes)
    const levels = channelData.map((samples, i) =>
      partialLevel(samples.subarray(9600, 38400), 48000, 220 + 110 * i),
    )
    expect(levels).toEqual(Array(4).fill(expect.closeTo(0.25, 1)))
  })

  it.each([8, 16, 24])('reads every sample of %i-bit FLAC as it is', async (bits) => {
    run('sox', `-V1 -R -n -r 44100 -c 1 -b ${bits} noise.wav synth 1 whitenoise fade l 0 1 1`)
    run('sox', 'noise.wav noise.flac')
    const [wav, flac] = await Promise.all(
      ['wav', 'flac'].map((kind) => decode(readFileSync(join(folder, `noise.${kind}`)))),
    )
    expect(flac.channelData[0]).toHaveLength(44100)
    expect(
      flac.channelData[0].findIndex((x, i) => Math.abs(x - wav.channelData[0][i]) > 2 ** (1 - bits)),
    ).toBe(-1)
  })

  it.each(['wav', 'flac', 'mp3', 'ogg'])(
    'keeps what there is of a %s file that is cut short',
    async (kind) => {
      const whole = made(`cut.${kind}`, '-r 44100 -c 1', 8)
      const { channelData, sampleRate } = await decode(whole.subarray(0, 0.8 * whole.length))
      expect(channelData[0].length / sampleRate).toBeGreaterThan(3)
    },
  )

  it.each(['wav', 'flac', 'mp3', 'ogg'])('refuses a %s file that is too long', async (kind) => {
    await expect(decode(made(`long.${kind}`, '-r 8000 -c 1', 70))).rejects.toThrow('is longer than 60 s')
  })

  it('gives sound or a plain refusal for a damaged file of any format', async () => {
    const files = Object.values(FILES).map((make) => make())
    const damage = fc.array(fc.tuple(fc.nat(300), fc.nat(255)), { minLength: 1, maxLength: 6 })
    const property = fc.asyncProperty(
      fc.constantFrom(...files),
      damage,
      fc.nat(20_000),
      async (file, changes, size) => {
        const bytes = Uint8Array.from(file.subarray(0, size))
        for (const [at, byte] of changes) bytes[at] = byte
        const outcome = await decode(bytes).catch((error) => error)
        expect(outcome instanceof InputError || outcome.channelData[0].length > 0).toBe(true)
      },
    )
    await fc.assert(property, { seed: 1, numRuns: 150 })
  })
})

it('tells audio by its content or its name', () => {
  expect(isAudioFile('take', FILES.Vorbis())).toBe(true)
  expect(isAudioFile('E2.WAV', Buffer.from('junk'))).toBe(true)
  expect(isAudioFile('._E2.wav', Buffer.from('junk'))).toBe(false)
  expect(isAudioFile('notes.txt', Buffer.from('\ufefftext', 'utf16le'))).toBe(false)
})
