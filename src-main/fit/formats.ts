import { findChunk, text } from './chunks'

export type AudioFormat = 'wav' | 'aiff' | 'flac' | 'oggFlac' | 'vorbis' | 'opus' | 'mp3'

const AUDIO_NAME = /\.(wave?|aif[fc]?|flac|og[ga]|opus|mp3|m4a|aac|wma|caf)$/i

/** The bytes after an ID3 tag, which some programs put before any kind of audio. */
export function withoutTag(bytes: Uint8Array): Uint8Array {
  if (text(bytes, 0, 3) !== 'ID3') return bytes
  return bytes.subarray(10 + bytes.subarray(6, 10).reduce((size, byte) => size * 128 + (byte & 0x7f), 0))
}

/** Detects the format from the file's first bytes. */
export function formatOf(file: Uint8Array): AudioFormat | null {
  const bytes = withoutTag(file)
  const magic = text(bytes, 0, 4)
  if (text(bytes, 8, 4) === 'WAVE') return 'wav'
  if (magic === 'FORM' && text(bytes, 8, 3) === 'AIF') return 'aiff'
  if (magic === 'fLaC') return 'flac'
  if (magic === 'OggS') {
    const head = text(bytes, 27, 16)
    if (head.includes('OpusHead')) return 'opus'
    return head.includes('FLAC') ? 'oggFlac' : 'vorbis'
  }
  // A frame of layer III. The byte-order mark of UTF-16 text would pass for layer I.
  return bytes !== file || (bytes[0] === 0xff && (bytes[1] & 0xe6) === 0xe2) ? 'mp3' : null
}

/** A program that streams a file writes a size of at least this, as it can't know the true one. */
const UNKNOWN_SIZE = 0x7f000000
/** Some programs count a header in the size of the samples, so this many bytes may be missing. */
const SIZE_SLACK = 64

/** Whether a WAV or AIFF file ends before its samples do. Their decoders return what there is. */
export function isTruncated(file: Uint8Array): boolean {
  const format = formatOf(file)
  if (format !== 'wav' && format !== 'aiff') return false
  const bytes = withoutTag(file)
  const samples = findChunk(bytes, 'data', 'SSND')
  return !!samples && samples.size < UNKNOWN_SIZE && samples.start + samples.size > bytes.length + SIZE_SLACK
}

/** Whether a file is audio, by its content or extension. macOS's `._` metadata files are not. */
export const isAudioFile = (name: string, bytes: Uint8Array): boolean =>
  formatOf(bytes) !== null || (AUDIO_NAME.test(name) && !name.startsWith('._'))
