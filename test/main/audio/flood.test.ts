import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { residentMegabytes } from '../../rig/processes'
import { hasRig } from '../../rig/rig'
import { until } from '../../rig/until'
import { peak } from '../../support/ear'
import { preload, useAudio, useRig } from './harness'

/**
 * Gives a way to measure the memory of a process that is started from here. Its main thread first collects garbage,
 * of which it holds up to 50 MB at any moment of a flood.
 */
function memoryMeter() {
  const collected = join(process.env.XDG_CONFIG_HOME, 'collected')
  preload(`if (require('node:worker_threads').isMainThread) process.on('SIGUSR2', () => {
    require('node:v8').setFlagsFromString('--expose-gc')
    require('node:vm').runInNewContext('gc(); gc()')
    require('node:fs').writeFileSync(${JSON.stringify(collected)}, '')
  })`)
  return async (pid) => {
    process.kill(pid, 'SIGUSR2')
    await until('the collection', () => existsSync(collected))
    rmSync(collected)
    return residentMegabytes(pid)
  }
}

describe.skipIf(!hasRig)('the audio process', () => {
  test('takes 10,000 messages a second for a minute, in bounded memory and with no stuck note', async () => {
    const rig = await useRig({ period: 256 })
    const megabytesOf = memoryMeter()
    const audio = await useAudio()
    const keyboard = await rig.keyboard()
    await keyboard.connected()
    let sent = 0
    const round = () => {
      const key = 36 + ((sent * 7) % 53)
      const amount = sent++ % 127
      const gestures = [
        [0xe0, 0, amount],
        [0xb0, 1, amount],
        [0xd0, amount],
        [0xb0, 64, amount],
      ]
      return [[0x90, key, 1 + amount], ...gestures, ...gestures, [0x80, key, 0]]
    }
    const start = performance.now()
    const floodUntil = async (seconds) => {
      while (sent < seconds * 1000) {
        while (sent < performance.now() - start) keyboard.send(...round())
        audio.chunks.length = audio.controls.length = 0
        await sleep(5)
      }
      return megabytesOf(audio.pid())
    }
    const early = await floodUntil(15)
    const late = await floodUntil(60)
    expect(late - early).toBeLessThan(30)

    keyboard.send([0xb0, 64, 0], [0xc0, 9])
    await until('the last message', () => audio.programs.includes(9))
    await audio.holds()
    await until('silence', async () => peak(await audio.next(0.2)) === 0, 8)
    expect(audio.starts).toBe(1)
  }, 150_000)
})
