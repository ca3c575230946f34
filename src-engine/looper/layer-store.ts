import type { NumberReader, NumberWriter } from '../number-stream'
import { PAGE_FRAMES, PAGE_SAMPLES, type LoopPage } from './loop'

const MAX_LAYERS = 16
const MAX_LOOP_SECONDS = 120
/** The room for all layers together. The system gives this memory only as it is written to. */
const TOTAL_SECONDS = 480
const MAX_PAGES = 2 ** 15
const SILENT = -1
/** Several times the rate at which pages are recorded, if `writeChanged` is called 60 times a second. */
const PAGES_PER_REPORT = 12

/**
 * The audio of a loop's layers, in memory that is allocated once. A layer takes a page when it first has sound there,
 * so adding or removing a layer never clears more than a table. Positions are in frames.
 */
export class LayerStore {
  /** The number of layers. */
  count = 0
  readonly maxFrames: number
  private readonly ids = new Int32Array(MAX_LAYERS)
  private nextId = 1
  private readonly samples: Float32Array
  private readonly pagesPerLayer: number
  /** The page that holds each part of each layer, by layer × pagesPerLayer + index. */
  private readonly pageTable: Int32Array
  /** For each page in use, its place in `pageTable`, and whether it has changed since it was last reported. */
  private readonly entries: Int32Array
  private readonly changed: Uint8Array
  private changedCount = 0
  /** Only the newest layer is written to, so each layer's pages follow those of the one before. */
  private readonly firstPages = new Int32Array(MAX_LAYERS)
  private usedPages = 0

  constructor(sampleRate: number) {
    const pages = Math.min(MAX_PAGES, Math.ceil((TOTAL_SECONDS * sampleRate) / PAGE_FRAMES))
    this.pagesPerLayer = Math.min(pages >> 1, Math.ceil((MAX_LOOP_SECONDS * sampleRate) / PAGE_FRAMES))
    this.maxFrames = this.pagesPerLayer * PAGE_FRAMES
    this.samples = new Float32Array(pages * PAGE_SAMPLES)
    this.pageTable = new Int32Array(MAX_LAYERS * this.pagesPerLayer).fill(SILENT)
    this.entries = new Int32Array(pages)
    this.changed = new Uint8Array(pages)
  }

  get newestIsSilent(): boolean {
    return this.firstPages[this.count - 1] === this.usedPages
  }

  writeIds(writer: NumberWriter): void {
    writer.numbers(this.ids, 0, this.count)
  }

  /** Adds a silent layer if there is room for one of `frames`. Otherwise the newest layer goes on being written to. */
  addLayer(frames: number, id = this.nextId): boolean {
    const fits = this.usedPages + Math.ceil(frames / PAGE_FRAMES) <= this.entries.length
    if (this.count === MAX_LAYERS || !fits) return false
    this.nextId = Math.max(this.nextId, id + 1)
    this.ids[this.count] = id
    this.firstPages[this.count++] = this.usedPages
    return true
  }

  removeLayer(): void {
    const first = this.firstPages[--this.count]
    for (let page = first; page < this.usedPages; page++) {
      this.pageTable[this.entries[page]] = SILENT
      this.setChanged(page, 0)
    }
    this.usedPages = first
  }

  /** Adds `frames` frames of interleaved stereo, from frame `from` of `source`, to the newest layer. */
  add(position: number, source: Float32Array, from: number, frames: number): void {
    const { samples } = this
    for (let end = Math.min(position + frames, this.maxFrames); position < end;) {
      const offset = position % PAGE_FRAMES
      const count = Math.min(end - position, PAGE_FRAMES - offset)
      let i = 0
      while (i < 2 * count && source[2 * from + i] === 0) i++
      const page = i < 2 * count ? this.writablePage((position - offset) / PAGE_FRAMES) : SILENT
      if (page !== SILENT)
        for (const at = page * PAGE_SAMPLES + 2 * offset; i < 2 * count; i++)
          samples[at + i] += source[2 * from + i]
      position += count
      from += count
    }
  }

  /** Writes the sum of all layers into `target`, from its frame `to`. */
  read(position: number, target: Float32Array, to: number, frames: number): void {
    const { samples } = this
    target.fill(0, 2 * to, 2 * (to + frames))
    for (const end = position + frames; position < end;) {
      const offset = position % PAGE_FRAMES
      const count = Math.min(end - position, PAGE_FRAMES - offset)
      for (let layer = 0; layer < this.count; layer++) {
        const page = this.pageTable[layer * this.pagesPerLayer + (position - offset) / PAGE_FRAMES]
        if (page === SILENT) continue
        for (let i = 0, at = page * PAGE_SAMPLES + 2 * offset; i < 2 * count; i++)
          target[2 * to + i] += samples[at + i]
      }
      position += count
      to += count
    }
  }

  /** Writes a list of some of the pages that have changed since they were last written. */
  writeChanged(writer: NumberWriter): void {
    const count = Math.min(this.changedCount, PAGES_PER_REPORT)
    writer.number(count)
    for (let i = 0, page = -1; i < count; i++) {
      page = this.changed.indexOf(1, page + 1)
      this.setChanged(page, 0)
      writer.number(this.ids[(this.entries[page] / this.pagesPerLayer) | 0])
      writer.number(this.entries[page] % this.pagesPerLayer)
      writer.numbers(this.samples, page * PAGE_SAMPLES, (page + 1) * PAGE_SAMPLES)
    }
  }

  static readPages(reader: NumberReader): LoopPage[] {
    return reader.list(() => ({
      layer: reader.number(),
      index: reader.number(),
      samples: Float32Array.from(reader.numbers()),
    }))
  }

  /** Counts every page as reported. */
  forgetChanges(): void {
    this.changed.fill(0)
    this.changedCount = 0
  }

  private writablePage(index: number): number {
    const entry = (this.count - 1) * this.pagesPerLayer + index
    if (this.pageTable[entry] === SILENT) {
      if (this.usedPages === this.entries.length) return SILENT
      this.samples.fill(0, this.usedPages * PAGE_SAMPLES, (this.usedPages + 1) * PAGE_SAMPLES)
      this.entries[this.usedPages] = entry
      this.pageTable[entry] = this.usedPages++
    }
    this.setChanged(this.pageTable[entry], 1)
    return this.pageTable[entry]
  }

  private setChanged(page: number, changed: 0 | 1): void {
    this.changedCount += changed - this.changed[page]
    this.changed[page] = changed
  }
}
