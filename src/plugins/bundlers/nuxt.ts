// Nuxt builds an app in two steps. Vite bundles app/, once for the browser and once for the server.
// Then Nitro bundles server/, together with Vite's server bundle, in a Rollup of its own.
import path from 'node:path'
import type { Plugin } from 'rollup'
import { isInDependency, isInside } from '../source/paths.ts'
import type { Build } from './build.ts'
import type { Host } from './host.ts'
import { NAME } from './requests.ts'
import { graphPlugin } from './rollup/graph.ts'
import { latePlugin, modulesPlugin } from './rollup/modules.ts'
import { vitePlugins } from './vite/index.ts'

// These types are the part of Nuxt's that we use, so that our own need no Nuxt to be installed.
export interface NuxtModule<Options> {
  (inlineOptions: Options | undefined, nuxt: unknown): void
  /** Nuxt infers the type of the `prebake` key in its config from this method. */
  getOptions(inlineOptions?: Partial<Options>, nuxt?: unknown): Promise<Options>
  getMeta(): Promise<{ name: string; configKey: string }>
}

interface Nuxt {
  options: {
    prebake?: object | false
    rootDir: string
    buildDir: string
    dev: boolean
    builder?: unknown
    experimental: { viteEnvironmentApi?: boolean }
  }
  hook<Name extends keyof Hooks>(name: Name, callback: (subject: Hooks[Name]) => unknown): void
}

interface Hooks {
  'vite:extend': { config: { plugins?: unknown[] } }
  'vite:extendConfig': { plugins?: unknown[] }
  'build:manifest': Record<string, { prefetch?: boolean }>
  'nitro:config': { rollupConfig?: { plugins?: unknown }; externals?: { inline?: unknown[] } }
  'nitro:init': { options: { output: { dir: string } } }
  'prepare:types': { references: object[] }
  'nitro:prepare:types': { references: object[] }
}

export function nuxtModule<Options>(createHost: (options: Options) => Host): NuxtModule<Options> {
  const optionsOf = (inlineOptions: Partial<Options> | undefined, nuxt: unknown): Options =>
    ({ ...(nuxt as Nuxt | undefined)?.options.prebake, ...inlineOptions }) as Options

  function setup(inlineOptions: Options | undefined, nuxt: unknown): void {
    // `false` under a module's key is Nuxt's way to turn it off.
    if ((nuxt as Nuxt).options.prebake === false) return
    install(createHost(optionsOf(inlineOptions, nuxt)), nuxt as Nuxt)
  }

  return Object.assign(setup, {
    getOptions: async (inline?: Partial<Options>, nuxt?: unknown) => optionsOf(inline, nuxt),
    getMeta: async () => ({ name: `${NAME}/nuxt`, configKey: 'prebake' }),
  })
}

function install(host: Host, nuxt: Nuxt): void {
  checkBuilder(nuxt)
  const { rootDir, buildDir, dev } = nuxt.options
  // All three bundles share one build, whose root is the project's and not Vite's, which is app/.
  const build = host.start(rootDir, createLog(dev))
  build.serving = dev
  for (const folder of [buildDir, '.nuxt', '.output'])
    build.addOutput(path.resolve(rootDir, folder))
  nuxt.hook('nitro:init', nitro => build.addOutput(nitro.options.output.dir))

  // Without Vite's environments, Nuxt runs two Vites side by side, and each needs its own plugins.
  const addToVite = (config: { plugins?: unknown[] }): void => {
    config.plugins = [...(config.plugins ?? []), ...vitePlugins(host, () => build)]
  }
  if (nuxt.options.experimental.viteEnvironmentApi) {
    nuxt.hook('vite:extend', ({ config }) => addToVite(config))
  } else nuxt.hook('vite:extendConfig', addToVite)

  // Nuxt has a page prefetch all that it may import, which would be the catalog of every language.
  nuxt.hook('build:manifest', manifest => {
    for (const [id, chunk] of Object.entries(manifest)) {
      if (host.generators.some(({ entry }) => id.includes(`${NAME}/${entry}/`)))
        chunk.prefetch = false
    }
  })

  const isProjectFile = (id: string): boolean =>
    path.isAbsolute(id) && !isInDependency(id, rootDir) && !isInside(buildDir, id)

  nuxt.hook('nitro:config', async config => {
    const rollup = (config.rollupConfig ??= {})
    rollup.plugins = [nitroPlugins(host, build, buildDir), (await rollup.plugins) ?? []].flat()
    // In development and while prerendering, Nitro leaves the project's scripts outside server/ to
    // Node, which cannot import a catalog or a dataset. For production it bundles them anyway.
    const externals = (config.externals ??= {})
    // With the lowest score, the rule yields to whatever the user lists as external.
    externals.inline = [...(externals.inline ?? []), Object.assign(isProjectFile, { score: 0 })]
  })

  for (const hook of ['prepare:types', 'nitro:prepare:types'] as const) {
    nuxt.hook(hook, ({ references }) => void references.push({ types: `${NAME}/client` }))
  }
}

/** A production build has up to four bundles, and each would end with the same summaries. */
function createLog(isDev: boolean): (text: string) => void {
  const printed = new Set<string>()
  return text => {
    if (!printed.has(text)) console.info(`[prebake] ${text}`)
    if (!isDev) printed.add(text)
  }
}

function checkBuilder({ options: { builder } }: Nuxt): void {
  if (typeof builder !== 'string' || !/webpack|rspack/.test(builder)) return
  throw new Error(`${NAME}/nuxt needs Nuxt's Vite builder, but \`builder\` is '${builder}'`)
}

/** Rollup's hooks, with assets embedded. They leave alone what Vite has written to `buildDir`. */
function nitroPlugins(host: Host, build: Build, buildDir: string): Plugin[] {
  const isSource = (id: string): boolean => !isInside(buildDir, id)
  return [
    modulesPlugin(host, () => build, { isSource }),
    latePlugin(host, () => build, 'post'),
    graphPlugin(
      host,
      () => build,
      ids => ids.filter(isSource),
    ),
  ]
}
