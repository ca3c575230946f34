import type { EngineCommand, Gesture } from '../../../src-engine/events'
import { EFFECT_PARAMETERS } from '../../../src-engine/preset/effect-parameters'
import { MODES } from '../../../src-engine/preset/playing-parameters'
import type { SoundPath } from '../../../src-engine/preset/sound-parameters'
import { monotonicMs } from '../clock'
import { NumberRing } from '../ipc/number-ring'
import type { PreparedSetup } from '../ipc/render-messages'
import { sharedMemory } from '../ipc/shared-memory'
import { DEFAULT_BUFFER } from '../link'
import { BlockRenderer } from './block-renderer'
import { Dropouts } from './dropouts'

const NOTES = 400
const BLOCKS_A_NOTE = 4
/** These notes run all of the code once, and are always played before the output starts. */
const FEWEST_NOTES = 20
const BEFORE_START_MS = 300
/**
 * The first notes are double-tracked. Each guitar has its own WebAssembly instance, and V8 would discard code
 * that it had compiled for the only instance that it knew.
 */
const DOUBLED_NOTES = 2
/** The notes between which the amplifier and every pedal are on. */
const EFFECTS_FROM_NOTE = 120
const EFFECTS_TO_NOTE = 130

const GESTURES: Gesture[] = [
  { type: 'chord', chord: { name: 'G', frets: [3, 2, 0, 0, 0, 3] } },
  { type: 'strum', direction: 'down', velocity: 0.8 },
  { type: 'pluck', course: 1, fret: 2, velocity: 0.5 },
  { type: 'strum', direction: 'up', velocity: 0.4, articulation: 'palm' },
  { type: 'chord', chord: null },
  { type: 'looper', action: 'press' },
]

const keyOf = (note: number): number => 40 + ((note * 7) % 45)

const switchEffects = (value: number): EngineCommand[] =>
  (Object.keys(EFFECT_PARAMETERS) as SoundPath[])
    .filter((path) => path.endsWith('.on') || path === 'pickup.switch')
    .map((path) => ({ type: 'set', path, value }))

/** A note in Poly mode always searches for a free voice. In the other modes, only some chords do. */
const polyNote = (modeAfter: number): EngineCommand[] => [
  { type: 'set', path: 'play.mode', value: MODES.indexOf('poly') },
  { type: 'midi', status: 0x90, data1: 60, data2: 64 },
  { type: 'midi', status: 0x80, data1: 60, data2: 64 },
  { type: 'set', path: 'play.mode', value: modeAfter },
]

function messagesFor(note: number): number[][] {
  const messages = [
    [0x90, keyOf(note), 30 + ((note * 13) % 97)],
    [0x80, keyOf(note + 41), 0],
  ]
  if (note % 10 === 5) messages.push([0xe0, 0, 60 + (note % 8)])
  if (note % 10 === 9) messages.push([0xb0, 120, 0])
  return messages
}

/**
 * Plays a second engine that nobody hears, so that the code is compiled before the first note needs it. Keep it
 * afterwards, since V8 drops compiled code along with the objects that it has seen.
 *
 * @example
 * warmUp.playBeforeStart()
 * warmUp.playFor(20, memory.wake)
 */
export class WarmUp {
  private readonly deadlineMs = monotonicMs() + BEFORE_START_MS
  private readonly renderer: BlockRenderer
  private readonly midiIn: NumberRing
  private note = 0
  private blocksUntilNote = 0

  constructor(setup: PreparedSetup, sampleRate: number) {
    const memory = sharedMemory()
    this.midiIn = new NumberRing(memory.midiIn)
    this.renderer = new BlockRenderer(structuredClone(setup), sampleRate, memory, new Dropouts(), () => {})
    this.renderer.send(polyNote(setup.playing['play.mode']), 0)
  }

  get finished(): boolean {
    return this.note === NOTES
  }

  playBeforeStart(): void {
    while (this.note <= FEWEST_NOTES || (!this.finished && monotonicMs() < this.deadlineMs)) this.playBlock()
  }

  /** Plays on for a time in which the device needs nothing. It stops at once if `wake` is set. */
  playFor(ms: number, wake: Int32Array): void {
    const endMs = monotonicMs() + ms
    while (!this.finished && Atomics.load(wake, 0) === 0 && monotonicMs() < endMs) this.playBlock()
  }

  private playBlock(): void {
    const { renderer } = this
    if (this.blocksUntilNote === 0) this.startNote(this.note++)
    this.blocksUntilNote--
    renderer.askedAtMs = monotonicMs()
    renderer.receive(DEFAULT_BUFFER)
    renderer.render(DEFAULT_BUFFER, null)
    renderer.afterBlock()
  }

  private startNote(note: number): void {
    const { renderer } = this
    this.blocksUntilNote = BLOCKS_A_NOTE
    for (const message of messagesFor(note)) this.midiIn.write(Float64Array.of(1, ...message, monotonicMs()))
    if (note === 0 || note === DOUBLED_NOTES)
      renderer.send([{ type: 'set', path: 'double.on', value: Number(note === 0) }], 0)
    if (note === EFFECTS_FROM_NOTE || note === EFFECTS_TO_NOTE)
      renderer.send(switchEffects(Number(note === EFFECTS_FROM_NOTE)), 0)
    if (note % 4 === 2) renderer.send([GESTURES[(note >> 2) % GESTURES.length]], 0)
  }
}
