import { createHost, type Options } from './index.ts'
import { nuxtModule, type NuxtModule } from './plugins/bundlers/nuxt.ts'

/**
 * The module for Nuxt.
 *
 * @example
 * // nuxt.config.ts
 * export default defineNuxtConfig({
 *   modules: ['unplugin-prebake/nuxt'],
 *   prebake: { gettext: { locales: ['de', 'pl'] } },
 * })
 */
const prebake: NuxtModule<Options> = nuxtModule<Options>(createHost)

export { prebake as default, type Options }
