import { expect, onTestFinished, test } from 'vitest'
import { CommandReader, CommandWriter } from '../../../src-main/audio/ipc/command-queue'
import { sharedMemory } from '../../../src-main/audio/ipc/shared-memory'

const COMMANDS = [
  { type: 'midi', status: 0x91, data1: 60, data2: 127 },
  { type: 'pluck', course: 5, fret: 0, velocity: 0.25, direction: 'up' },
  { type: 'chord', chord: { name: 'É♭', frets: [null, 1] } },
  { type: 'pluck', course: 0, fret: undefined, velocity: 1, direction: undefined },
  { type: 'slide', course: 1, fret: 12 },
  { type: 'bend', course: 1, semitones: -0.3 },
  { type: 'damp', course: 3 },
  { type: 'strum', direction: 'down', velocity: 0.1, articulation: 'dead' },
  { type: 'strum', direction: 'up', velocity: 0.9, articulation: undefined },
  { type: 'transport', playing: true },
  { type: 'groove', on: true },
  { type: 'groove', on: false },
  { type: 'looper', action: 'undo' },
  { type: 'set', path: 'strings.stiffness', value: 0.0000123 },
  { type: 'countIn', beats: 4 },
  { type: 'panic' },
]

test.each([COMMANDS.length, 3000])(
  '%i commands arrive whole and in order, also when the ring is full',
  (count) => {
    const memory = sharedMemory()
    const { port1, port2 } = new MessageChannel()
    onTestFinished(() => port1.close())
    const [writer, reader] = [new CommandWriter(port1, memory), new CommandReader(port2, memory)]
    const sent = Array.from({ length: count }, (_, sequence) => ({
      type: 'engine',
      sequence,
      commands: [COMMANDS[sequence % COMMANDS.length]],
    }))
    for (let round = 0; round < 2; round++) {
      for (const message of sent) writer.send(message)
      expect(Atomics.exchange(memory.waitingCommands, 0, 0)).toBe(count)
      for (const message of sent) expect(reader.next()).toMatchObject(message)
    }
  },
)
