// fflate's entry for Node declares `require`, which can clash with the one that electron-vite adds to a chunk.
import { Unzip, UnzipInflate } from 'fflate/browser'
import { InputError } from '../../input-error'
import { checkUnpackedSize, MAX_ZIP_ENTRIES } from '../limits'

/** The archive is unpacked this many bytes at a time, so that the limit is met before much memory is used. */
const STEP_BYTES = 4096

function concatenate(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0))
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0)
  return whole
}

/** The entries of a zip archive whose paths match `wanted`, unpacked, and the paths of all. */
export function unzip(
  name: string,
  bytes: Uint8Array,
  wanted: RegExp,
): { files: Map<string, Uint8Array>; paths: string[] } {
  const files = new Map<string, Uint8Array>()
  const paths: string[] = []
  let size = 0
  let unfinished = 0
  const archive = new Unzip((entry) => {
    if (paths.push(entry.name) > MAX_ZIP_ENTRIES)
      throw new InputError(`${name} holds too many files: the limit is ${MAX_ZIP_ENTRIES}`)
    if (!wanted.test(entry.name)) return
    const chunks: Uint8Array[] = []
    unfinished++
    entry.ondata = (error, chunk, final) => {
      if (error) throw error
      checkUnpackedSize(name, (size += chunk.length))
      chunks.push(chunk)
      if (!final) return
      files.set(entry.name, concatenate(chunks))
      unfinished--
    }
    entry.start()
  })
  archive.register(UnzipInflate)
  try {
    for (let at = 0; at < bytes.length; at += STEP_BYTES)
      archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length)
  } catch (error) {
    if (error instanceof InputError) throw error
    unfinished++
  }
  if (unfinished > 0) throw new InputError(`${name} is a zip file, but is damaged, cut short or locked`)
  return { files, paths }
}
