import type { EnvironmentModuleNode, Plugin } from 'vite'
import type { Compiled, WithAssets } from '../../feature.ts'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'
import { GENERATED_ID } from '../rollup/virtual-id.ts'

/** Corrects the two cases in which Vite's own answer to a changed file is wrong for ours. */
export function hotUpdatePlugin(host: Host, build: () => Build): Plugin {
  /** By id, the code last served for each generated module, and each file that we take by its extension. */
  const served = new Map<string, string>()

  async function makeAgain(id: string): Promise<Compiled | WithAssets | undefined> {
    const generated = GENERATED_ID.test(id) && host.generatorFor(id.slice(1))
    if (generated) return build().generate(generated, () => {})
    const loader = host.loaderFor(id)
    return loader && build().load(loader, id, '', () => {})
  }

  async function isAsServed(id: string): Promise<boolean> {
    const module = served.has(id) ? await makeAgain(id).catch(() => undefined) : undefined
    return module !== undefined && module.code === served.get(id)
  }

  /** Vite lists a module among the importers of each file that it was made from. */
  function idsMadeFrom({ id, importers }: EnvironmentModuleNode): string[] {
    const importerIds = Array.from(importers, importer => importer.id ?? '')
    if (!id || !served.has(id)) return importerIds
    return [id, ...importerIds.filter(each => served.has(each))]
  }

  return {
    name: `${NAME}:hot-update`,
    enforce: 'pre',
    applyToEnvironment: ({ config }) => config.consumer === 'client',

    transform: {
      filter: { id: [GENERATED_ID, ...host.patterns('extension')] },
      handler: (code, id) => void served.set(id, code),
    },

    async hotUpdate({ file, modules, server }) {
      // A module that has never loaded is not linked to its importers, so mending it updates nothing.
      if (build().forgetFailure(file)) {
        server.ws.send({ type: 'full-reload' })
        return []
      }
      if (!host.loaderFor(file)) return undefined
      // We write to a catalog whenever a message is added or moves, which need not cost a reload.
      const ids = modules.flatMap(idsMadeFrom)
      if (ids.length > 0 && (await Promise.all(ids.map(isAsServed))).every(Boolean)) return []
      for (const id of ids) served.delete(id)
      return undefined
    },
  }
}
