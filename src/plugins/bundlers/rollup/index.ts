import path from 'node:path'
import type { OutputOptions, Plugin, RollupOptions } from 'rollup'
import type { UnpluginOptions } from 'unplugin'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME, OWN_ENTRY } from '../requests.ts'
import { checkVersion } from '../versions.ts'
import { EmittedAssets } from './assets.ts'
import { chunksPlugin } from './chunks.ts'
import { classicScriptsPlugin } from './classic-scripts.ts'
import { graphPlugin } from './graph.ts'
import { latePlugin, modulesPlugin } from './modules.ts'

/** The adapter for Rollup and Rolldown. */
export function rollupPlugins(host: Host, bundler: 'rollup' | 'rolldown'): UnpluginOptions[] {
  const assets = new EmittedAssets()
  let build: Build
  let log: (text: string) => void
  let folder: string
  let isForNode: boolean

  function noteOutput({ dir, file }: OutputOptions): void {
    const output = dir ?? file
    if (output) build.addOutput(path.resolve(folder, output))
  }

  const lifecycle: Plugin = {
    name: NAME,
    // Only Rolldown has `cwd` and `platform`.
    options(options) {
      const versions = this.meta as { rollupVersion: string; rolldownVersion?: string }
      checkVersion(bundler, versions[`${bundler}Version`] ?? versions.rollupVersion)
      folder = (options as { cwd?: string }).cwd ?? process.cwd()
      isForNode = (options as { platform?: string }).platform === 'node'
      build ??= host.start(folder, text => log(text))
      // A config file gives the outputs here already, and a script that calls the API only later.
      for (const output of [(options as RollupOptions).output ?? []].flat()) noteOutput(output)
      log = text => this.info(text)
    },
    outputOptions: noteOutput,
    buildStart: () => assets.clear(),
    resolveId: {
      order: 'pre',
      filter: { id: OWN_ENTRY },
      // pnpm may give a workspace package a second copy of ours, which would have its own state.
      handler(specifier) {
        if (host.generatorFor(specifier)) return null
        return this.resolve(specifier, path.join(folder, 'index.js'))
      },
    },
    // The bundlers' own answers throw where there is no `import.meta.url`: in workerd, and for
    // Rolldown in any classic script.
    resolveFileUrl(request) {
      return bundler === 'rolldown' || request.format === 'es' ? assets.urlFromChunk(request) : null
    },
    generateBundle: {
      order: 'pre',
      handler(_, bundle) {
        assets.complete(this, bundle)
      },
    },
  }

  const modules = modulesPlugin(host, () => build, {
    publisher: context => (files, id) =>
      `import.meta.ROLLUP_FILE_URL_${assets.emit(context, id, files)}`,
  })
  // Rollup 5 lets no virtual id through a filter. Only Rolldown gains by one, as it saves a call from Rust.
  if (bundler === 'rollup') delete (modules.load as { filter?: unknown }).filter

  return [
    lifecycle,
    modules,
    latePlugin(host, () => build, 'post'),
    ...(host.needsChunks
      ? [
          chunksPlugin(
            () => build,
            () => !isForNode,
          ),
        ]
      : []),
    graphPlugin(host, () => build),
    classicScriptsPlugin,
  ] as UnpluginOptions[]
}
