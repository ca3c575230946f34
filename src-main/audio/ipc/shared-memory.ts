import { ringMemory, type RingMemory } from './number-ring'

/** The memory that the threads of the audio process share. */
export interface SharedMemory {
  /** From the MIDI thread to the render thread: source, status, two data bytes, and `monotonicMs` at arrival. */
  midiIn: RingMemory
  /** From the render thread to the main thread: the fields of a `ReceivedMidi`, in order. */
  midiReceived: RingMemory
  /** From the render thread to the MIDI thread: a packed message, and the `monotonicMs` at which it is due. */
  midiOut: RingMemory
  /** Counts the blocks that have written to `midiOut`. The MIDI thread waits on it. */
  midiOutWrites: Int32Array
  /** From the render thread to the main thread: the samples of each `ChunkReport`. */
  sound: RingMemory
  /** From the render thread to the main thread: each `ChunkReport`, as numbers. */
  reports: RingMemory
  /** From the main thread to the render thread: interleaved stereo to mix into the output. */
  preview: RingMemory
  /** From the main thread to the render thread: the small commands of a `CommandWriter`. */
  commands: RingMemory
  /** The number of `RenderCommand`s that wait, in `commands` and on the render thread's port. */
  waitingCommands: Int32Array
  /** Set to 1 after each message or command for the render thread, which the device must then wake. */
  wake: Int32Array
}

export const MIDI_IN_FIELDS = 5
export const MIDI_RECEIVED_FIELDS = 6
/** In `midiIn`, in place of a status byte: the port has closed. */
export const PORT_CLOSED = 0
export const MIDI_OUT_FIELDS = 2
/** In `midiOut`, in place of a message: the last engine has gone, so its notes must be ended. */
export const NEW_ENGINE = 0

export const sharedInteger = (): Int32Array =>
  new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))

export const sharedMemory = (): SharedMemory => ({
  midiIn: ringMemory(Float64Array, 2 ** 15),
  midiReceived: ringMemory(Float64Array, 2 ** 16),
  midiOut: ringMemory(Float64Array, 2 ** 15),
  midiOutWrites: sharedInteger(),
  // These two hold about 20 s at 48 kHz, in case the main thread is held up.
  sound: ringMemory(Float32Array, 2 ** 21),
  reports: ringMemory(Float64Array, 2 ** 19),
  // Enough for one slice of a `PreviewSender`, converted from 8 to 384 kHz.
  preview: ringMemory(Float32Array, 2 ** 18),
  commands: ringMemory(Float64Array, 2 ** 14),
  waitingCommands: sharedInteger(),
  wake: sharedInteger(),
})
