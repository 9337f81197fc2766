import type { UnpluginFactory, UnpluginOptions } from 'unplugin'
import type { Compiler } from 'webpack'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'
import { watchGraph } from './graph.ts'
import { addLoaderRules, modulePlugins } from './modules.ts'
import { addResolution } from './resolution.ts'

/** The adapter for webpack and for Rspack, which has webpack's interface wherever we use it. */
export function webpackPlugins(host: Host): UnpluginFactory<undefined, true> {
  return (_, meta) => {
    const { compiler } = (meta as Record<string, unknown>)[meta.framework] as { compiler: Compiler }
    const build = host.start(compiler.context, text =>
      compiler.getInfrastructureLogger('prebake').info(text),
    )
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

/** Loaders do not run on a warm disk cache, so new options have to empty it. */
function keyDiskCache({ options }: Compiler, host: Host): void {
  // Rspack 1 has its disk cache among the experiments.
  const cache = (options.experiments as Partial<typeof options>).cache || options.cache
  if (typeof cache !== 'object' || cache.type === 'memory') return
  cache.version = `${cache.version ?? ''} ${NAME} ${host.fingerprint()}`
}
