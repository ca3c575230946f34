// The life of the built main bundle, with a stand-in for Electron.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { writePreset } from '../../../src-engine/preset/schema'
import { factoryPreset } from '../../../src-main/factory-presets'
import { audioProcesses, isRunning } from '../../rig/processes'
import { until } from '../../rig/until'
import { temporaryFolder } from '../../support/app'
import { soxSeconds } from '../../support/wav'
import { launchDesktop } from './desktop'

test('the page is sandboxed, and may not navigate, open windows or use devices', async () => {
  const { heard, act } = await launchDesktop(null)
  const [{ webPreferences }] = await heard('window')
  expect(webPreferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
  expect(readFileSync((await heard('load'))[0], 'utf8')).toMatch(
    /Content-Security-Policy"\s+content="default-src 'none'/,
  )
  expect(await heard('windowOpen')).toEqual([{ action: 'deny' }])
  expect([await heard('permission'), await heard('permission')]).toEqual([[false], [false]])
  act('navigate', 'file:///dropped.html')
  expect(await heard('navigation')).toEqual(['file:///dropped.html', false])
  expect(await heard('powerSaveBlocker')).toEqual(['prevent-app-suspension'])
  expect(await heard('minimumSize')).toEqual([960, 650])
})

test('the window comes back to its place, or onto the screen if that has gone', async () => {
  const home = temporaryFolder()
  const opened = []
  for (const x of [200, 3000, 0]) {
    const { heard, act, app } = await launchDesktop(null, { home })
    opened.push(...(await heard('window')))
    act('move', { x, y: 100, width: 1000, height: 700 })
    act('close')
    expect(await app.exited).toBe(0)
  }
  expect(opened).toMatchObject([
    { x: 320, width: 1280 },
    { x: 200, y: 100, width: 1000, height: 700 },
    { x: 920 },
  ])
})

test.each([
  ['closing a frozen window', ({ act }) => ['freeze', 'close'].forEach((each) => act(each))],
  ['SIGINT to the app', (_, pid) => process.kill(pid, 'SIGINT')],
  ['SIGTERM to the command', ({ app }) => app.stop()],
  ['kill -9 of the command', ({ app }) => app.stop('SIGKILL')],
  ['kill -9 of the app', (_, pid) => process.kill(pid, 'SIGKILL')],
])('%s leaves a whole take and no process', async (_, end) => {
  const path = join(temporaryFolder(), 'take.wav')
  const desktop = await launchDesktop(null, { args: ['--record', path] })
  await until('some sound', () => existsSync(path) && statSync(path).size > 100_000)
  const pid = Number(spawnSync('pgrep', ['-P', String(desktop.app.process.pid)]).stdout)
  const processes = [desktop.app.process.pid, pid, ...audioProcesses(pid)]
  expect(processes.length).toBeGreaterThan(2)
  end(desktop, pid)
  await until('the processes to go', () => !processes.some(isRunning))
  expect(soxSeconds(path)).toBeGreaterThan(0.1)
})

test('a second instance hands its files to the first, and refuses flags that it can’t honour', async () => {
  const first = await launchDesktop(null)
  const { home } = first.app
  await first.heard('load')
  const file = join(temporaryFolder(), 'handed over.json')
  writeFileSync(file, writePreset({ ...factoryPreset('nylon'), name: 'Handed' }))

  const second = await launchDesktop(null, { home, files: ['--no-sandbox', pathToFileURL(file).href] })
  first.act('app', 'second-instance', [], '/', ...(await second.heard('secondInstance')))
  expect(await second.app.exited).toBe(0)
  await first.heard('focus')
  await until('the preset', () => existsSync(join(home, 'presets/Handed.json')))

  const third = await launchDesktop(null, { home, args: ['--preset', 'nylon'] })
  expect(await third.app.exited).toBe(1)
  expect(third.app.stderr).toMatch(/^plectrum: Plectrum is open already.*\n$/)
})

test('a bad flag is one line in the terminal', async () => {
  const { app } = await launchDesktop(null, { args: ['--preset', 'nothing'] })
  expect(await app.exited).toBe(1)
  expect(app.stderr).toMatch(/^plectrum: .*nothing.*\n$/)
})

test('the app, given a command, runs it and opens no window', async () => {
  const song = join(temporaryFolder(), 'my song.txt')
  writeFileSync(song, 'A2')
  const rendering = await launchDesktop(null, {
    files: ['--no-sandbox', 'render', song, '-o', `${song}.wav`, '--tail', '1'],
  })
  expect(await rendering.app.exited).toBe(0)
  expect(soxSeconds(`${song}.wav`)).toBeGreaterThan(1)
  expect(rendering.called('ready')).toBe(false)

  const { app } = await launchDesktop(null, { files: ['--version'] })
  expect(await app.exited).toBe(0)
  expect(app.stdout).toMatch(/^\d+\.\d+\.\d+\n$/)
})
