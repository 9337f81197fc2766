// Linux, and Windows under Wine, behind one interface. The tests themselves run on Linux.
import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { closeSync, cpSync, openSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, inject, onTestFinished } from 'vitest'
import { appFixture } from '../../support/app.js'
import { temporaryProject } from '../../support/temporary.js'

const { homes, drive, node, env: wineSettings } = inject('windows')

class System {
  #home
  #command

  /** `nativePath` gives a file's path as programs on this system spell it. */
  constructor(home, command, nativePath) {
    this.#home = home
    this.#command = command
    this.nativePath = nativePath
  }

  /** A project of these files, whose folder has spaces and brackets in its name. */
  project(files) {
    return temporaryProject(files, { parent: this.#home, prefix: 'my app (ü) ', linked: false })
  }

  /** The app that the other tests build, with `files` added or replaced. */
  app(files = {}) {
    const app = this.project({})
    cpSync(appFixture, app.root, { recursive: true })
    cpSync(app.path('packages/rivers'), app.path('node_modules/rivers'), { recursive: true })
    for (const [file, content] of Object.entries(files)) app.write(file, content)
    return app
  }

  /** Runs one of the installed scripts to its end, and gives what it has printed. */
  async run(project, script, ...args) {
    const { child, output } = this.#start(project, script, args)
    const [code] = await once(child, 'close')
    if (code !== 0) throw new Error(`${script} exited with ${code}:\n${output()}`)
    return output()
  }

  /** Runs one build for each of `settings`, in one process, and gives the warnings of the last. */
  async build(bundler, project, ...settings) {
    const args = settings.map(each => JSON.stringify(each))
    const output = await this.run(project, 'bundlers/command.js', 'build', bundler, ...args)
    return JSON.parse(output.trim().split('\n').at(-1))
  }

  /** Starts a dev server for the running test, and gives its URL. */
  async serve(bundler, project, settings) {
    const args = ['serve', bundler, JSON.stringify(settings)]
    const { child, output } = this.#start(project, 'bundlers/command.js', args)
    const closed = once(child, 'close')
    onTestFinished(() => child.kill('SIGKILL') && closed)
    await expect.poll(output, { timeout: 120_000 }).toMatch(/^\{"url".*\n/m)
    return JSON.parse(/^\{"url".*/m.exec(output())[0]).url
  }

  #start(project, script, args) {
    // Under Wine, Node cannot write to a pipe.
    const log = path.join(this.#home, `${randomUUID()}.log`)
    const descriptor = openSync(log, 'a')
    const [program, ...rest] = this.#command
    const child = spawn(
      program,
      [...rest, this.nativePath(path.join(this.#home, script)), ...args],
      {
        cwd: project.root,
        env: { ...process.env, ...wineSettings, NODE_ENV: undefined, VITEST: undefined },
        stdio: ['ignore', descriptor, descriptor],
      },
    )
    closeSync(descriptor)
    return { child, output: () => readFileSync(log, 'utf8') }
  }
}

// A build ends before optimised code would pay for itself.
export const linux = new System(homes.linux, [process.execPath, '--no-opt'], file => file)

export const windows = new System(homes.windows, ['wine', node, '--no-opt'], file =>
  path.win32.join('C:\\', path.relative(drive, file)),
)
