// Runs once before the Windows tests. It sets up Wine with Windows' Node, and installs the packed
// package and the bundlers twice from one lockfile: for Linux, and for Windows on Wine's drive C.
import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { checkout } from '../../support/project.js'
import { installNode, npm, pack, workspaceFor } from '../../support/workspace.js'

const NODE_VERSION = '22.22.2'

const PACKAGES = [
  'vite',
  'vite7',
  'rollup',
  '@rollup/plugin-alias',
  '@rollup/plugin-node-resolve',
  'rolldown',
  'webpack',
  '@rspack/core',
  'esbuild',
  'vue',
]

export default function setup({ provide }) {
  const workspace = workspaceFor('windows')
  const env = {
    WINEPREFIX: path.join(workspace, 'wine'),
    WINEDEBUG: '-all',
    // Without these, Wine offers to download .NET and a browser, and adds entries to the desktop's menu.
    WINEDLLOVERRIDES: 'mscoree=;mshtml=;winemenubuilder.exe=d',
    // Wine reads the names of files in the locale's encoding.
    LC_ALL: 'C.UTF-8',
  }
  const drive = path.join(env.WINEPREFIX, 'drive_c')
  const node = path.join(workspace, `node-${NODE_VERSION}`, 'node.exe')
  if (!existsSync(node)) {
    installNode(path.dirname(node), NODE_VERSION, '--platform', 'win-64', '--no-deps')
  }
  setUpWine(drive, env)

  const homes = {
    linux: path.join(workspace, 'linux'),
    windows: path.join(drive, 'Zoë Müller 開発'),
  }
  install(homes, pack(workspace))
  provide('windows', { homes, drive, node, env })
  return () => void spawnSync('wineserver', ['--kill'], { env: { ...process.env, ...env } })
}

function setUpWine(drive, env) {
  const library = path.join(drive, 'windows/system32/bcryptprimitives.dll')
  if (existsSync(library)) return
  const options = { env: { ...process.env, ...env }, stdio: 'ignore' }
  execFileSync('wine', ['wineboot', '--init'], options)
  execFileSync('wine', ['winecfg', '-v', 'win10'], options)
  if (existsSync(library)) return
  // Programs in Rust and Go import this library, which Wine 8 lacks. Its one function gives random
  // bytes, as an older one does under another name.
  const definition = path.join(drive, 'bcryptprimitives.def')
  const forward = 'ProcessPrng = advapi32.SystemFunction036'
  writeFileSync(definition, `LIBRARY bcryptprimitives.dll\nEXPORTS\n${forward}\n`)
  execFileSync('ld', ['-m', 'i386pep', '--shared', '-e', '0', '-o', library, definition])
}

function install({ linux, windows }, tarball) {
  const dependencies = { ...testedVersions(), 'unplugin-prebake': 'file:package.tgz' }
  for (const home of [linux, windows]) {
    rmSync(home, { recursive: true, force: true })
    mkdirSync(home, { recursive: true })
    writeFileSync(path.join(home, 'package.json'), JSON.stringify({ type: 'module', dependencies }))
    cpSync(tarball, path.join(home, 'package.tgz'))
    cpSync(path.join(checkout, 'test/support/bundlers'), path.join(home, 'bundlers'), {
      recursive: true,
    })
  }
  const flags = ['--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund']
  npm(linux, 'install', ...flags)
  cpSync(path.join(linux, 'package-lock.json'), path.join(windows, 'package-lock.json'))
  npm(windows, 'ci', '--os=win32', '--cpu=x64', ...flags)
}

/** The bundlers in the versions that the other tests run on. */
function testedVersions() {
  const { packages } = JSON.parse(readFileSync(path.join(checkout, 'package-lock.json')))
  return Object.fromEntries(
    PACKAGES.map(installedAs => {
      const { name, version } = packages[`node_modules/${installedAs}`]
      return [installedAs, name ? `npm:${name}@${version}` : version]
    }),
  )
}
