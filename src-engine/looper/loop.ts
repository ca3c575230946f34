export const LOOPER_ACTIONS = ['press', 'stop', 'undo', 'clear'] as const
/** `press` is the looper's one button: it records, plays and overdubs in turn. */
export type LooperAction = (typeof LOOPER_ACTIONS)[number]

export const LOOPER_PHASES = ['empty', 'armed', 'recording', 'playing', 'overdubbing', 'stopped'] as const
/** `armed` waits for the first note, or for the next bar line if the beat grid is running. */
export type LooperPhase = (typeof LOOPER_PHASES)[number]

export const isPlaying = (phase: LooperPhase): boolean => phase === 'playing' || phase === 'overdubbing'

export interface LooperSnapshot {
  phase: LooperPhase
  /** Whether recording will end, or playing will start, on the next bar line. */
  waiting: boolean
  /** The ids of the layers, oldest first. An id is never used twice. */
  layers: number[]
  /** The loop's length; during the first recording, the length so far. */
  seconds: number
  /** The loop's length in beats; 0 if it was recorded in free time. */
  beats: number
}

/** Loop audio is stored and reported in pages of this many stereo frames. */
export const PAGE_FRAMES = 1024
export const PAGE_SAMPLES = 2 * PAGE_FRAMES
/** The length of every fade and crossfade of a loop. */
export const FADE_SECONDS = 0.005

/** One page of a layer, as interleaved stereo. A page that is never reported is silent. */
export interface LoopPage {
  layer: number
  index: number
  samples: Float32Array
}

/** A whole loop. Its layers are interleaved stereo of one length. */
export interface Loop {
  sampleRate: number
  beats: number
  layers: { id: number; samples: Float32Array }[]
}
