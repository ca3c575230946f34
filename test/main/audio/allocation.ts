/*
 * Run by allocation.test.ts. It does the render thread's work, with keys, gestures, knobs, a song, the looper and a
 * preview, and prints what V8's heap profiler saw it allocate.
 */
import { defaultPlaying } from '../../../src-engine/preset/parameters'
import { readReport } from '../../../src-main/audio/ipc/chunk-report'
import { CommandReader, CommandWriter } from '../../../src-main/audio/ipc/command-queue'
import { NumberRing } from '../../../src-main/audio/ipc/number-ring'
import { sharedMemory } from '../../../src-main/audio/ipc/shared-memory'
import { PreviewSender } from '../../../src-main/audio/process/preview-sender'
import { BlockRenderer } from '../../../src-main/audio/render/block-renderer'
import { Dropouts } from '../../../src-main/audio/render/dropouts'
import { Pacer } from '../../../src-main/audio/render/pacer'
import { factoryPreset } from '../../../src-main/factory-presets'
import { songOf } from '../../engine/player/session'
import { allocationsOf, objectMakers, repeated } from '../../support/allocations'

const RATE = 48000
const BLOCKS = 150
const COMMANDS = [
  { type: 'looper', action: 'press' },
  { type: 'countIn', beats: 1 },
  { type: 'strum', direction: 'down', velocity: 0.7 },
  { type: 'pluck', course: 2, fret: 3, velocity: 0.4 },
  { type: 'slide', course: 2, fret: 5 },
  { type: 'bend', course: 2, semitones: 0.3 },
  { type: 'set', path: 'strings.decay', value: 3.3 },
  { type: 'set', path: 'pattern.tempo', value: 101 },
  { type: 'damp', course: 2 },
  { type: 'releaseKeys' },
  { type: 'midi', status: 0x90, data1: 70, data2: 90 },
  { type: 'groove', on: true },
]

const memory = sharedMemory()
const { port1, port2 } = new MessageChannel()
const [commandWriter, commandReader] = [new CommandWriter(port1, memory), new CommandReader(port2, memory)]
const [midiIn, reports] = [memory.midiIn, memory.reports].map((ring) => new NumberRing(ring))
const preview = new PreviewSender(memory)
const setup = { preset: factoryPreset('steel'), playing: defaultPlaying() }
const renderer = new BlockRenderer(setup, RATE, memory, new Dropouts(), () => {})
const device = { agesMs: new Float64Array(1), underflows: 0, waitForRequest: () => 1, write() {}, device: {} }
const pacer = new Pacer(renderer, device, 128, RATE, () => {})
renderer.send([
  { type: 'song', song: songOf(Array.from({ length: 600 }, (_, i) => [i / 10, 0.3, 45 + (i % 30)])) },
  { type: 'transport', playing: true, muted: [1], range: { start: 0.5, end: 50 }, loop: true },
  { type: 'chord', chord: { name: 'G', frets: [3, 2, 0, 0, 0, 3] } },
])

function renderThread() {
  for (let block = 0; block < BLOCKS; block++) {
    pacer.renderNext()
    if (block >= COMMANDS.length) continue
    const { commands, sequence } = commandReader.next()
    renderer.send(commands, sequence)
  }
}

const seen = { reports: 0, played: 0, loopPages: 0 }

async function round(measure) {
  COMMANDS.forEach((command, sequence) =>
    commandWriter.send({ type: 'engine', sequence, commands: [command] }),
  )
  for (const message of [
    [0xb0, 101, 0],
    [0x80, 52, 0],
    [0x90, 52, 100],
  ])
    midiIn.write(Float64Array.of(1, ...message, 0))
  preview.queue({ sampleRate: RATE, samples: new Float32Array(8000).fill(0.1) }, RATE)
  const made = await measure(renderThread)
  for (; reports.length > 0; seen.reports++) {
    const { played, loopPages } = readReport(reports)
    seen.played += played.length
    seen.loopPages += loopPages.length
  }
  return made
}

for (let i = 0; i < 20; i++) await round((work) => work())
const makers = objectMakers(await repeated(() => round(allocationsOf)))
console.log(JSON.stringify({ makers, seen }))
port1.close()
