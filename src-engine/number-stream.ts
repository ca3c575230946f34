/** Longer text is cut. It is ten times the longest name that the window may send. */
const MAX_TEXT_LENGTH = 10_000

/**
 * Serialises values as a row of numbers, without allocating. A `NumberReader` reads them in the same order.
 *
 * @example
 * writer.clear().text('Am')
 * writer.reader().text()
 */
export class NumberWriter {
  readonly values: Float64Array
  length = 0

  constructor(capacity: number) {
    this.values = new Float64Array(capacity)
  }

  clear(): this {
    this.length = 0
    return this
  }

  number(value: number): void {
    this.values[this.length++] = value
  }

  /** Returns the flag, so that what depends on it can follow in an `if`. */
  flag(value: boolean): boolean {
    this.values[this.length++] = value ? 1 : 0
    return value
  }

  /** For whole numbers. V8 would allocate for a fraction that may also be null. */
  optional(value: number | null): void {
    if (this.flag(value !== null)) this.number(value as number)
  }

  /** Writes the values from index `start` up to `end`. */
  numbers(source: ArrayLike<number>, start = 0, end = source.length): void {
    this.number(end - start)
    for (let i = start; i < end; i++) this.values[this.length++] = source[i]
  }

  text(value: string): void {
    const length = Math.min(value.length, MAX_TEXT_LENGTH)
    this.number(length)
    for (let i = 0; i < length; i++) this.number(value.charCodeAt(i))
  }

  /** Starts a list whose length is not known yet. Pass the result to `countItem` for each item. */
  beginList(): number {
    this.number(0)
    return this.length - 1
  }

  countItem(list: number): void {
    this.values[list]++
  }

  reader(): NumberReader {
    return new NumberReader(this.values)
  }
}

/** Reads what a `NumberWriter` wrote. */
export class NumberReader {
  private position = 0

  constructor(private readonly values: Float64Array) {}

  number(): number {
    return this.values[this.position++]
  }

  flag(): boolean {
    return this.number() === 1
  }

  optional(): number | null {
    return this.flag() ? this.number() : null
  }

  numbers(): number[] {
    return this.list(() => this.number())
  }

  text(): string {
    return String.fromCharCode(...this.numbers())
  }

  list<Item>(readItem: (reader: NumberReader) => Item): Item[] {
    const items: Item[] = []
    for (let count = this.number(); count > 0; count--) items.push(readItem(this))
    return items
  }
}
