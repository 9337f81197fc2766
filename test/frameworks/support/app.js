// An example app as its user has it: in a folder of its own, with the packed package installed.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'
import { inject } from 'vitest'
import { freePort } from '../../support/free-port.js'

const NO_TELEMETRY = {
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
}

/** What trying an example in place leaves in its folder. */
const GENERATED = /[\\/](?:node_modules|dist|build|out|\.(?:astro|next|nuxt|output|svelte-kit))$/

/**
 * Copies `examples/<example>` and installs it. `versions` (package → range) replaces the versions
 * in its lockfile, and a variant that does so needs a `name` of its own.
 */
export async function installApp(example, { name = example, versions } = {}) {
  const { workspace, examples, tarball } = inject('frameworks')
  const app = new App(path.join(workspace, name))
  fs.mkdirSync(app.root, { recursive: true })
  app.remove(...fs.readdirSync(app.root).filter(entry => entry !== 'node_modules'))
  app.remove('node_modules/.cache', 'node_modules/.vite', 'node_modules/.astro')
  fs.cpSync(path.join(examples, example), app.root, {
    recursive: true,
    filter: file => !GENERATED.test(file),
  })
  if (versions) {
    const manifest = JSON.parse(app.read('package.json'))
    for (const [dependency, range] of Object.entries(versions)) {
      const list = manifest.dependencies?.[dependency] ? 'dependencies' : 'devDependencies'
      manifest[list] = { ...manifest[list], [dependency]: range }
    }
    app.write('package.json', JSON.stringify(manifest))
    app.remove('package-lock.json')
  }
  await app.run(`npm install --save-dev --prefer-offline --no-audit --no-fund ${tarball}`)
  return app
}

/** An app of these files (path → text), with nothing installed yet. */
export function emptyApp(name, files) {
  const app = new App(path.join(inject('frameworks').workspace, name))
  app.remove('.')
  for (const [file, text] of Object.entries(files)) app.write(file, text)
  return app
}

class App {
  constructor(root) {
    this.root = root
  }

  path(file) {
    return path.resolve(this.root, file)
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8')
  }

  write(file, text) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true })
    fs.writeFileSync(this.path(file), text)
  }

  /** Replaces text that the file must have, and returns a function that undoes the edit. */
  edit(file, from, to) {
    const before = this.read(file)
    if (!before.includes(from)) throw new Error(`${file} does not contain ${from}`)
    this.write(file, before.split(from).join(to))
    return () => this.write(file, before)
  }

  remove(...files) {
    for (const file of files) fs.rmSync(this.path(file), { recursive: true, force: true })
  }

  /** The paths, from the app's root, of all the files under a folder. */
  files(folder = '.') {
    return fs
      .readdirSync(this.path(folder), { recursive: true, withFileTypes: true })
      .filter(entry => entry.isFile())
      .map(entry => path.relative(this.root, path.join(entry.parentPath, entry.name)))
  }

  /** The files under a folder that contain a text. */
  filesWith(text, folder = '.') {
    return this.files(folder).filter(file => this.read(file).includes(text))
  }

  /** Runs a shell command to its end and gives its output, which is also the message of a failure. */
  async run(command, env) {
    const { child, output } = this.#spawn(command, env)
    const [code] = await once(child, 'close')
    if (code !== 0) throw new Error(`${command} exited with ${code}:\n${output()}`)
    return output()
  }

  /** Starts a server on the loopback port in `$PORT`, and waits until it answers. */
  async start(command, env) {
    const port = await freePort()
    const address = { PORT: String(port), HOST: '127.0.0.1', HOSTNAME: '127.0.0.1' }
    const { child, output } = this.#spawn(command, { ...address, ...env })
    const closed = once(child, 'close')
    const isRunning = () => child.exitCode === null && child.signalCode === null
    async function close() {
      // The whole process group, as dev servers start workers of their own.
      if (isRunning()) process.kill(-child.pid, 'SIGKILL')
      await closed
    }
    const url = `http://127.0.0.1:${port}/`
    const deadline = Date.now() + 240_000
    while (!(await answers(url))) {
      if (!isRunning() || Date.now() > deadline) {
        await close()
        throw new Error(`${command} did not start:\n${output()}`)
      }
      await sleep(200)
    }
    return { url, output, close }
  }

  /**
   * Moves these files and folders to another place, as a deployment does, and gives an app that is
   * rooted there. `withPackages` is for a server that loads packages from node_modules.
   */
  deploy(files, { withPackages = false } = {}) {
    const deployed = new App(`${this.root}-deployed`)
    deployed.remove('.')
    for (const file of files) {
      fs.mkdirSync(path.dirname(deployed.path(file)), { recursive: true })
      fs.renameSync(this.path(file), deployed.path(file))
    }
    this.remove('node_modules/.cache')
    if (withPackages) fs.symlinkSync(this.path('node_modules'), deployed.path('node_modules'))
    return deployed
  }

  #spawn(command, env) {
    // Frameworks act differently under a test runner, so its variables are left out.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(?:VITEST.*|NODE_ENV|NODE_PATH|TEST|MODE|DEV|PROD|SSR|BASE_URL)$/.test(name),
    )
    const folders = [inject('frameworks').nodeFolder, this.path('node_modules/.bin')]
    const PATH = [...folders, process.env.PATH].join(path.delimiter)
    const child = spawn(command, {
      cwd: this.root,
      env: { ...Object.fromEntries(inherited), ...NO_TELEMETRY, PATH, ...env },
      // With no input, a command that asks a question fails, where it would wait for ever.
      stdio: ['ignore', 'pipe', 'pipe'],
      shell: true,
      detached: true,
    })
    let text = ''
    for (const stream of [child.stdout, child.stderr]) stream.on('data', data => (text += data))
    return { child, output: () => stripVTControlCharacters(text) }
  }
}

/** Nuxt's dev server answers 503 for as long as it is starting. */
function answers(url) {
  return fetch(url, { signal: AbortSignal.timeout(120_000) }).then(
    response => response.status !== 503,
    () => false,
  )
}
