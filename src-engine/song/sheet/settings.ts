import { readHeaderLine, type Header, type Timing } from './header'

/** Follows the tempo, time signature, capo and tuning through a chord sheet. */
export class SheetSettings {
  /** The changes so far. */
  private readonly changed: Timing = {}
  /** The changes since the last line of chords. */
  private pending: Timing = {}
  private hasMusic = false

  /** `skipped` gains a clause for each change that cannot be played. */
  constructor(
    private readonly header: Header,
    private readonly skipped: Set<string>,
  ) {}

  /**
   * Reads a line that states a setting, and returns any change of timing at that line. The first value of a setting
   * goes into the header, unless a directive gives it after chords.
   */
  read(text: string, isDirective: boolean): Timing | null {
    const { header, changed } = this
    const stated: Header = {}
    readHeaderLine(text, stated)
    for (const key of ['capo', 'tuning'] as const)
      if (stated[key] !== undefined && String(stated[key]) !== String(header[key] ?? stated[key]))
        this.skipped.add(`only its first ${key} is used`)
    if (isDirective && this.hasMusic) {
      header.capo ??= stated.capo
      header.tuning ??= stated.tuning
    } else readHeaderLine(text, header)
    // Without braces, only a line such as `Tempo: 90` after chords is a change. Any other is a remark.
    if (!isDirective && !(this.hasMusic && /^\s*\w+\s*:/.test(text))) return null
    const isNew = (key: keyof Timing) =>
      stated[key] && String(stated[key]) !== String(changed[key] ?? header[key])
    const change: Timing = {
      ...(isNew('tempo') && { tempo: stated.tempo }),
      ...(isNew('timeSignature') && { timeSignature: stated.timeSignature }),
    }
    Object.assign(changed, change)
    Object.assign(this.pending, change)
    return Object.keys(change).length > 0 ? change : null
  }

  markMusicRead(): void {
    this.hasMusic = true
    this.pending = {}
  }

  /** A setting after the last chords is taken to be about the whole song. */
  finish(): void {
    this.header.tempo ??= this.pending.tempo
    this.header.timeSignature ??= this.pending.timeSignature
  }
}
