import type { Environment, Plugin, ResolvedConfig, ViteDevServer } from 'vite'
import { isFile } from '../../source/paths.ts'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'
import { denyFolder, FileAccess, refuseForbidden } from './access.ts'
import { hotUpdatePlugin } from './hot-update.ts'
import { liveGraphPlugin } from './live-graph.ts'
import { environmentOf, modulePlugins } from './modules.ts'
import { ServedAssets, writeForNode } from './served-assets.ts'

/** The plugins for the dev server, which is also what vitest runs on. */
export function serverPlugins(host: Host, build: () => Build): Plugin[] {
  const served = new ServedAssets()

  const access = new FileAccess()

  const modules = modulePlugins(host, build, {
    publish(context, assets, id) {
      const environment = environmentOf(context)
      const { server, base } = environment.config
      return JSON.stringify(
        runsInBrowser(environment)
          ? served.forBrowser(id, assets, (server.origin ?? '') + base)
          : writeForNode(build().root + id, assets, build().cacheDir),
      )
    },
    onImport(file, importer) {
      // Vite names the root's index.html as the importer of whatever a request asks for directly.
      if (importer && !importer.endsWith('.html')) access.noteImport(file)
    },
    beforeRead: (context, file) => access.check(environmentOf(context), file),
  })

  let watcher: ViteDevServer['watcher'] | undefined
  const serve: Plugin = {
    name: `${NAME}:assets`,
    configureServer(server) {
      server.middlewares.use(served.middleware)
      watcher = server.watcher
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
  }

  const liveGraph: Plugin = {
    ...liveGraphPlugin(build),
    // Messages in test files are not the app's.
    applyToEnvironment: environment => !isVitest(environment.getTopLevelConfig()),
  }
  return [...modules, serve, hotUpdatePlugin(host, build), ...(host.needsGraph ? [liveGraph] : [])]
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
