// Installs what a command of this repository needs and the machine lacks, and says so first:
//
//   node scripts/set-up.js [program…]
//
// That is the npm packages, and those of programs.js that are named. It runs straight after a clone,
// so it imports nothing but Node's own modules.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import { findProgram, PROGRAMS } from './programs.js'

/** @typedef {import('./programs.js').Program} Program */

const root = path.resolve(import.meta.dirname, '..')

const missing = process.argv
  .slice(2)
  .map(programNamed)
  .filter(program => !findProgram(program))
if (missing.length > 0) installPrograms(missing)
if (lacksPackages()) installPackages()

/** @type {(name: string) => Program} */
function programNamed(name) {
  const known = new Map(Object.entries(PROGRAMS))
  return known.get(name) ?? stop(`"${name}" is none of: ${[...known.keys()].join(', ')}`)
}

/** @type {(programs: Program[]) => void} */
function installPrograms(programs) {
  const titles = new Intl.ListFormat('en').format(programs.map(({ title }) => title))
  const packages = programs.flatMap(({ debian }) => debian)
  const asRoot = isDebian() ? wayToRoot() : undefined
  if (asRoot) {
    console.info(`Installing ${titles} with apt-get: ${packages.join(' ')}`)
    const apt = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq']
    // A source that cannot be reached fails the update, but may not be one that we need.
    run([...apt, 'update'])
    if (run([...apt, 'install', '-y', '--no-install-recommends', ...packages])) return
  }
  stop(`This needs ${titles}, which could not be installed for you. ${howToInstall(programs)}`)
}

/** @type {(programs: Program[]) => string} */
function howToInstall(programs) {
  const system = process.platform === 'darwin' ? 'macOS' : 'windows'
  const commands = programs.map(program => program[system])
  if (process.platform !== 'linux' && commands.every(Boolean)) {
    return `Run:\n\n  ${commands.join('\n  ')}`
  }
  const packages = programs.flatMap(({ debian }) => debian).join(' ')
  const lead = isDebian() ? 'Run' : "Use your system's package manager. On Debian, the command is"
  return `${lead}:\n\n  sudo apt-get update && sudo apt-get install ${packages}`
}

/** @type {() => boolean} Debian's derivatives have other packages, so they do not count. */
function isDebian() {
  const release = '/etc/os-release'
  return existsSync(release) && /^ID="?debian"?$/m.test(readFileSync(release, 'utf8'))
}

/** @type {() => string[] | undefined} What goes before a command to run it as root, if anything can. */
function wayToRoot() {
  if (process.getuid?.() === 0) return []
  if (!findProgram({ commands: ['sudo'] })) return undefined
  // sudo can ask for a password only where someone is there to type it.
  return process.stdin.isTTY ? ['sudo'] : ['sudo', '-n']
}

/** @type {() => boolean} npm writes a lockfile of its own into node_modules when an install ends. */
function lacksPackages() {
  const installed = path.join(root, 'node_modules/.package-lock.json')
  if (!existsSync(installed)) return true
  const wanted = path.join(root, 'package-lock.json')
  if (statSync(wanted).mtimeMs <= statSync(installed).mtimeMs) return false
  const present = packagesIn(installed)
  return Object.entries(packagesIn(wanted)).some(
    ([folder, { version, optional }]) =>
      folder && !optional && present[folder]?.version !== version,
  )
}

/** @type {(lockfile: string) => Record<string, { version: string, optional?: boolean }>} */
function packagesIn(lockfile) {
  return JSON.parse(readFileSync(lockfile, 'utf8')).packages
}

/** @type {() => void} */
function installPackages() {
  console.info('Installing the npm packages with npm ci')
  // Each command builds what it needs, so the build that `prepare` would start is left out.
  const install = ['npm', 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']
  if (!run(install)) stop('The npm packages could not be installed. Run:\n\n  npm ci')
}

/** @type {(command: string[]) => boolean} True where it succeeds. */
function run([command, ...args]) {
  // On Windows, npm is a batch file.
  const shell = process.platform === 'win32'
  return spawnSync(command, args, { cwd: root, stdio: 'inherit', shell }).status === 0
}

/** @type {(message: string) => never} */
function stop(message) {
  console.error(`\n${message}\n`)
  process.exit(1)
}
