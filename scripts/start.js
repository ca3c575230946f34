// `npm start`: installs what is missing, builds, and opens the instrument. Arguments go to `plectrum play`.
import { join } from 'node:path'
import { buildIfStale } from './lib/build.js'
import { installDependencies } from './lib/dependencies.js'
import { fetchElectron } from './lib/electron.js'
import { become, root } from './lib/shell.js'

installDependencies()
buildIfStale()
const args = process.argv.slice(2)
// Without the binary, the command itself says so and turns to the browser.
if (!args.includes('--browser') && !args.includes('--no-window')) fetchElectron()
become(process.execPath, [join(root, 'out/main/cli.js'), 'play', ...args])
