import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, dirname, join } from 'node:path'

export const requireAddon = createRequire(import.meta.url)

/** Where naudiodon's binding lies, beside its own PortAudio. Throws if the package is missing. */
export const naudiodonFolder = (): string =>
  join(dirname(requireAddon.resolve('naudiodon/package.json')), 'build', 'Release')

const SYSTEM_FOLDERS = ['/usr/lib/x86_64-linux-gnu', '/usr/lib64', '/usr/lib']

/** Whether there is a socket where JACK 2 or JACK 1 puts its server's. */
export function jackIsRunning(): boolean {
  const server = process.env.JACK_DEFAULT_SERVER ?? 'default'
  const user = process.getuid?.()
  return [`jack_${server}_${user}_0`, `jack-${user}/${server}/jack_0`].some((socket) =>
    existsSync(join('/dev/shm', socket)),
  )
}

const systemFolder = (): string | undefined =>
  SYSTEM_FOLDERS.find((folder) => existsSync(join(folder, 'libportaudio.so.2')))

export const jackIsUsable = (): boolean => jackIsRunning() && !!systemFolder()
export const jackLacksPortAudio = (): boolean => jackIsRunning() && !systemFolder()

/**
 * The library path with which a process on Linux finds the system's PortAudio, if `jack` is wanted and runs.
 * Otherwise it loads naudiodon's own, which has no JACK.
 */
export function portAudioEnvironment(jack: boolean): NodeJS.ProcessEnv {
  if (!jack || !jackIsUsable()) return {}
  return { LD_LIBRARY_PATH: [process.env.LD_LIBRARY_PATH, systemFolder()].filter(Boolean).join(delimiter) }
}
