// The render thread. It blocks until the device wants a block, so its event loop never runs.
import type { MessagePort } from 'node:worker_threads'
import { CommandReader } from '../ipc/command-queue'
import type { SharedMemory } from '../ipc/shared-memory'
import { raisePriority } from '../priority'
import { RenderLoop } from './render-loop'

export function runThread(parent: MessagePort, memory: SharedMemory): void {
  // This is the priority wherever the addon cannot get a real-time one.
  raisePriority()
  const { waitingCommands } = memory
  const commands = new CommandReader(parent, memory)
  const loop = new RenderLoop(memory, (event) => parent.postMessage(event))
  for (;;) {
    if (loop.running) loop.renderNext()
    else Atomics.wait(waitingCommands, 0, 0)
    if (!loop.takesCommands) continue
    // Reading the port takes a lock, so it is read only when the counter shows a command.
    for (let count = Atomics.exchange(waitingCommands, 0, 0); count > 0; count--) loop.handle(commands.next())
  }
}
