import { SIZE_IN_DS64 } from '../files/wav-format'
import { findChunk, text } from './chunks'
import type { DecodedAudio } from './types'

/** The bytes in each number of a `fmt ` chunk, up to the format tag at the start of an extensible format's GUID. */
const FORMAT_FIELDS = [2, 2, 4, 4, 2, 2, 2, 2, 4, 2]

function chunk(id: string, content: Uint8Array): Buffer {
  const header = Buffer.alloc(8, id, 'latin1')
  header.writeUInt32LE(content.length, 4)
  return Buffer.concat([header, content])
}

/** Reverses the bytes of each number in the format and the samples of a RIFX file, which is big-endian. */
function toLittleEndian(format: Buffer, samples: Buffer): void {
  let at = 0
  for (const size of FORMAT_FIELDS) format.subarray(at, (at += size)).reverse()
  const width = Math.ceil(format.readUInt16LE(14) / 8)
  for (let start = 0; width > 1 && start + width <= samples.length; start += width)
    for (let low = start, high = start + width - 1; low < high; low++, high--)
      [samples[low], samples[high]] = [samples[high], samples[low]]
}

/** The library reads neither RF64 nor RIFX, and misses pad bytes, so it is given a RIFF file of only two chunks. */
export async function decodeWav(bytes: Uint8Array): Promise<DecodedAudio> {
  const [fmt, data] = [findChunk(bytes, 'fmt '), findChunk(bytes, 'data')]
  if (!fmt || !data) throw new RangeError('The file lacks a format or samples')
  const ds64 = data.size === SIZE_IN_DS64 ? findChunk(bytes, 'ds64') : undefined
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  // A program that streams a file may leave the size at 0.
  const size = (ds64 ? Number(view.getBigUint64(ds64.start + 8, true)) : data.size) || Infinity
  const format = chunk('fmt ', bytes.subarray(fmt.start, fmt.start + fmt.size))
  const samples = chunk('data', bytes.subarray(data.start, data.start + size))
  if (text(bytes, 0, 4) === 'RIFX') toLittleEndian(format.subarray(8), samples.subarray(8))
  const file = Buffer.concat([Buffer.from('RIFF\0\0\0\0WAVE'), format, samples])
  const { default: decode } = await import('@audio/decode-wav')
  // The decoder expects `slice` to copy, which a Buffer's does not.
  return decode(new Uint8Array(file.buffer, file.byteOffset, file.length))
}
