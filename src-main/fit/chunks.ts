export const text = (bytes: Uint8Array, from: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(from, from + length))

/** A chunk of a WAV or AIFF file. `start` is where its content begins, and `size` is as the file states it. */
interface Chunk {
  id: string
  start: number
  size: number
}

/** The chunks of a WAV or AIFF file. One of odd size is followed by a pad byte, which some programs leave out. */
function* chunksOf(bytes: Uint8Array): Generator<Chunk> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const littleEndian = !['RIFX', 'FORM'].includes(text(bytes, 0, 4))
  const isId = (at: number) => /^[\w ]{4}$/.test(text(bytes, at, 4))
  for (let at = 12; at + 8 <= bytes.length;) {
    const size = view.getUint32(at + 4, littleEndian)
    yield { id: text(bytes, at, 4), start: at + 8, size }
    at += 8 + size
    if (size % 2 === 0) continue
    const lacksPadByte = isId(at) && !/^(fmt |data|COMM|SSND)$/.test(text(bytes, at + 1, 4))
    if (!lacksPadByte) at++
  }
}

/** The first chunk that has one of the `ids`. */
export function findChunk(bytes: Uint8Array, ...ids: string[]): Chunk | undefined {
  for (const chunk of chunksOf(bytes)) if (ids.includes(chunk.id)) return chunk
  return undefined
}
