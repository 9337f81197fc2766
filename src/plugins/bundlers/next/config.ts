// Next builds with Turbopack or with webpack, and one config serves both.
//
// webpack gets our plugin. Turbopack takes no plugins, so the plugin's work is shared out:
//
//   before the compile   a hook in Next's process prepares the features         steps.ts
//   for each module      a loader in a worker compiles it and notes its path    turbopack-loader.ts
//   after the compile    a hook shows the features the paths that were noted    steps.ts
//
// Under both, a browser fetches a dataset's files from Next's static folder. A server has them in
// its code, which is all that a standalone folder, a serverless function and the edge take along.
import type { Configuration } from 'webpack'
import { isRecord, optionError } from '../../source/options.ts'
import type { Host } from '../host.ts'
import { outputFolders } from './output.ts'
import type { BuildSteps, CompileResult, WebpackContext } from './steps.ts'
import { withLoaderRules, type TurbopackConfig } from './turbopack-rules.ts'

/** The parts of Next's config that we read or extend. */
export interface NextConfig {
  distDir?: string
  output?: string
  webpack?: ((config: Configuration, context: WebpackContext) => Configuration) | null
  turbopack?: TurbopackConfig
  compiler?: { runAfterProductionCompile?(result: CompileResult): Promise<void> }
  headers?(): unknown
  generateBuildId?(): unknown
}

interface Plugin {
  host: Host
  options: object
  steps(): BuildSteps
}

export function extendConfig(config: NextConfig, { host, options, steps }: Plugin): NextConfig {
  if (!isRecord(config as unknown)) {
    throw optionError("withPrebake takes Next's config first, as an object or a function")
  }
  // Next only warns of a key that it does not know, and would build without these options.
  const misplaced = ['gettext', 'search', 'templates'].find(name => name in config)
  if (misplaced) throw optionError(`${misplaced} belongs in the second argument of withPrebake`)
  const folders = outputFolders(config)
  return {
    ...config,
    webpack(given, context) {
      const extended = config.webpack ? config.webpack(given, context) : given
      // Next has a better message than ours for a function that returns nothing.
      extended?.plugins?.push(steps().webpackPlugin(context, folders))
      return extended
    },
    turbopack: withLoaderRules(config.turbopack, host, { options, folders }),
    ...beforeCompile(config, async () => {
      if (process.env.TURBOPACK) await steps().beforeTurbopack(config, folders)
    }),
    compiler: {
      ...config.compiler,
      async runAfterProductionCompile(result) {
        if (process.env.TURBOPACK) await steps().afterTurbopack(result, folders)
        await config.compiler?.runAfterProductionCompile?.(result)
      },
    },
  }
}

/**
 * Next has no hook for the start of a build, but it awaits these two functions then. It warns of
 * `headers` in a static export, and gives up a stable build id for a `generateBuildId`.
 */
function beforeCompile(config: NextConfig, work: () => Promise<void>): NextConfig {
  return config.output === 'export'
    ? { generateBuildId: () => work().then(() => config.generateBuildId?.() ?? null) }
    : { headers: () => work().then(() => (config.headers ? config.headers() : [])) }
}
