import { createRequire } from 'node:module'
import { createHost, type Options } from './index.ts'
import { extendConfig, type NextConfig } from './plugins/bundlers/next/config.ts'
import { BUILD_ENTRY, shareWithLoader } from './plugins/bundlers/next/handover.ts'
import type { BuildSteps } from './plugins/bundlers/next/steps.ts'

/**
 * Adds the plugin to a Next config, for Turbopack and for webpack. An object gives an object, and
 * a function gives an async function.
 *
 * @example
 * // next.config.ts
 * import withPrebake from 'unplugin-prebake/next'
 * export default withPrebake({ basePath: '/docs' }, { gettext: { locales: ['de', 'pl'] } })
 */
function withPrebake<Arguments extends unknown[], Config extends object>(
  nextConfig: (...args: Arguments) => Config | Promise<Config>,
  options?: Options,
): (...args: Arguments) => Promise<Config>
function withPrebake<Config extends object = object>(nextConfig?: Config, options?: Options): Config
function withPrebake(nextConfig: object = {}, options: Options = {}): object {
  const host = createHost(options)
  let loaded: BuildSteps | undefined
  const steps = (): BuildSteps => (loaded ??= loadBuildEntry().stepsFor(options))
  shareWithLoader(options, () => steps().followDevServer())

  const extend = (config: NextConfig): NextConfig => extendConfig(config, { host, options, steps })
  if (typeof nextConfig === 'function')
    return async (...args: unknown[]) => extend(await nextConfig(...args))
  return nextConfig instanceof Promise ? nextConfig.then(extend) : extend(nextConfig)
}

/**
 * Next compiles whatever a next.config.ts imports to CommonJS, but not what that loads later. The
 * build's code is loaded as a whole afterwards, so that it does not run on two copies of a module.
 */
function loadBuildEntry(): typeof import('./next-build.ts') {
  return createRequire(import.meta.url)(BUILD_ENTRY)
}

export { withPrebake as default, withPrebake as 'module.exports', type Options }
