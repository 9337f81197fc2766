// Installs this package as a user would, for the tests of what is published.
import { execFile } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { promisify } from 'node:util'
import { afterAll } from 'vitest'
import {
  createApp,
  expectWorkingApp,
  pageWithScript,
  serveDuringTest,
  TRUSTED_TYPES,
} from './app.js'
import { checkout, createProject } from './project.js'

/** A folder that lasts as long as the test file. */
export function useScratchFolder() {
  const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'prebake-package-')))
  afterAll(() => rmSync(scratch, { recursive: true, force: true }))
  return scratch
}

/** An install fetches from the registry whatever npm's cache lacks. */
export const INSTALL_TIME = 900_000

export async function run(cwd, command, ...args) {
  // npm hands its own settings, the checkout's folder among them, to the scripts that it runs.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_.*prefix/.test(name),
  )
  const env = { ...Object.fromEntries(inherited), NODE_ENV: undefined }
  const shell = command === 'npm' && process.platform === 'win32'
  return (await promisify(execFile)(command, args, { cwd, env, shell })).stdout
}

/** The checkout's files in a folder of their own, so that packing does not rebuild our dist/. */
export async function copyCheckout(scratch) {
  const folder = path.join(scratch, 'source')
  const listed = await run(checkout, 'git', 'ls-files', '-z', '-co', '--exclude-standard')
  for (const file of listed.split('\0')) {
    const source = path.join(checkout, file)
    if (file && existsSync(source)) cpSync(source, path.join(folder, file))
  }
  return folder
}

/** Installs the package into an empty project, and gives that project's node_modules. */
export async function install(specifier, scratch) {
  const project = createProject({ 'package.json': '{}' }, { parent: scratch, linked: false })
  await run(project.root, 'npm', 'install', '--prefer-offline', '--no-audit', specifier)
  return project.path('node_modules')
}

/** The app in a folder below an install, where it finds the package as a user's app does. */
export function appBeside(modules, files) {
  return createApp(files, { parent: path.dirname(modules), linked: false, packages: [] })
}

export async function expectWorkingBuild(app, open) {
  app.write('out/index.html', pageWithScript('main.js'))
  const server = await serveDuringTest(app.path('out'), { base: '/a/b/', headers: TRUSTED_TYPES })
  await expectWorkingApp(await open(server.url))
}
