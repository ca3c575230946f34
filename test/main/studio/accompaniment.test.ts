import { expect, test } from 'vitest'
import { audioProcesses } from '../../rig/processes'
import { until } from '../../rig/until'
import { startStudio } from '../../support/client'

const chord = { name: 'Am', frets: [null, 0, 2, 2, 1, 0] }
const play = (studio, gesture) => studio.do('play', { gesture })

async function strumming() {
  const studio = await startStudio()
  await play(studio, { type: 'chord', chord })
  await play(studio, { type: 'groove', on: true })
  await until('the pattern', () => studio.frames.at(-1).step !== null)
  return studio
}

/** The new process is known by its buffer. Gives its frame once it has played a key for a while. */
async function afterNewProcess(studio) {
  await until('the new process', () => studio.state.audio.buffer === 256)
  await studio.note(88, 0.2)
  return studio.frames.at(-1)
}

test('the pattern plays on, with its chord, after a change of buffer', async () => {
  const studio = await strumming()
  await studio.do('audio.configure', { settings: { buffer: 256 } })
  expect(await afterNewProcess(studio)).toMatchObject({ chord, step: expect.any(Number) })
})

test('a pattern that is stopped while the audio process hangs stays stopped, and the chord is still held', async () => {
  const studio = await strumming()
  const [pid] = audioProcesses(studio.app.process.pid, { playing: true })
  process.kill(pid, 'SIGSTOP')
  await studio.do('audio.configure', { settings: { buffer: 256 } })
  await play(studio, { type: 'groove', on: false })
  expect(await afterNewProcess(studio)).toMatchObject({ chord, step: null })
})
