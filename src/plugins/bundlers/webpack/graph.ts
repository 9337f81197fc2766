import type { Compilation, Compiler, Module, NormalModule } from 'webpack'
import type { Build, ReportWarning } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'

/** Prepares the features before each compilation. */
export function addPreparation(compiler: Compiler, build: Build): void {
  // There is no compilation to report to yet, and a rejection would end a watch. So what there is
  // to report waits for the compilation.
  const warnings: string[] = []
  const errors: unknown[] = []

  compiler.hooks.beforeCompile.tapPromise(NAME, async () => {
    build.serving ||= isDevServer(compiler)
    build.addOutput(compiler.outputPath)
    build.refresh()
    await build.prepare(text => warnings.push(text)).catch(error => errors.push(error))
  })

  compiler.hooks.watchClose.tap(NAME, () => build.stopWatching())

  afterOwnCompilation(compiler, async compilation => {
    for (const text of warnings.splice(0)) warner(compilation)(text)
    for (const error of errors.splice(0)) fail(compilation, error)
  })
}

/**
 * Shows the features the graph of each successful compilation. It comes from webpack and not from
 * our loaders, which do not run for a cached module.
 */
export function addInspection(compiler: Compiler, host: Host, build: Build): void {
  let files: string[] | undefined

  compiler.hooks.thisCompilation.tap(NAME, compilation => {
    compilation.hooks.finishModules.tap(NAME, modules => {
      if (host.needsGraph) files = [...modules].flatMap(module => sourceOf(module) ?? [])
    })
  })

  afterOwnCompilation(compiler, async compilation => {
    const warn = warner(compilation)
    if (compiler.watchMode) compilation.fileDependencies.addAll(await build.watchFiles(warn))
    if (compilation.getStats().hasErrors()) return
    build.summarize()
    if (files) await build.inspect({ files, complete: !build.serving }, warn)
  })
}

/** A dev server is a watch that keeps its output in memfs, or one that the command line marks. */
function isDevServer(compiler: Compiler): boolean {
  const inMemory = '__vol' in (compiler.outputFileSystem ?? {})
  return compiler.watchMode && (inMemory || Boolean(process.env.WEBPACK_SERVE))
}

function sourceOf(module: Module): string | undefined {
  if (module.type.startsWith('asset')) return undefined
  // webpack puts a NUL before each `#` that is part of a path.
  return (module as NormalModule).resource?.replaceAll('\0#', '#')
}

/** Leaves out the child compilations of other plugins, and makes a failure a compilation's error. */
function afterOwnCompilation(
  compiler: Compiler,
  work: (compilation: Compilation) => Promise<void>,
): void {
  compiler.hooks.afterCompile.tapPromise(NAME, async compilation => {
    if (compilation.compiler !== compiler) return
    await work(compilation).catch(error => fail(compilation, error))
  })
}

function warner(compilation: Compilation): ReportWarning {
  return text => compilation.warnings.push(new compilation.compiler.webpack.WebpackError(text))
}

function fail(compilation: Compilation, error: unknown): void {
  const { message, stack } = error as Error
  compilation.errors.push(new compilation.compiler.webpack.WebpackError(stack || message))
}
