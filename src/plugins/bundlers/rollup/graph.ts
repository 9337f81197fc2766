import type { Plugin } from 'rollup'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'

/**
 * Opens and closes a bundle: prepares the features, then shows them the whole graph. `sourcesOf`
 * may add to the bundle's module ids, or take some away.
 */
export function graphPlugin(
  host: Host,
  build: () => Build,
  sourcesOf: (ids: string[]) => string[] = ids => ids,
): Plugin {
  let uninspected: string[] | undefined
  return {
    name: `${NAME}:graph`,

    async buildStart() {
      uninspected = undefined
      build().refresh()
      await build().prepare(text => this.warn(text))
      if (!this.meta.watchMode) return
      for (const file of await build().watchFiles(text => this.warn(text))) this.addWatchFile(file)
    },

    buildEnd(error) {
      if (!error && host.needsGraph) uninspected = sourcesOf([...this.getModuleIds()])
    },

    // The last hook that can still fail the build before anything is written. It runs per output.
    generateBundle: {
      order: 'post',
      async handler() {
        build().summarize()
        const files = uninspected
        uninspected = undefined
        if (!files) return
        await build().inspect({ files, complete: !build().serving }, text => this.warn(text))
      },
    },
  }
}
