import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { lacksSoundSystem } from '../../../src-main/audio/host/sound-system'
import { audioProcesses, isRunning } from '../../rig/processes'
import { hasRig } from '../../rig/rig'
import { until } from '../../rig/until'
import { A2, leftOf, preload, refuseStreams, useAudio, useRig } from './harness'
import { expectA2AtCard, expectPitch } from './hear'

describe.skipIf(!hasRig)('the output device', () => {
  test('and its buffer can be changed while playing', async () => {
    const rig = await useRig()
    const audio = await useAudio()
    audio.pressKey(A2)
    audio.configure({ buffer: 512 })
    audio.configure({ output: 'default', buffer: 2048 })
    await until(
      'the new device',
      () => audio.status.device?.hostApi === 'ALSA' && audio.status.buffer === 2048,
    )
    await expectA2AtCard(rig, audio)
    expect(audioProcesses(process.pid, { playing: true })).toHaveLength(1)
    expect(audio.problem('audio-process')).toBeUndefined()
  })

  test.each(['system', 'default'])(
    '"%s" may go away and come back, while the chunks go on',
    async (output) => {
      const rig = await useRig()
      const audio = await useAudio({ output, buffer: 1024 })
      await audio.next(0.2)
      const first = audio.chunks.length
      audio.pressKey(A2)
      await audio.next(0.2)
      await rig.unplugCard()
      await until('word of the loss', () => audio.problem('output-lost'))
      expect(audio.status.device).toBeNull()
      await audio.next(1)
      expectPitch(leftOf(audio.chunks.slice(first)), 48000, 110, 1)

      await rig.plugCard()
      await until('the device', () => audio.status.device)
      expect(audio.problem('output-lost')).toBeUndefined()
      await expectA2AtCard(rig, audio)
    },
  )

  test('is taken up when it is first plugged in, and need not be there for closing', async () => {
    const rig = await useRig()
    await rig.unplugCard()
    const audio = await useAudio()
    expect(audio.problem('no-output').remedy).toContain('still record')
    audio.pressKey(A2)
    expectPitch(await audio.next(1), 48000, 110, 1)

    await rig.plugCard({ sampleRate: 44100 })
    await until('the device', () => audio.status.device)
    await expectA2AtCard(rig, audio)
    await rig.unplugCard()
    const pid = audio.pid()
    await audio.link.close()
    expect(isRunning(pid)).toBe(false)
  })

  test.runIf(lacksSoundSystem())('is looked for only once on a machine with no sound system', async () => {
    const rig = await useRig()
    await rig.unplugCard()
    const scans = join(process.env.XDG_CONFIG_HOME, 'scans')
    preload(`if (process.argv[2] === 'scan' && require('node:worker_threads').isMainThread)
      require('node:fs').appendFileSync(${JSON.stringify(scans)}, 'scan ')`)
    const audio = await useAudio()
    await until('the first look', () => existsSync(scans))
    await audio.next(2)
    expect(readFileSync(scans, 'utf8')).toBe('scan ')
  })

  test('comes back although a driver hangs while it is looked for', async () => {
    const rig = await useRig()
    const audio = await useAudio()
    const hung = join(process.env.XDG_CONFIG_HOME, 'hung')
    preload(`const fs = require('node:fs')
      if (process.argv[2] === 'scan' && !fs.existsSync(${JSON.stringify(hung)})) {
        fs.writeFileSync(${JSON.stringify(hung)}, String(process.pid))
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60000)
      }`)
    // This stops the watchdog, which would end the look too, but far later.
    vi.useFakeTimers({ toFake: ['setInterval'] })
    onTestFinished(() => void vi.useRealTimers())
    await rig.unplugCard()
    await until('the look', () => existsSync(hung))
    await rig.plugCard()
    await until('the device', () => audio.starts > 1 && audio.status.device)
    vi.useRealTimers()
    expect(isRunning(Number(readFileSync(hung, 'utf8')))).toBe(false)
    await expectA2AtCard(rig, audio)
  })

  test('is tried again when it is listed before it will open', async () => {
    const rig = await useRig()
    await rig.unplugCard()
    const audio = await useAudio()
    refuseStreams('probes <= 2')
    await rig.plugCard()
    await until('the refusal', () => audio.problem('output-refused'))
    await until('the device', () => audio.status.device, 60)
    await expectA2AtCard(rig, audio)
  })

  test('takes the performance along to another sample rate, in the same process', async () => {
    const rig = await useRig()
    refuseStreams('options.sampleRate === 48000 && probes > 1')
    const audio = await useAudio()
    const pid = audio.pid()
    const chord = { name: 'Am', frets: [null, 0, 2, 2, 1, 0] }
    audio.configure({ output: 'default', buffer: 2048 })
    audio.link.send({ type: 'chord', chord })
    await until('the new rate', () => audio.chunks.at(-1)?.sampleRate === 44100 && audio.view().chord)
    expect([audio.view().chord, audio.pid()]).toEqual([chord, pid])
    await expectA2AtCard(rig, audio)
  })

  /** Stops the process for a moment, again and again, until it says that dropouts recur. */
  async function causeDropouts(audio) {
    await audio.next(0.6)
    await until('the ports', () => audio.status.ports.length > 0)
    const pid = audio.pid()
    return until('the offer', async () => {
      const before = audio.status.dropouts
      process.kill(pid, 'SIGSTOP')
      await new Promise((resolve) => setTimeout(resolve, 100))
      process.kill(pid, 'SIGCONT')
      await until('a dropout', () => audio.status.dropouts > before)
      return audio.problem('dropouts')
    })
  }

  test('counts dropouts, and offers a larger buffer when they recur', async () => {
    await useRig()
    const audio = await useAudio()
    audio.link.send({ type: 'groove', on: true })
    expect((await causeDropouts(audio)).suggestedBuffer).toBe(256)
    await audio.next(0.8)
    expect(audio.status.buffer).toBe(128)
  })

  test('on Auto, takes a larger buffer when dropouts recur, but not before a pause', async () => {
    const rig = await useRig()
    const audio = await useAudio({ buffer: null })
    audio.link.send({ type: 'chord', chord: { name: 'E', frets: [0, 2, 2, 1, 0, 0] } })
    audio.link.send({ type: 'groove', on: true })
    expect((await causeDropouts(audio)).remedy).toContain('will use a buffer of 256')
    await audio.next(0.8)
    expect(audio.status.buffer).toBe(128)
    audio.link.send({ type: 'panic' })
    await until('the larger buffer', () => audio.status.buffer === 256)
    expect([audio.problem('dropouts'), audio.starts]).toEqual([undefined, 1])
    await expectA2AtCard(rig, audio)
  })
})
