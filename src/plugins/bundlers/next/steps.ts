// What the hooks of the config do. All of it runs in Next's own process.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { createWebpackPlugin } from 'unplugin'
import type { WebpackPluginInstance } from 'webpack'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME, resolveAsNode } from '../requests.ts'
import { isAtLeast } from '../versions.ts'
import { webpackPlugins } from '../webpack/index.ts'
import { DEPLOYMENT_QUERY, STATIC_FOLDER, type OutputFolders } from './output.ts'
import { needsWebpack, POLLING, readJournal } from './handover.ts'

export interface WebpackContext {
  dir: string
  dev: boolean
  isServer: boolean
}

export interface CompileResult {
  projectDir: string
  distDir: string
}

/** The first version whose Turbopack can choose a loader by an import's query. */
const OLDEST_TURBOPACK = '16.2.0'

export class BuildSteps {
  readonly #host: Host
  #build: Build | undefined
  readonly #watched = new Set<string>()

  constructor(host: Host) {
    this.#host = host
  }

  /** Next has a compiler each for the server, the edge runtime and the browser. They share a build. */
  webpackPlugin(context: WebpackContext, folders: OutputFolders): WebpackPluginInstance {
    const build = this.#start(context.dir, folders, context.dev)
    const placement = { folder: STATIC_FOLDER, query: DEPLOYMENT_QUERY, embedded: context.isServer }
    return createWebpackPlugin(webpackPlugins(this.#host, { build, placement }))()
  }

  /**
   * Turbopack's build does not see a file that appears after its start, such as the catalog of a
   * new locale. Its dev server does, so there it is enough that the loader prepares the features.
   */
  async beforeTurbopack(
    config: { webpack?: unknown; turbopack?: unknown },
    folders: OutputFolders,
  ): Promise<void> {
    checkTurbopackVersion()
    // Next says this itself, but only of a config with no `turbopack` key, and we have added one.
    if (process.env.TURBOPACK === 'auto' && config.webpack && !config.turbopack) {
      warn("Turbopack ignores the config's `webpack` function. Pass --webpack, or --turbopack.")
    }
    const projectDir = projectOfBuildCommand()
    if (!projectDir) return
    await startBuild(this.#host, projectDir, folders, false).prepare(warn)
    // It goes before the listener that deletes the journal.
    const isListening = process.listeners('exit').includes(failIfHookWasLost)
    if (this.#host.needsGraph && !isListening) process.prependListener('exit', failIfHookWasLost)
  }

  async afterTurbopack(
    { projectDir, distDir }: CompileResult,
    folders: OutputFolders,
  ): Promise<void> {
    process.off('exit', failIfHookWasLost)
    if (path.resolve(projectDir, folders.build) !== path.resolve(distDir)) {
      throw new Error(
        `${NAME}: distDir or output was changed after withPrebake had read it. ` +
          'Set it in the config that withPrebake is given, or run Next with --webpack.',
      )
    }
    if (!this.#host.needsGraph) return
    const files = readJournal().map(({ file }) => file)
    const build = this.#start(projectDir, folders, false)
    await build.inspect({ files, complete: true }, warn)
  }

  /** Called when Turbopack's dev server has compiled more files, and when a watched file changes. */
  async followDevServer(): Promise<void> {
    try {
      const entries = readJournal()
      if (!entries[0]?.serving) return
      const build = this.#start(entries[0].projectDir, entries[0].folders, true)
      for (const file of await build.watchFiles(warn)) {
        if (!this.#watched.has(file)) fs.watchFile(file, POLLING, () => this.followDevServer())
        this.#watched.add(file)
      }
      const files = entries.map(({ file }) => file)
      await build.inspect({ files, complete: false }, warn)
    } catch (error) {
      console.error(`[prebake] ${(error as Error).stack || (error as Error).message}`)
    }
  }

  #start(projectDir: string, folders: OutputFolders, serving: boolean): Build {
    return (this.#build ??= startBuild(this.#host, projectDir, folders, serving))
  }
}

export function startBuild(
  host: Host,
  projectDir: string,
  folders: OutputFolders,
  serving: boolean,
): Build {
  // Most of an app is compiled for the server and again for the browser, with the same summary.
  const printed = new Set<string>()
  const build = host.start(projectDir, text => {
    if (!printed.has(text)) console.info(`[prebake] ${text}`)
    if (serving) printed.clear()
    printed.add(text)
  })
  build.serving = serving
  for (const folder of Object.values(folders)) build.addOutput(path.resolve(projectDir, folder))
  return build
}

/** A plugin that wraps ours may replace our hook, and the catalogs would go stale with no word. */
function failIfHookWasLost(exitCode: number): void {
  if (exitCode !== 0 || readJournal().length === 0) return
  console.error(
    `${NAME}: the catalogs were not updated, because compiler.runAfterProductionCompile was ` +
      'replaced after withPrebake had set it. Put withPrebake outermost, or run Next with --webpack.',
  )
  process.exitCode = 1
}

function warn(text: string): void {
  console.warn(`[prebake] ${text}`)
}

function checkTurbopackVersion(): void {
  // The running script is Next's own, or a custom server beside it.
  const manifest = resolveAsNode('next/package.json', process.argv[1])
  if (!manifest) return
  const { version } = createRequire(manifest)(manifest)
  if (isAtLeast(version, OLDEST_TURBOPACK)) return
  throw needsWebpack(`Turbopack must be that of Next ${OLDEST_TURBOPACK} or later, not ${version}`)
}

/** The folder in `next build [folder]`, which Next tells no hook until the compile is over. */
function projectOfBuildCommand(): string | undefined {
  const [command, ...rest] = process.argv.slice(2)
  if (command !== 'build') return undefined
  const hasConfig = (folder: string): boolean =>
    ['js', 'mjs', 'ts', 'mts'].some(ending => fs.existsSync(`${folder}/next.config.${ending}`))
  return [...rest, '.'].map(argument => path.resolve(argument)).find(hasConfig)
}
