import type { UnpluginFactory, UnpluginOptions } from 'unplugin'
import type { Compiler } from 'webpack'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'
import { checkVersion } from '../versions.ts'
import type { AssetPlacement } from './assets.ts'
import { addByteOrderMarks } from './classic-scripts.ts'
import { addInspection, addPreparation } from './graph.ts'
import { addLoaderRules, modulePlugins } from './modules.ts'
import { addResolution } from './resolution.ts'

/** A framework that runs several compilers of its own webpack decides these for them. */
interface Setup {
  build: Build
  placement: AssetPlacement
}

/**
 * The adapter for webpack and for Rspack, which has webpack's interface wherever we use it. A
 * compilation prepares the features, resolves requests, loads and rewrites modules, and inspects
 * the graph.
 */
export function webpackPlugins(host: Host, framework?: Setup): UnpluginFactory<undefined, true> {
  return (_, meta) => {
    const { compiler } = (meta as Record<string, unknown>)[meta.framework] as { compiler: Compiler }
    const { build, placement } = framework ?? defaultSetup(compiler, host)
    const configure = (): void => {
      keyDiskCache(compiler, host)
      addPreparation(compiler, build)
      addResolution(compiler, host)
      addLoaderRules(compiler, host)
      addInspection(compiler, host, build)
      addByteOrderMarks(compiler)
    }
    const main: UnpluginOptions = { name: NAME, webpack: configure, rspack: configure }
    return [main, ...modulePlugins(compiler, host, build, placement)]
  }
}

function defaultSetup(compiler: Compiler, host: Host): Setup {
  const { version, rspackVersion } = compiler.webpack as { version: string; rspackVersion?: string }
  checkVersion(rspackVersion ? '@rspack/core' : 'webpack', rspackVersion ?? version)
  return {
    build: host.start(compiler.context, text => printSummary(compiler, text)),
    placement: {},
  }
}

/** Rsbuild prints its own log, and turns the bundler's down to errors. */
function printSummary(compiler: Compiler, text: string): void {
  const isRsbuild = compiler.options.plugins.some(
    plugin => (plugin as { name?: string } | undefined)?.name === 'RsbuildCorePlugin',
  )
  if (isRsbuild) console.info(`[prebake] ${text}`)
  else compiler.getInfrastructureLogger('prebake').info(text)
}

/** Loaders do not run on a warm disk cache, so new options have to empty it. */
function keyDiskCache({ options }: Compiler, host: Host): void {
  // Rspack 1 has its disk cache among the experiments.
  const cache = (options.experiments as Partial<typeof options>).cache || options.cache
  if (typeof cache !== 'object' || cache.type === 'memory') return
  cache.version = `${cache.version ?? ''} ${NAME} ${host.fingerprint()}`
}
