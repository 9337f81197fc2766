import type { Plugin } from 'vite'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'

/** Corrects the two cases in which Vite's own answer to a changed file is wrong for ours. */
export function hotUpdatePlugin(host: Host, build: () => Build): Plugin {
  /** The code last served for each file that a loader takes by its extension. */
  const served = new Map<string, string>()

  async function compilesAsBefore(file: string): Promise<boolean> {
    const loader = host.loaderFor(file)
    if (!loader || !served.has(file)) return false
    const module = await build()
      .load(loader, file, '', () => {})
      .catch(() => undefined)
    return module?.code === served.get(file)
  }

  return {
    name: `${NAME}:hot-update`,
    enforce: 'pre',
    applyToEnvironment: ({ config }) => config.consumer === 'client',

    transform: {
      filter: { id: host.patterns('extension') },
      handler: (code, id) => void served.set(id, code),
    },

    async hotUpdate({ file, server }) {
      // A module that has never loaded is not linked to its importers, so mending it updates nothing.
      if (build().forgetFailure(file)) {
        server.ws.send({ type: 'full-reload' })
        return []
      }
      // We write to a catalog whenever a message is added or moves, which need not cost a reload.
      if (await compilesAsBefore(file)) return []
      served.delete(file)
      return undefined
    },
  }
}
