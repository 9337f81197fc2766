// What we must know of the frameworks that are given the plain Vite plugin.
import type { PluginContext } from 'rollup'
import type { Plugin, ResolvedConfig } from 'vite'
import { withSlashes } from '../../source/paths.ts'
import { NAME } from '../requests.ts'
import { environmentOf } from './modules.ts'

/** The folders that a framework writes to, apart from those of the Vite build that is running. */
export function frameworkOutputs(config: ResolvedConfig): string[] {
  const { vitepress } = config as { vitepress?: { outDir: string; tempDir: string } }
  if (vitepress) return [vitepress.outDir, vitepress.tempDir]

  const options = findPlugin(config, 'vite-plugin-sveltekit-setup')?.api?.options
  // An adapter does not tell where it writes. Those for Node and for static sites default to `build`.
  return options ? [(options.kit ?? options).outDir, 'build'] : []
}

/**
 * SvelteKit stops a build whose browser code imports a server-only file, such as one in
 * `lib/server`. It does so when the file is loaded, so we ask it about those that we load ourselves.
 */
export async function refuseServerOnly(context: PluginContext, file: string): Promise<void> {
  const environment = environmentOf(context)
  if (environment.config.consumer === 'server') return
  const guard = findPlugin(environment.getTopLevelConfig(), 'vite-plugin-sveltekit-guard')?.load
  const check = typeof guard === 'object' ? guard.handler : guard
  await check?.call(context as never, withSlashes(file), { ssr: false } as never)
}

/** Nuxt builds its server/ folder without Vite, so the messages there would be missed in silence. */
export function warnIfInNuxt({ plugins, build, logger }: ResolvedConfig): void {
  if (build.ssr || !plugins.some(({ name }) => name.startsWith('nuxt:'))) return
  logger.warn(
    `[prebake] ${NAME}/vite does not reach Nuxt's server/ folder. ` +
      `Use modules: ['${NAME}/nuxt'] instead, with the options under \`prebake\`.`,
  )
}

function findPlugin({ plugins }: ResolvedConfig, name: string): Plugin | undefined {
  return plugins.find(plugin => plugin.name === name)
}
