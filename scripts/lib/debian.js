import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { fail, run, tool } from './shell.js'

/** Ubuntu has Chromium only as a snap, which cannot read the tests' temporary folders. */
const isUbuntu =
  existsSync('/etc/os-release') && /^ID(_LIKE)?=.*ubuntu/m.test(readFileSync('/etc/os-release', 'utf8'))

export const TEST_PACKAGES = [
  // The addons are compiled.
  'g++',
  'make',
  'python3',
  // The rig: a sound card and a MIDI bus.
  'jackd2',
  'libjack-jackd2-dev',
  'libasound2-dev',
  'libasound2-plugins',
  'libportaudio2',
  // The window, and outside readers of the files that we write.
  ...(isUbuntu ? [] : ['chromium-headless-shell']),
  'sox',
  'libsox-fmt-mp3',
  'flac',
  'opus-tools',
  'git',
  'procps',
]

export const BENCH_PACKAGES = [...TEST_PACKAGES, 'fluidsynth', 'fluid-soundfont-gm', 'libstk-dev']

function isInstalled(name) {
  const query = spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}', name], {
    encoding: 'utf8',
  })
  return query.stdout.startsWith('installed')
}

/** Installs what is missing when run as root, and otherwise stops with the one command that would. */
export function installDebianPackages(names) {
  if (process.platform !== 'linux') return
  if (spawnSync('dpkg-query', ['--version']).error)
    return console.error(`This needs your system's equivalents of these Debian packages: ${names.join(' ')}`)
  const missing = names.filter((name) => !isInstalled(name))
  if (missing.length === 0) return
  const install = ['install', '-y', '--no-install-recommends', ...missing]
  if (process.getuid() !== 0)
    fail(`Some packages are missing. Run this, then try again:\nsudo apt-get ${install.join(' ')}`)
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } }
  run('apt-get', ['update', '-qq'], options)
  if (!run('apt-get', [...install, '-qq'], options))
    fail(`These could not be installed: ${missing.join(' ')}`)
}

/** On Ubuntu, fetches Playwright's own Chromium unless `CHROMIUM` names a browser. */
export function installBrowser() {
  if (!isUbuntu || process.env.CHROMIUM) return
  const libraries = process.getuid() === 0 ? ['--with-deps'] : []
  if (
    !run(process.execPath, [
      tool('playwright-core/cli.js'),
      'install',
      '--no-shell',
      ...libraries,
      'chromium',
    ])
  )
    fail(
      'Chromium could not be fetched. Set CHROMIUM to the path of a Chrome or Chromium that is not a snap.',
    )
}
