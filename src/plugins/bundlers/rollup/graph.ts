import type { Plugin } from 'rollup'
import type { Build, ReportWarning } from '../build.ts'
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
  let inspect: ((warn: ReportWarning) => Promise<void>) | undefined
  return {
    name: `${NAME}:graph`,

    async buildStart() {
      uninspected = inspect = undefined
      build().refresh()
      await build().prepare(text => this.warn(text))
      if (!this.meta.watchMode) return
      for (const file of await build().watchFiles(text => this.warn(text))) this.addWatchFile(file)
    },

    buildEnd(error) {
      if (!error && host.needsGraph) uninspected = sourcesOf([...this.getModuleIds()])
    },

    // By now the output's folder is known, which no feature may take for a source.
    renderStart() {
      if (uninspected)
        inspect = build().startInspection({ files: uninspected, complete: !build().serving })
      uninspected = undefined
    },

    // The last hook that can still fail the build before anything is written. It runs per output.
    generateBundle: {
      order: 'post',
      async handler() {
        build().summarize()
        const pending = inspect
        inspect = undefined
        await pending?.(text => this.warn(text))
      },
    },
  }
}
