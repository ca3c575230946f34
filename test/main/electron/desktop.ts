import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { onTestFinished } from 'vitest'
import { limitFrameRate, watchConsole } from '../../renderer/page'
import { until } from '../../rig/until'
import { runApp, temporaryFolder } from '../../support/app'
import { fakeElectron } from '../../support/programs'

/** Runs in the page, before its own scripts. A sandboxed preload can require `electron`, and nothing else. */
function runPreload(source) {
  const listeners = []
  const waiting = new Map()
  // Both IPC and the context bridge copy what they carry, and throw for what can't be copied.
  const post = (...message) => void window.toMain(JSON.stringify(structuredClone(message)))
  window.fromMain = (kind, key, ...args) =>
    kind === 'reply'
      ? waiting.get(key)?.(...args)
      : listeners.forEach(([channel, listener]) => channel === key && listener({}, ...args))
  const ipcRenderer = {
    on: (...entry) => listeners.push(entry),
    send: (...args) => post('send', ...args),
    invoke(...args) {
      const id = Math.random()
      post('invoke', id, ...args)
      return new Promise((resolve) => waiting.set(id, resolve))
    },
  }
  const contextBridge = { exposeInMainWorld: (name, api) => (window[name] = Object.freeze(api)) }
  const modules = { electron: { ipcRenderer, contextBridge } }
  // The page's policy forbids `eval`, so the source arrives as a function.
  source((name) => modules[name])
}

/**
 * Runs `plectrum play` with the stand-in for Electron. Given a browser, the window is a real page of it.
 * `act` plays the user and the system, and `heard` waits for the app's next call of a name.
 */
export async function launchDesktop(browser, { files = [], ...options } = {}) {
  const socketPath = join(temporaryFolder(), 'socket')
  const server = createServer().listen(socketPath)
  const command = [process.execPath, fileURLToPath(new URL('stand-in/main.js', import.meta.url))]
  const quoted = (words) => words.map((word) => `'${word}'`).join(' ')
  const env = {
    ...fakeElectron(`exec ${quoted(command)} "$@" ${quoted(files)}`),
    STAND_IN_SOCKET: socketPath,
  }
  const page = await browser?.newPage({ viewport: { width: 1280, height: 770 } })
  const app = runApp({ ...options, env })
  onTestFinished(() => Promise.all([app.stop(), page?.close(), server.close()]))

  const [socket] = await once(server, 'connection')
  const calls = []
  const devtools = await page?.context().newCDPSession(page)
  socket.on('error', () => {})
  createInterface(socket)
    .on('error', () => {})
    .on('line', (line) => {
      if (!line.startsWith('["page"')) return calls.push(JSON.parse(line))
      devtools?.send('Runtime.evaluate', { expression: `fromMain(...${line}.slice(1))` }).catch(() => {})
    })
  const desktop = {
    app,
    page,
    complaints: page && watchConsole(page),
    act: (...message) => socket.write(`${JSON.stringify(message)}\n`),
    called: (name) => calls.some(([called]) => called === name),
    async heard(name) {
      const call = await until(name, () => calls.find(([called]) => called === name))
      calls.splice(calls.indexOf(call), 1)
      return call.slice(1)
    },
    /** Waits for the app to load its page, and does so. */
    async load() {
      await page.goto(pathToFileURL((await desktop.heard('load'))[0]).href)
      await page.getByRole('application').waitFor()
    },
    windowOptions: null,
  }
  if (!page) return desktop

  desktop.windowOptions = (await desktop.heard('window'))[0]
  const preload = readFileSync(desktop.windowOptions.webPreferences.preload, 'utf8')
  await page.exposeFunction('toMain', (line) => void socket.write(`${line}\n`))
  await page.addInitScript(`(${runPreload})((require) => {\n${preload}\n})`)
  await page.addInitScript(limitFrameRate)
  await desktop.load()
  return desktop
}
