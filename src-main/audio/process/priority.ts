import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { readlink } from 'node:fs/promises'
import { constants, setPriority } from 'node:os'
import { basename } from 'node:path'

/** That of JACK's clients, below the server's own. */
const SOUND_PRIORITY = '5'
/** MIDI and V8's compilers must give way to the sound, yet not starve: a garbage collection waits for a compiler. */
const HELPER_PRIORITY = '4'

/** Node has no call for real-time scheduling. */
const realTime = (...args: string[]): boolean =>
  spawnSync('chrt', ['--fifo', ...args], { stdio: 'ignore' }).status === 0

/** On Linux each thread has its own priority, and the audio group is commonly allowed real time. */
async function raiseThreads(): Promise<void> {
  // Blocks go to PortAudio on libuv's pool thread, which is found by giving it some work.
  const poolThread = basename(await readlink('/proc/thread-self'))
  const own = String(process.pid)
  if (realTime('--all-tasks', '--pid', HELPER_PRIORITY, own))
    for (const thread of [own, poolThread]) realTime('--pid', SOUND_PRIORITY, thread)
  else
    for (const thread of readdirSync('/proc/self/task'))
      setPriority(Number(thread), constants.priority.PRIORITY_HIGH)
}

/** Takes what priority the system grants. Threads that start later, such as a device's, inherit it. */
export async function raisePriority(): Promise<void> {
  try {
    if (process.platform === 'linux') await raiseThreads()
    else setPriority(constants.priority.PRIORITY_HIGH)
  } catch {
    // An ordinary user may not, except on Windows.
  }
}
