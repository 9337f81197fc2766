import type { UnpluginFactory, UnpluginOptions } from 'unplugin'
import type { Compiler } from 'webpack'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'
import { checkVersion } from '../versions.ts'
import { watchGraph } from './graph.ts'
import { addLoaderRules, modulePlugins } from './modules.ts'
import { addResolution } from './resolution.ts'

/** The adapter for webpack and for Rspack, which has webpack's interface wherever we use it. */
export function webpackPlugins(host: Host): UnpluginFactory<undefined, true> {
  return (_, meta) => {
    const { compiler } = (meta as Record<string, unknown>)[meta.framework] as { compiler: Compiler }
    const { version, rspackVersion } = compiler.webpack as {
      version: string
      rspackVersion?: string
    }
    checkVersion(rspackVersion ? '@rspack/core' : 'webpack', rspackVersion ?? version)
    const build = host.start(compiler.context, text => printSummary(compiler, text))
    const configure = (): void => {
      keyDiskCache(compiler, host)
      addLoaderRules(compiler, host)
      addResolution(compiler, host)
      watchGraph(compiler, host, build)
    }
    const setup: UnpluginOptions = { name: NAME, webpack: configure, rspack: configure }
    return [setup, ...modulePlugins(compiler, host, build)]
  }
}

/** Rsbuild prints its own log, and turns the bundler's down to errors. */
function printSummary(compiler: Compiler, text: string): void {
  const isRsbuild = compiler.options.plugins.some(
    plugin => plugin && plugin.constructor.name === 'RsbuildCorePlugin',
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
