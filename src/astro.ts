import { createHost, type Options } from './index.ts'
import { astroIntegration, type AstroIntegration } from './plugins/bundlers/astro.ts'

/**
 * The integration for Astro.
 *
 * @example
 * // astro.config.js
 * import prebake from 'unplugin-prebake/astro'
 * export default { integrations: [prebake({ gettext: { locales: ['de', 'pl'] } })] }
 */
function prebake(options?: Options): AstroIntegration {
  return astroIntegration(createHost(options))
}

export { prebake as default, prebake as 'module.exports', type Options }
