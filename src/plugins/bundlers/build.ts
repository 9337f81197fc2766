import path from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { Chunks, Split } from '../chunks.ts'
import type {
  Compiled,
  Context,
  Feature,
  Generator,
  Graph,
  Loader,
  Rewriter,
  Site,
  WatchedFolder,
  WithAssets,
} from '../feature.ts'
import { ScriptStore } from '../source/analysis/store.ts'
import { formatDiagnostic, PrebakeError, type Diagnostic } from '../source/diagnostic.ts'
import { canonicalPath, isFile, isInDependency, isInside } from '../source/paths.ts'
import { FolderWatcher } from './folder-watcher.ts'
import { AS_DATA, splitQuery } from './requests.ts'

/** Hands a formatted warning to the bundler. */
export type ReportWarning = (text: string) => void

/** A module that no file stands behind: who makes it, and its name there. */
export interface Generated {
  generator: Generator
  name: string
}

/**
 * Runs the features for one bundler, through all its rebuilds. It takes the bundler's ids and
 * gives back errors and warnings whose paths start from the root. The root, the outputs, a loader's
 * file and the graph's files reach a feature as canonical paths.
 */
export class Build {
  readonly root: string
  readonly cacheDir: string
  /** Set by the adapter, as soon as it knows, where the bundler runs as a dev server. */
  serving = false
  /** Set by an adapter that will call `split`. */
  maySplit = false
  /** Set by the adapter of a site generator. */
  site: Site | undefined
  /** The names of the assets that are found through another, and not from the bundle's code. */
  readonly companions = new Set<string>()
  readonly #features: Feature[]
  readonly #rewriters: Rewriter[]
  readonly #outputs = new Set<string>()
  readonly #log: Context['log']
  readonly #scripts = new ScriptStore()
  /** Files that an error has been reported in. */
  readonly #failures = new Set<string>()
  readonly #watchers = new Map<string, FolderWatcher>()
  #prepared: Promise<void> | undefined
  #inspections: Promise<unknown> = Promise.resolve()

  constructor(
    parts: { features: Feature[]; rewriters: Rewriter[] },
    place: Omit<Context, 'warn' | 'outputDirs' | 'serving'>,
  ) {
    this.#features = parts.features
    this.#rewriters = parts.rewriters
    this.root = place.root
    this.cacheDir = place.cacheDir
    this.#log = place.log
  }

  /** Notes a folder or a file that the build writes, so that no feature takes it for a source. */
  addOutput(output: string): void {
    // A bundler may write straight into the project's folder, which holds the sources too.
    const canonical = canonicalPath(output)
    if (!isInside(canonical, this.root)) this.#outputs.add(canonical)
  }

  /** Tells the features that the project's files may have changed. */
  refresh(): void {
    for (const feature of this.#features) feature.refresh?.()
  }

  /** Runs once, unless it fails: then the next rebuild tries again. */
  prepare(warn: ReportWarning): Promise<void> {
    this.#prepared ??= this.#run(warn, async context => {
      for (const feature of this.#features) await feature.prepare?.(context)
    }).catch(error => {
      this.#prepared = undefined
      throw error
    })
    return this.#prepared
  }

