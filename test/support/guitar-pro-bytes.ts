import { ascii } from './midi-bytes'

const int = (value: number): number[] => [0, 8, 16, 24].map((shift) => (value >> shift) & 0xff)
const padded = (bytes: number[], size: number): number[] => [
  bytes.length,
  ...bytes,
  ...Array(size - bytes.length).fill(0),
]
const text = (bytes: number[]): number[] => [...int(bytes.length + 1), bytes.length, ...bytes]

/**
 * A beat with `[string, fret, dynamic?]` notes in the order of their strings. A dynamic runs from 1 (ppp) to 8 (fff).
 * An `empty` beat is flagged as empty. `duration` is 0 for a quarter note, and each step halves it.
 */
export const gpBeat = (notes: number[][], empty = false, duration = 0): number[] => [
  ...(empty ? [0x40, 0] : [0]),
  duration,
  notes.reduce((bits, [string]) => bits | (1 << (7 - string)), 0),
  ...notes.flatMap(([, fret, dynamic]) => (dynamic ? [0x30, 1, dynamic, fret] : [0x20, 1, fret])),
]

/** A quarter note on the open first string, with a mix table that changes only the tempo. */
export const gpTempoBeat = (bpm: number): number[] => [
  ...[0x10, 0],
  ...[...Array(7).fill(0xff), ...int(bpm), 0, 0],
  ...gpBeat([[1, 0]]).slice(2),
]

/** The points of a bend or of the tremolo arm, each as `[sixtieths of the note, quarter tones]`. */
export const gpCurve = (...points: number[][]): number[] => [
  ...[1, ...int(0), ...int(points.length)],
  ...points.flatMap(([at, quarterTones]) => [...int(at), ...int(25 * quarterTones), 0]),
]

/** A quarter note on the first string. `beat` and `note` are the flags and data of their effects. */
export const gpEffectBeat = (fret: number, { beat = [], note = [], version = 4 }): number[] => [
  ...[beat.length > 0 ? 0x08 : 0, 0, ...beat],
  ...[0x40, note.length > 0 ? 0x28 : 0x20, 1, fret],
  ...(version === 5 ? [0, ...note, 0, 0] : note),
]

const zeros = (count: number): number[] => Array(count).fill(0)

/**
 * A file of Guitar Pro 3, 4 or 5.00 with one guitar in drop D, at 120 beats a minute. A bar's `header` is its flags
 * and their data.
 */
export function gpFile(
  bars: { header?: number[]; beats: number[][] }[],
  { title = ascii('Study'), capo = 0, drums = false, version = 4 } = {},
): Uint8Array {
  const since = (first: number, bytes: number[]) => (version >= first ? bytes : [])
  const emptyTexts = (count: number) => Array(count).fill([]).flatMap(text)
  return Uint8Array.from([
    ...padded(ascii(`FICHIER GUITAR PRO v${version}.00`), 30),
    ...[...text(title), ...emptyTexts(version === 5 ? 8 : 7)],
    // No notices and no swing; five empty lines of lyrics; the page set-up; the tempo and the key; 64 MIDI channels.
    ...zeros(version === 5 ? 4 : 5),
    ...since(4, [
      ...int(0),
      ...Array(5)
        .fill([...int(1), ...int(0)])
        .flat(),
    ]),
    ...since(5, [...zeros(30), ...emptyTexts(11)]),
    ...[...int(120), ...int(0), ...since(4, [0])],
    ...Array(64)
      .fill([...int(24), 13, 8, 0, 0, 0, 0, 0, 0])
      .flat(),
    // No jumps.
    ...since(5, [...Array(38).fill(0xff), ...int(0)]),
    ...[...int(bars.length), ...int(1)],
    ...bars.flatMap(({ header = [0] }) => [...header, ...since(5, zeros(3))]),
    ...[Number(drums), ...padded(ascii('Lead'), 40), ...[6, 64, 59, 55, 50, 45, 38, 0].flatMap(int)],
    // The port, two channels, the number of frets, the capo and a colour.
    ...[1, 1, 2, 24, capo, 0].flatMap(int),
    ...since(5, zeros(45)),
    ...bars.flatMap(({ beats }) => [
      ...since(5, [0]),
      ...int(beats.length),
      ...beats.flat(),
      ...since(5, int(0)),
    ]),
  ])
}

/** A Guitar Pro 6 container around a score. Compressed, it holds plain bytes only, and announces `size`. */
export function gpxFile(gpif: Uint8Array, compressed = false, size?: number): Uint8Array {
  const sectors = Math.ceil(gpif.length / 4096)
  const disk = new Uint8Array(4 + 4096 * (2 + sectors))
  disk.set(ascii('BCFS'))
  disk.set([...int(2), ...ascii('score.gpif')], 4 + 4096)
  disk.set([gpif.length, 0, ...Array.from({ length: sectors }, (_, i) => 2 + i)].flatMap(int), 4 + 4096 + 140)
  disk.set(gpif, 4 + 2 * 4096)
  if (!compressed) return disk
  const bits = Array.from(disk, (byte) => `010${byte.toString(2).padStart(8, '0')}`).join('')
  const packed = Array.from(bits.matchAll(/.{1,8}/g), ([byte]) => parseInt(byte.padEnd(8, '0'), 2))
  return Uint8Array.from([...ascii('BCFZ'), ...int(size ?? disk.length), ...packed])
}
