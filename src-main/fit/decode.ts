import { gainOf } from '../../src-engine/dsp/units'
import { InputError } from '../../src-engine/input-error'
import { findChunk, text } from './chunks'
import { decodeFlac } from './flac'
import { formatOf, withoutTag, type AudioFormat } from './formats'
import { checkSeconds } from './limits'
import { decodeMp3 } from './mp3'
import { oggPackets } from './ogg'
import type { DecodedAudio } from './types'
import { decodeWav } from './wav'

const RATES = [8000, 384_000]
const OPUS_RATE = 48000

/** The library reads 8-bit samples as unsigned, but in AIFF they are signed. */
async function decodeAiff(bytes: Uint8Array): Promise<DecodedAudio> {
  const decoded = (await import('@audio/decode-aiff')).default(bytes)
  const common = findChunk(bytes, 'COMM')
  if (!common || bytes[common.start + 7] !== 8) return decoded
  const compression =
    text(bytes, 8, 4) === 'AIFC' && common.size >= 22 ? text(bytes, common.start + 18, 4) : 'NONE'
  if (!/^(none|twos|sowt)$/i.test(compression)) return decoded
  const channelData = decoded.channelData.map((samples) => samples.map((x) => (x < 0 ? x + 1 : x - 1)))
  return { ...decoded, channelData }
}

async function decodeVorbis(bytes: Uint8Array): Promise<DecodedAudio> {
  const { StbVorbis } = await import('stb-vorbis')
  await StbVorbis.ready
  const { channels, sampleRate } = StbVorbis.decode(bytes)
  return { channelData: channels, sampleRate }
}

/** The first packet describes the stream and the second holds its tags (RFC 7845). */
async function decodeOpus(bytes: Uint8Array): Promise<DecodedAudio> {
  const { OpusDecoder } = await import('opus-decoder')
  const [head, , ...packets] = oggPackets(bytes)
  const view = new DataView(head.buffer, head.byteOffset, head.length)
  const channels = head[9]
  const mapping = head[18] !== 0 && {
    streamCount: head[19],
    coupledStreamCount: head[20],
    channelMappingTable: [...head.subarray(21, 21 + channels)],
  }
  const decoder = new OpusDecoder({ channels, preSkip: view.getUint16(10, true), ...mapping })
  await decoder.ready
  const { channelData } = decoder.decodeFrames(packets)
  decoder.free()
  const gain = gainOf(view.getInt16(16, true) / 256)
  return { channelData: channelData.map((samples) => samples.map((x) => gain * x)), sampleRate: OPUS_RATE }
}

const DECODERS: Record<AudioFormat, (bytes: Uint8Array) => Promise<DecodedAudio>> = {
  wav: decodeWav,
  aiff: decodeAiff,
  flac: (bytes) => decodeFlac(bytes, false),
  oggFlac: (bytes) => decodeFlac(bytes, true),
  vorbis: decodeVorbis,
  opus: decodeOpus,
  mp3: decodeMp3,
}

/** Decodes an audio file. An `InputError`'s message is written to follow the file's name. */
export async function decode(bytes: Uint8Array): Promise<DecodedAudio> {
  const format = formatOf(bytes)
  if (bytes.length === 0) throw new InputError('is empty')
  if (!format) throw new InputError('is not WAV, AIFF, FLAC, MP3 or Ogg')
  const damaged = new InputError('is damaged, or in a variety of its format that is not known')
  // The decoders expect `slice` to copy, which a Buffer's does not.
  const plain = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)
  const decoded = await DECODERS[format](withoutTag(plain)).catch((error: unknown) => {
    throw error instanceof InputError ? error : damaged
  })
  const { channelData, sampleRate } = decoded
  if (!channelData[0]?.length) throw damaged
  if (!(sampleRate >= RATES[0] && sampleRate <= RATES[1]))
    throw new InputError(`has a sample rate of ${sampleRate} Hz, outside ${RATES.join(' to ')}`)
  checkSeconds(channelData[0].length / sampleRate)
  return decoded
}
