// The parts of the `electron` module that Plectrum uses, behaving as Electron's documentation says.
import { EventEmitter, once } from 'node:events'
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { BrowserWindow } from './browser-window.js'
import { allowed, tell, user } from './line.js'

export { BrowserWindow }

const paths = {}
const lockFile = () => join(paths.userData, 'SingletonLock')

function afterReady(act) {
  return (...args) => {
    if (!BrowserWindow.ready) throw new Error("This module can't be used before the app is ready")
    return act(...args)
  }
}

export const app = Object.assign(new EventEmitter(), {
  isPackaged: false,
  whenReady: async () => void (BrowserWindow.ready || (await once(app, 'ready'))),
  getPath: (name) => join(process.env.PLECTRUM_HOME, name),
  setPath(name, path) {
    statSync(path)
    paths[name] = path
  },
  setAboutPanelOptions: ({ iconPath }) => statSync(iconPath),

  requestSingleInstanceLock(data) {
    try {
      process.kill(Number(readFileSync(lockFile(), 'utf8')), 0)
      tell('secondInstance', data)
      return false
    } catch {
      writeFileSync(lockFile(), String(process.pid))
      process.on('exit', () => rmSync(lockFile()))
      return true
    }
  },

  quit() {
    if (!allowed(app, 'before-quit')) return
    for (const window of BrowserWindow.getAllWindows()) window.close()
    if (BrowserWindow.all.length === 0 && allowed(app, 'will-quit')) app.exit(0)
  },
  exit: (code) => void setTimeout(() => process.exit(code), 50),
})
user.on('app', (name, ...args) => allowed(app, name, {}, ...args))

export function becomeReady() {
  BrowserWindow.ready = true
  tell('ready')
  app.emit('ready')
}

const ask = (name) =>
  afterReady(async (...args) => {
    tell(name, args.at(-1))
    return (await once(user, 'answer'))[0]
  })
export const dialog = {
  showOpenDialog: ask('openDialog'),
  showSaveDialog: ask('saveDialog'),
  showMessageBox: ask('messageBox'),
}

export const Menu = {
  buildFromTemplate: (template) => template,
  setApplicationMenu: afterReady((menus) => {
    const items = menus.flatMap(({ submenu }) => submenu ?? [])
    user.on('menu', (wanted) => items.find(({ label }) => label === wanted).click())
  }),
}

const display = afterReady(() => ({ workArea: { x: 0, y: 25, width: 1920, height: 1055 } }))
export const screen = { getPrimaryDisplay: display, getDisplayMatching: display }
const image = (empty) => ({ isEmpty: () => empty, resize: () => image(empty) })
export const nativeImage = { createFromPath: (path) => image(!existsSync(path)) }
export const nativeTheme = {}
export const powerSaveBlocker = { start: afterReady((type) => tell('powerSaveBlocker', type)) }
export const shell = {
  showItemInFolder: (path) => tell('showItemInFolder', path),
  trashItem: async (path) => {
    rmSync(path)
    tell('trashItem', path)
  },
}
