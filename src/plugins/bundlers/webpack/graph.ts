import type { Compilation, Compiler, Module, NormalModule } from 'webpack'
import type { Graph } from '../../feature.ts'
import type { Build, ReportWarning } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'
import { isDevServer, targetOf } from './target.ts'

/**
 * Prepares the features before each compilation, and shows them its graph afterwards. The graph
 * comes from webpack and not from our loaders, which do not run for a cached module.
 */
export function watchGraph(compiler: Compiler, host: Host, build: Build): void {
  let graph: Graph | undefined
  let early: ((compilation: Compilation) => void)[] = []

  compiler.hooks.beforeCompile.tapPromise(NAME, async () => {
    build.serving = isDevServer(compiler)
    build.addOutput(compiler.outputPath)
    // There is no compilation to report to yet, and a rejection here would end a watch.
    await build
      .prepare(text => early.push(compilation => warner(compilation)(text)))
      .catch(error => early.push(compilation => fail(compilation, error)))
  })

  compiler.hooks.thisCompilation.tap(NAME, compilation => {
    compilation.hooks.finishModules.tap(NAME, modules => {
      if (host.needsGraph) graph = describeGraph(compilation, modules)
    })
  })

  compiler.hooks.afterCompile.tapPromise(NAME, async compilation => {
    if (compilation.compiler !== compiler) return
    for (const report of early) report(compilation)
    early = []
    const warn = warner(compilation)
    try {
      if (compiler.watchMode) compilation.fileDependencies.addAll(await build.watchFiles(warn))
      if (compilation.getStats().hasErrors()) return
      build.summarize()
      if (graph) await build.inspect(graph, warn)
    } catch (error) {
      fail(compilation, error)
    }
  })
}

function describeGraph(compilation: Compilation, modules: Iterable<Module>): Graph {
  const { compiler, moduleGraph } = compilation
  const entryModules = [...compilation.entries.values()].flatMap(({ dependencies }) =>
    dependencies.map(dependency => moduleGraph.getModule(dependency)),
  )
  return {
    files: resources([...modules]),
    entries: resources(entryModules),
    target: targetOf(compiler),
    complete: !isDevServer(compiler),
  }
}

function resources(modules: (Module | null)[]): string[] {
  return modules.flatMap(module => {
    if (!module || module.type.startsWith('asset')) return []
    // webpack puts a NUL before each `#` that is part of a path.
    return (module as NormalModule).resource?.replaceAll('\0#', '#') ?? []
  })
}

function warner(compilation: Compilation): ReportWarning {
  return text => compilation.warnings.push(new compilation.compiler.webpack.WebpackError(text))
}

function fail(compilation: Compilation, error: unknown): void {
  const { message, stack } = error as Error
  compilation.errors.push(new compilation.compiler.webpack.WebpackError(stack || message))
}