  watchFiles(warn: ReportWarning): Promise<string[]> {
    return this.#run(warn, async context => {
      const lists = await Promise.all(this.#features.map(each => each.watchFiles?.(context)))
      return lists.flatMap(list => list ?? [])
    })
  }

  async load(
    loader: Loader,
    file: string,
    query: string,
    warn: ReportWarning,
  ): Promise<Compiled | WithAssets> {
    const parameters = new URLSearchParams(query)
    const module = await this.#run(warn, context =>
      loader.load(canonicalPath(file), parameters, context),
    )
    this.#noteCompanions(module)
    return module
  }

  async generate(
    { generator, name }: Generated,
    warn: ReportWarning,
  ): Promise<Compiled | WithAssets> {
    const module = await this.#run(warn, context => generator.generate(name, context))
    this.#noteCompanions(module)
    const volatile = module.volatile || generator.folders !== undefined
    return { ...module, volatile }
  }

  foldersOf({ generator, name }: Generated): Promise<WatchedFolder[]> {
    return this.#run(
      () => {},
      async context => (await generator.folders?.(name, context)) ?? [],
    )
  }

  /** Watches the folders of a generated module, and gives the files for the bundler to watch in their place. */
  async watchFolders(generated: Generated): Promise<string[]> {
    const folders = await this.foldersOf(generated)
    if (folders.length === 0) return []
    const key = `${generated.generator.entry}/${generated.name}`
    const watcher = this.#watchers.get(key) ?? new FolderWatcher(folders, this.root, this.#outputs)
    this.#watchers.set(key, watcher)
    return [watcher.signal]
  }

  stopWatching(): void {
    for (const watcher of this.#watchers.values()) watcher.close()
    this.#watchers.clear()
  }

  /** Rewrites a script, or what another compiler has made of a script or a component. */
  async rewrite(id: string, text: string, warn: ReportWarning): Promise<Compiled | undefined> {
    const { rewriteModule } = await import('./rewrite.ts')
    return this.#run(warn, context => rewriteModule(this.#rewriters, id, text, context))
  }

  /** Says, where it matters to a rewriter, that the bundler never showed us a file, and why. */
  async reportUnreached(reason: Diagnostic, warn: ReportWarning): Promise<void> {
    const { reportUnreached } = await import('./rewrite.ts')
    return this.#run(warn, context => reportUnreached(this.#rewriters, reason, context))
  }

  /** Asks how to split an output. A page has one gate, so only one feature can have a say. */
  split(chunks: Chunks, warn: ReportWarning): Promise<Split | undefined> {
    const feature = this.#features.find(({ split }) => split)
    return this.#run(warn, async context => feature?.split?.(chunks, context))
  }

  /** Shows the features a graph, given by the bundler's ids. One graph is inspected at a time. */
  inspect(graph: Graph, warn: ReportWarning): Promise<void> {
    return this.#inspectSources(sourcesIn(graph, this.root), warn)
  }

  /** Lets the features read ahead in a graph. Gives the function that then inspects it. */
  startInspection(graph: Graph): (warn: ReportWarning) => Promise<void> {
    const context = this.#context(() => {})
    const read = setImmediate().then(async () => {
      const sources = sourcesIn(graph, this.root)
      // The inspection meets any fault again, and reports it.
      await Promise.allSettled(this.#features.map(each => each.readAhead?.(sources, context)))
      return sources
    })
    return async warn => this.#inspectSources(await read, warn)
  }

  #inspectSources(sources: Graph, warn: ReportWarning): Promise<void> {
    const inspection = this.#inspections.then(() =>
      this.#run(warn, async context => {
        // Under a dev server, an inspection follows edits and not the start of a build.
        if (!sources.complete) this.refresh()
        for (const feature of this.#features) await feature.inspectGraph?.(sources, context)
      }),
    )
    this.#inspections = inspection.catch(() => {})
    return inspection
  }

  /** Whether an error was reported in this file since the last call for it. */
  forgetFailure(file: string): boolean {
    return this.#failures.delete(canonicalPath(file))
  }

  /** Has the features print what they have done since the last call. */
  summarize(): void {
    for (const feature of this.#features) feature.summarize?.(this.#context(() => {}))
  }

  #noteCompanions(module: Compiled | WithAssets): void {
    if ('assets' in module) for (const { name } of module.assets.slice(1)) this.companions.add(name)
  }

  #context(report: ReportWarning): Context {
    const { root, cacheDir, serving, maySplit, site } = this
    const warn = (diagnostic: Diagnostic): void => report(formatDiagnostic(diagnostic, root))
    return {
      root,
      cacheDir,
      outputDirs: [...this.#outputs],
      serving,
      maySplit,
      site,
      scripts: this.#scripts,
      warn,
      log: this.#log,
    }
  }

  async #run<Result>(
    report: ReportWarning,
    work: (context: Context) => Promise<Result>,
  ): Promise<Result> {
    const { root } = this
    try {
      return await work(this.#context(report))
    } catch (error) {
      if (!(error instanceof PrebakeError)) throw error
      this.#failures.add(canonicalPath(path.resolve(root, error.diagnostic.path)))
      throw forBundler(error, root)
    }
  }
}

/** The files on disk behind a bundler's ids, sorted, as ids come in the order of loading. */
function sourcesIn({ files: ids, complete }: Graph, root: string): Graph {
  const own = ids.filter(id => !isInDependency(id, root) && !AS_DATA.test(id))
  const files = own
    .map(id => splitQuery(id)[0])
    .filter(file => path.isAbsolute(file) && isFile(file))
  return { files: [...new Set(files.map(canonicalPath))].sort(), complete }
}

/** The fault is in the user's file, so a stack trace through ours would only bury it. */
function forBundler({ diagnostic }: PrebakeError, root: string): PrebakeError {
  return Object.assign(new PrebakeError(diagnostic, root), { stack: '', hideStack: true })
}
