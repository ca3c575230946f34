// Electron's entry point. An installed app is also the `plectrum` command.
import { spawn } from 'node:child_process'
import { app } from 'electron'
import { builtPath } from './built'
import { onStopSignal } from './signals'

/**
 * Runs the command line in Electron's binary as plain Node, and ends as it does. The promise never settles, because
 * Electron starts its user interface once this module has finished, and that crashes where there is no display.
 */
function runCommandLine(args: string[]): Promise<never> {
  app.dock?.hide()
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' }
  const child = spawn(process.execPath, [builtPath('main/cli.js'), ...args], { env, stdio: 'inherit' })
  // On Windows the console gives Ctrl+C to the child too, and `kill` would end it before it has closed its take.
  onStopSignal(() => process.platform !== 'win32' && child.kill())
  child.on('error', () => app.exit(1)).on('exit', (code) => app.exit(code ?? 1))
  return new Promise(() => {})
}

// An AppImage's launcher adds `--no-sandbox` where the system has none.
const args = process.argv.slice(process.defaultApp ? 2 : 1).filter((argument) => argument !== '--no-sandbox')
if (args.length > 0 && (await import('./cli/program')).isCommandLine(args)) await runCommandLine(args)
else await import('./electron/main')
