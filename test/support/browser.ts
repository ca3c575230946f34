import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

/** The headless shell comes first, because it takes less processor time than the whole browser. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
]

/** Starts the Chromium that `CHROMIUM` names, or Playwright's own, or the one on the PATH, or else an installed Chrome. */
export function launchChromium(...flags) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)))
  const executablePath = process.env.CHROMIUM ?? [chromium.executablePath(), ...onPath].find(existsSync)
  return chromium.launch({
    args: [...FLAGS, ...flags],
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
  })
}
