import type { OutputDevice } from '../link'
import { scanDevices } from './device-scan'
import { lacksSoundSystem } from './sound-system'

const FIRST_PAUSE_MS = 300
const LONGEST_PAUSE_MS = 3000
const GROWTH = 1.15
/** A driver can hang if a device appears during a scan. The timeout doubles each time, for slow machines. */
const FIRST_TIMEOUT_MS = 3000
/** Without a sound system, only an unusual ALSA plug-in can bring an output. So this long passes between scans. */
const PAUSE_WITHOUT_SOUND_SYSTEM_MS = 30_000

/** Polls the output devices at growing intervals, since each scan starts a process. */
export class DeviceWatcher {
  private readonly closing = new AbortController()
  private scanning: Promise<void> | null = null
  private timer: NodeJS.Timeout | undefined
  private pauseMs: number | null = null
  private timeoutMs = FIRST_TIMEOUT_MS
  /** When the last scan ended, if it found no output. */
  private foundNoneAtMs = -Infinity

  constructor(private readonly onList: (outputs: OutputDevice[]) => void) {}

  set polling(waiting: boolean) {
    if (waiting === (this.pauseMs !== null)) return
    this.pauseMs = waiting ? FIRST_PAUSE_MS : null
    this.foundNoneAtMs = -Infinity
    this.schedule()
  }

  async scan(): Promise<void> {
    if (this.closing.signal.aborted) return
    this.scanning ??= this.list().finally(() => {
      this.scanning = null
      this.schedule()
    })
    await this.scanning
  }

  async close(): Promise<void> {
    this.polling = false
    this.closing.abort()
    await this.scanning
  }

  private async list(): Promise<void> {
    const timeout = AbortSignal.timeout(this.timeoutMs)
    // A failed scan is ignored.
    const found = await scanDevices({ signal: AbortSignal.any([this.closing.signal, timeout]) }).catch(
      () => null,
    )
    if (this.closing.signal.aborted) return
    if (timeout.aborted) {
      this.timeoutMs *= 2
      return this.list()
    }
    this.foundNoneAtMs = found?.outputs.length === 0 ? performance.now() : -Infinity
    if (found) this.onList(found.outputs)
  }

  private poll(): void {
    const isRecent = performance.now() - this.foundNoneAtMs < PAUSE_WITHOUT_SOUND_SYSTEM_MS
    if (isRecent && lacksSoundSystem()) this.schedule()
    else void this.scan()
  }

  private schedule(): void {
    clearTimeout(this.timer)
    if (this.pauseMs === null) return
    this.timer = setTimeout(() => this.poll(), this.pauseMs)
    this.pauseMs = Math.min(this.pauseMs * GROWTH, LONGEST_PAUSE_MS)
  }
}
