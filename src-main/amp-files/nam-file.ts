import { gunzipSync, gzipSync } from 'node:zlib'
import { InputError } from '../../src-engine/input-error'
import type { EmbeddedFile } from '../../src-engine/preset/preset'
import { isRecord } from '../../src-engine/preset/stored-json'
import { checkSize, quote } from '../../src-engine/text'
import { embed, MAX_FILE_BYTES } from './embed'

/** About seven times as many as a standard model has. */
const MAX_WEIGHTS = 100_000
/** The largest number in a model's configuration, such as a count of channels or a sum of dilations. */
const MAX_DIMENSION = 16384
const MAX_DEPTH = 24
const ARCHITECTURES = ['WaveNet', 'LSTM', 'ConvNet', 'Linear', 'SlimmableContainer']
const RATES = [8000, 192_000]
/** The sample rate of a file that gives none. */
const DEFAULT_RATE = 48000

/** One network, as the library loads it. */
export interface NamModel {
  json: string
  sampleRate: number
}

export interface NamFile {
  /** One model, or the sizes of a slimmable one from the largest down. */
  models: NamModel[]
  /** The kind of gear that was captured, such as `amp` or `amp_cab`, if the file says. */
  gear: string | null
  /** The file's JSON, without the digits that 32-bit weights don't have. */
  json: string
}

export const damagedModel = (name: string): InputError =>
  new InputError(`${name}: this amp model is damaged, or of a kind that Plectrum can't play.`)

function parse(name: string, bytes: Uint8Array): Record<string, unknown> {
  checkSize(name, bytes.length, MAX_FILE_BYTES)
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8'
  const text = new TextDecoder(encoding).decode(bytes).trim()
  if (!text) throw new InputError(`${name}: the file is empty.`)
  const notModel = new InputError(`${name}: not a Neural Amp Modeler file.`)
  if (!text.startsWith('{')) throw notModel
  let json: unknown
  try {
    // Python writes these words for numbers that JSON lacks, as it may in a file's training figures.
    json = JSON.parse(text.replace(/(?<=[:,[]\s?)(NaN|-?Infinity)(?=\s*[,\]}])/g, 'null'))
  } catch {
    throw new InputError(`${name}: the file is damaged or cut short.`)
  }
  if (!isRecord(json) || typeof json.architecture !== 'string' || !isRecord(json.config)) throw notModel
  return json
}

/** Checks every number below `value`, and returns the count of weights. */
function countWeights(name: string, value: unknown, depth = 0): number {
  if (depth > MAX_DEPTH) throw damagedModel(name)
  if (typeof value === 'number' && Math.abs(value) > MAX_DIMENSION) throw damagedModel(name)
  if (typeof value !== 'object' || value === null) return 0
  let count = 0
  for (const [key, item] of Object.entries(value)) {
    if (key === 'metadata' || key === 'sample_rate') continue
    if (key === 'dilations' && Array.isArray(item))
      countWeights(
        name,
        item.reduce((sum: number, dilation) => sum + Math.abs(Number(dilation)), 0),
      )
    if (key !== 'weights') count += countWeights(name, item, depth + 1)
    else if (Array.isArray(item) && item.every(Number.isFinite)) count += item.length
    else throw damagedModel(name)
  }
  return count
}

/** Nine digits give back every 32-bit number exactly. The metadata is not needed to play a model. */
const compact = (json: unknown): string =>
  JSON.stringify(json, (key, value: unknown) => {
    if (key === 'metadata') return undefined
    // The trainer writes null for a rate that it does not know, and the library refuses that.
    if (key === 'sample_rate' && value === null) return undefined
    return typeof value === 'number' ? Number(value.toPrecision(9)) : value
  })

function modelsOf(name: string, json: unknown, outerRate: unknown): NamModel[] {
  if (!isRecord(json) || !isRecord(json.config)) throw damagedModel(name)
  const architecture = String(json.architecture)
  if (!ARCHITECTURES.includes(architecture))
    throw new InputError(`${name}: Plectrum can't play amp models of the kind ${quote(architecture)}.`)
  // The library writes -1 for a rate that it does not know.
  const sampleRate = json.sample_rate === -1 ? outerRate : (json.sample_rate ?? outerRate)
  if (typeof sampleRate !== 'number' || sampleRate < RATES[0] || sampleRate > RATES[1])
    throw new InputError(`${name}: the sample rate must be from ${RATES.join(' to ')} Hz.`)
  if (architecture !== 'SlimmableContainer') return [{ json: compact(json), sampleRate }]
  const { submodels } = json.config
  if (!Array.isArray(submodels) || submodels.length === 0 || !submodels.every(isRecord))
    throw damagedModel(name)
  return submodels.toReversed().flatMap(({ model }) => modelsOf(name, model, sampleRate))
}

/** Checks all that can be checked of a `.nam` file without running it. */
export function readNamFile(name: string, bytes: Uint8Array): NamFile {
  const json = parse(name, bytes)
  const weights = countWeights(name, json)
  if (weights > MAX_WEIGHTS)
    throw new InputError(`${name}: the model is too large (${weights} weights; the most is ${MAX_WEIGHTS}).`)
  const gear = isRecord(json.metadata) ? json.metadata.gear_type : null
  return {
    models: modelsOf(name, json, DEFAULT_RATE),
    gear: typeof gear === 'string' ? gear : null,
    json: compact(json),
  }
}

export const embedNamFile = (path: string, { json }: NamFile): EmbeddedFile => embed(path, gzipSync(json))

export function readEmbeddedNamFile({ name, base64 }: EmbeddedFile): NamFile {
  let bytes: Uint8Array
  try {
    bytes = gunzipSync(Buffer.from(base64, 'base64'), { maxOutputLength: MAX_FILE_BYTES })
  } catch {
    throw damagedModel(name)
  }
  return readNamFile(name, bytes)
}
