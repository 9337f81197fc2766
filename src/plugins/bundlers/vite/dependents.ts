import path from 'node:path'
import type { ConfigEnv, Plugin, UserConfig } from 'vite'
import { NAME } from '../requests.ts'

/**
 * Has Vite bundle, for a server too, the installed packages that depend on ours. It would leave them
 * to Node, where no rewriter sees them.
 */
export function dependentsPlugin(): Plugin {
  return { name: `${NAME}:dependents`, config: bundleDependents }
}

async function bundleDependents(config: UserConfig, { command }: ConfigEnv): Promise<UserConfig> {
  const { crawlFrameworkPkgs } = await import('vitefu')
  const { ssr } = await crawlFrameworkPkgs({
    root: path.resolve(config.root ?? '.'),
    isBuild: command === 'build',
    viteUserConfig: config,
    isSemiFrameworkPkgByJson: ({ dependencies, peerDependencies }) =>
      NAME in { ...dependencies, ...peerDependencies },
  })
  const { noExternal } = ssr
  if (noExternal.length === 0) return {}
  // `ssr` is for the environment of that name, and `resolve` for those that a framework adds.
  return { ssr: { noExternal }, resolve: { noExternal } }
}
