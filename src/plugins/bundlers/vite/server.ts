import type { Connect, Environment, Plugin, ResolvedConfig, ViteDevServer } from 'vite'
import type { WithAssets } from '../../feature.ts'
import { isFile } from '../../source/paths.ts'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'
import { denyFolder, FileAccess, refuseForbidden } from './access.ts'
import { refuseServerOnly } from './frameworks.ts'
import { hotUpdatePlugin } from './hot-update.ts'
import { liveGraphPlugin } from './live-graph.ts'
import { environmentOf, modulePlugins } from './modules.ts'
import { moveAccessRulesToConfig } from './vite-5.ts'

const ASSETS_ROUTE = '@prebake/'

/** The plugins for the dev server, which is also what vitest runs on. */
export function serverPlugins(host: Host, build: () => Build): Plugin[] {
  const served = new ServedAssets()
  const access = new FileAccess()

  const modules = modulePlugins(host, build, {
    publisher(context) {
      const environment = environmentOf(context)
      if (!runsInBrowser(environment)) return undefined
      const { server, base } = environment.config
      return (assets, id) => JSON.stringify((server.origin ?? '') + base + served.add(id, assets))
    },
    onImport: (context, imported, importer) =>
      access.noteImport(environmentOf(context), imported, importer),
    async guard(context, file, imported) {
      access.check(environmentOf(context), file, imported)
      await refuseServerOnly(context, file)
    },
  })

  let watcher: ViteDevServer['watcher'] | undefined
  const serve: Plugin = {
    name: `${NAME}:assets`,
    configureServer(server) {
      server.middlewares.use(served.middleware)
      watcher = server.watcher
      moveAccessRulesToConfig(server)
      denyFolder(server.config, build().cacheDir)
      return () => void server.middlewares.use(refuseForbidden(server.config))
    },
    // Outside its root, Vite watches only the files that it has read itself.
    transform: {
      filter: { id: host.patterns('extension') },
      handler: (_, id) => void (isFile(id) && watcher?.add(id)),
    },
    buildStart() {
      return build().prepare(text => this.warn(text))
    },
    watchChange: () => build().refresh(),
    closeBundle: () => build().stopWatching(),
  }

  const liveGraph: Plugin = {
    ...liveGraphPlugin(build),
    // Messages in test files are not the app's.
    applyToEnvironment: environment => !isVitest(environment.getTopLevelConfig()),
  }
  return [...modules, serve, hotUpdatePlugin(host, build), ...(host.needsGraph ? [liveGraph] : [])]
}

/** A dev server cannot emit files, so it serves a browser's assets from memory. */
class ServedAssets {
  /** By module, so that a rebuilt dataset frees the memory of the one before. */
  readonly #modules = new Map<string, Map<string, Uint8Array>>()

  /** Gives the URL of the first asset, from the server's base. */
  add(id: string, assets: WithAssets['assets']): string {
    this.#modules.set(id, new Map(assets.map(({ name, bytes }) => [name, bytes])))
    return ASSETS_ROUTE + assets[0].name
  }

  readonly middleware: Connect.NextHandleFunction = (request, response, next) => {
    const name = request.url?.split('?')[0].split(`/${ASSETS_ROUTE}`)[1]
    if (name === undefined) return next()
    const bytes = [...this.#modules.values()].find(assets => assets.has(name))?.get(name)
    response.writeHead(bytes ? 200 : 404, { 'content-type': 'application/octet-stream' })
    response.end(bytes)
  }
}

function isVitest(config: ResolvedConfig): boolean {
  return config.plugins.some(({ name }) => name.startsWith('vitest'))
}

/** Under vitest, client code runs in Node too, unless its browser mode is on. */
function runsInBrowser(environment: Environment): boolean {
  const config = environment.getTopLevelConfig()
  const inBrowserMode = config.plugins.some(({ name }) => name.startsWith('vitest:browser'))
  return environment.config.consumer === 'client' && (!isVitest(config) || inBrowserMode)
}
