import path from 'node:path'
import type { Metafile, PluginBuild } from 'esbuild'
import type { UnpluginOptions } from 'unplugin'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'
import { checkVersion } from '../versions.ts'
import { EsbuildAssets } from './assets.ts'
import { addLateWarnings, isImportedAsData, reporting } from './hooks.ts'
import { addModuleHooks } from './modules.ts'
import { EsbuildScripts } from './scripts.ts'

/** The adapter for esbuild. Its native hooks are used, as unplugin's cannot resolve to a file. */
export function esbuildPlugin(host: Host): UnpluginOptions {
  return { name: NAME, esbuild: { setup: esbuild => setUp(esbuild, host) } }
}

function setUp(esbuild: PluginBuild, host: Host): void {
  // Bun takes plugins of the same shape, but lacks several of the hooks that we need.
  if (!esbuild.esbuild?.version) {
    throw new Error(`${NAME}/esbuild needs esbuild itself, and does not work in Bun.build.`)
  }
  checkVersion('esbuild', esbuild.esbuild.version)
  const options = esbuild.initialOptions
  const folder = options.absWorkingDir ?? process.cwd()
  const isQuiet = ['silent', 'error', 'warning'].includes(options.logLevel ?? 'info')
  const build = host.start(folder, text => isQuiet || console.warn(`[prebake] ${text}`))
  const output = options.outdir ?? options.outfile
  if (output) build.addOutput(path.resolve(folder, output))
  const assets = new EsbuildAssets(esbuild, folder)
  // The metafile is the only account of the graph, and of where an asset went.
  options.metafile = true

  esbuild.onStart(() => {
    build.refresh()
    return reporting(warn => build.prepare(warn))
  })
  esbuild.onDispose(() => build.stopWatching())
  addModuleHooks(esbuild, host, build, assets)
  const scripts = host.mentions && new EsbuildScripts(esbuild, host.mentions, build)
  esbuild.onEnd(async result => {
    const { errors, warnings } = await reporting(async warn => {
      if (result.errors.length > 0 || !result.metafile) return
      assets.complete(result)
      build.summarize()
      const files = filesIn(result.metafile, folder)
      await scripts?.reportUnreached(files, warn)
      if (host.needsGraph) await build.inspect({ files, complete: true }, warn)
    })
    await addLateWarnings(esbuild, result, warnings)
    return { errors }
  })
}

function filesIn({ inputs }: Metafile, folder: string): string[] {
  return (
    Object.keys(inputs)
      .filter(input => !isImportedAsData(inputs[input]))
      // Another plugin's files, such as Vue components, may be listed as `namespace:path`.
      .map(input => path.resolve(folder, input.replace(/^[\w-]{2,}:/, '')))
  )
}
