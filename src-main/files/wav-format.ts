import { clamp } from '../../src-engine/dsp/units'

export interface WavFormat {
  sampleRate: number
  /** 32 is float. */
  bits: 16 | 24 | 32
}

export const CHANNELS = 2
export const FORMAT_PCM = 1
export const FORMAT_FLOAT = 3
/** What a 32-bit size holds in an RF64 file, whose real sizes are in its `ds64` chunk (EBU Tech 3306). */
export const SIZE_IN_DS64 = 0xffffffff

export const frameBytes = ({ bits }: WavFormat): number => (CHANNELS * bits) / 8

function chunk(id: string, size: number, fill?: (body: Buffer) => void): Buffer {
  const bytes = Buffer.alloc(8 + size)
  bytes.write(id, 'latin1')
  bytes.writeUInt32LE(size, 4)
  fill?.(bytes.subarray(8))
  return bytes
}

/** Everything before the samples. Its length is the same for any `frames`, so it can be rewritten in place. */
export function wavHeader(format: WavFormat, frames: number): Buffer {
  const float = format.bits === 32
  const header = Buffer.concat([
    chunk('RIFF', 4, (body) => body.write('WAVE')),
    chunk('JUNK', 28),
    chunk('fmt ', float ? 18 : 16, (body) => {
      body.writeUInt16LE(float ? FORMAT_FLOAT : FORMAT_PCM, 0)
      body.writeUInt16LE(CHANNELS, 2)
      body.writeUInt32LE(format.sampleRate, 4)
      body.writeUInt32LE(format.sampleRate * frameBytes(format), 8)
      body.writeUInt16LE(frameBytes(format), 12)
      body.writeUInt16LE(format.bits, 14)
    }),
    ...(float ? [chunk('fact', 4, (body) => body.writeUInt32LE(Math.min(frames, SIZE_IN_DS64)))] : []),
    chunk('data', 0),
  ])
  const dataBytes = frames * frameBytes(format)
  const riffBytes = header.length - 8 + dataBytes
  const large = riffBytes >= SIZE_IN_DS64
  header.writeUInt32LE(large ? SIZE_IN_DS64 : riffBytes, 4)
  header.writeUInt32LE(large ? SIZE_IN_DS64 : dataBytes, header.length - 4)
  if (large) {
    header.write('RF64', 0)
    header.write('ds64', 12)
    ;[riffBytes, dataBytes, frames].forEach((size, i) => header.writeBigUInt64LE(BigInt(size), 20 + 8 * i))
  }
  return header
}

export function encodeSamples(samples: Float32Array, bits: WavFormat['bits']): Buffer {
  const bytes = Buffer.allocUnsafe((samples.length * bits) / 8)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  if (bits === 32) {
    for (let i = 0; i < samples.length; i++) view.setFloat32(4 * i, samples[i], true)
    return bytes
  }
  const scale = 2 ** (bits - 1)
  for (let i = 0; i < samples.length; i++) {
    const value = clamp(Math.floor(samples[i] * scale + 0.5), -scale, scale - 1)
    if (bits === 16) view.setInt16(2 * i, value, true)
    else {
      view.setUint16(3 * i, value, true)
      view.setInt8(3 * i + 2, value >> 16)
    }
  }
  return bytes
}
