// What we must know of the frameworks that take the plain Vite plugin, and have no entry of their own.
import type { PluginContext } from 'rollup'
import type { Plugin, ResolvedConfig } from 'vite'
import { withSlashes } from '../../source/paths.ts'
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

function findPlugin({ plugins }: ResolvedConfig, name: string): Plugin | undefined {
  return plugins.find(plugin => plugin.name === name)
}
