type Numbers = Float32Array | Float64Array

/** The shared memory of a ring. It can be passed to another thread. */
export interface RingMemory {
  /** Its length is a power of two. */
  values: Numbers
  /** The counts of values read and written, modulo 2³²; the count written at the last `discard`, and whether it is new. */
  positions: Int32Array
}

const READ = 0
const WRITTEN = 1
const DISCARD_UNTIL = 2
const DISCARD_PENDING = 3

export const ringMemory = (
  Type: { new (buffer: SharedArrayBuffer): Numbers; BYTES_PER_ELEMENT: number },
  capacity: number,
): RingMemory => ({
  values: new Type(new SharedArrayBuffer(capacity * Type.BYTES_PER_ELEMENT)),
  positions: new Int32Array(new SharedArrayBuffer(4 * Int32Array.BYTES_PER_ELEMENT)),
})

/**
 * A lock-free ring buffer for one writing thread and one reading thread. It allocates nothing.
 *
 * @example
 * const ring = new NumberRing(ringMemory(Float64Array, 1024))
 * ring.write(record)
 * while (ring.read(record)) console.log(record)
 */
export class NumberRing {
  private readonly values: Numbers
  private readonly positions: Int32Array

  constructor({ values, positions }: RingMemory) {
    this.values = values
    this.positions = positions
  }

  /** The number of values that have not been read. */
  get length(): number {
    return (Atomics.load(this.positions, WRITTEN) - Atomics.load(this.positions, READ)) | 0
  }

  /** The number of values that can be written. */
  get space(): number {
    return this.values.length - this.length
  }

  /** Writes the first `count` values. If they do not all fit, it writes none and returns false. */
  write(source: Numbers, count = source.length): boolean {
    if (count > this.space) return false
    const { values, positions } = this
    const mask = values.length - 1
    const start = positions[WRITTEN] & mask
    for (let i = 0; i < count; i++) values[(start + i) & mask] = source[i]
    Atomics.add(positions, WRITTEN, count)
    return true
  }

  /** Fills the first `count` values of `target`. If there are too few, it reads none and returns false. */
  read(target: Numbers, count = target.length): boolean {
    if (count > this.length) return false
    const { values, positions } = this
    const mask = values.length - 1
    const start = positions[READ] & mask
    for (let i = 0; i < count; i++) target[i] = values[(start + i) & mask]
    Atomics.add(positions, READ, count)
    return true
  }

  /** Called by the writer: marks all that it has written so far for `skipDiscarded`. */
  discard(): void {
    Atomics.store(this.positions, DISCARD_UNTIL, this.positions[WRITTEN])
    Atomics.store(this.positions, DISCARD_PENDING, 1)
  }

  /** Called by the reader. */
  skipDiscarded(): void {
    const { positions } = this
    if (Atomics.exchange(positions, DISCARD_PENDING, 0) === 0) return
    const unread = (Atomics.load(positions, DISCARD_UNTIL) - positions[READ]) | 0
    if (unread > 0) Atomics.add(positions, READ, unread)
  }
}
