import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { jackIsRunning } from '../addons'

function hasPlaybackDevice(): boolean {
  try {
    return readdirSync('/dev/snd').some((name) => /^pcm.*p$/.test(name))
  } catch {
    return false
  }
}

function hasSoundServer(): boolean {
  const { PULSE_SERVER, XDG_RUNTIME_DIR } = process.env
  if (PULSE_SERVER || jackIsRunning()) return true
  return (
    !!XDG_RUNTIME_DIR &&
    ['pulse/native', 'pipewire-0'].some((socket) => existsSync(join(XDG_RUNTIME_DIR, socket)))
  )
}

/** Whether this is Linux with no sound card and none of the usual sound servers, as in a container. */
export const lacksSoundSystem = (): boolean =>
  process.platform === 'linux' && !hasPlaybackDevice() && !hasSoundServer()
