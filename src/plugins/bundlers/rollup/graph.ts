import path from 'node:path'
import type { NormalizedInputOptions, Plugin, PluginContext } from 'rollup'
import type { Graph } from '../../feature.ts'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'

export interface GraphSettings {
  target(context: PluginContext): Graph['target']
  /** Files of graphs that are built apart but belong to this one. */
  extraFiles?(): string[]
}

/** Opens and closes a production build: prepares the features, then shows them the whole graph. */
export function graphPlugin(host: Host, build: () => Build, settings: GraphSettings): Plugin {
  let input: NormalizedInputOptions['input']
  let graph: Graph | undefined
  return {
    name: `${NAME}:graph`,

    async buildStart(options) {
      input = options.input
      graph = undefined
      await build().prepare(text => this.warn(text))
      if (!this.meta.watchMode) return
      for (const file of await build().watchFiles(text => this.warn(text))) this.addWatchFile(file)
    },

    async buildEnd(error) {
      if (error || !host.needsGraph) return
      graph = {
        files: [...this.getModuleIds(), ...(settings.extraFiles?.() ?? [])],
        entries: await resolveInput(this, input),
        target: settings.target(this),
        complete: true,
      }
    },

    // The last hook that can still fail the build before anything is written. It runs per output.
    generateBundle: {
      order: 'post',
      async handler() {
        build().summarize()
        const pending = graph
        graph = undefined
        if (pending) await build().inspect(pending, text => this.warn(text))
      },
    },
  }
}

async function resolveInput(
  context: PluginContext,
  input: NormalizedInputOptions['input'],
): Promise<string[]> {
  const resolved = await Promise.all(
    Object.values(input).map(entry => context.resolve(entry, undefined, { isEntry: true })),
  )
  return resolved.flatMap(entry => (entry ? [path.resolve(entry.id)] : []))
}
