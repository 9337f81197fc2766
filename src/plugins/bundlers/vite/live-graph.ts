import type { Plugin, ViteDevServer } from 'vite'
import type { Build } from '../build.ts'
import { NAME } from '../requests.ts'

/** Modules arrive one by one. This many quiet milliseconds end a burst. */
const QUIET_TIME = 150

/**
 * Shows the features the modules that a dev server has just loaded, or that were just edited. Its
 * whole graph will not do: that keeps modules that nothing imports any more, and would bring back
 * the messages that a build has retired.
 */
export function liveGraphPlugin(build: () => Build): Plugin {
  let server: ViteDevServer | undefined
  let timer: NodeJS.Timeout | undefined
  let lastError: string | undefined

  const fresh = new Set<string>()

  function schedule(ids: string[]): void {
    // React Router reads its routes through a second server, and keeps `configureServer` from that one.
    if (!server) return
    for (const id of ids) fresh.add(id)
    clearTimeout(timer)
    timer = setTimeout(inspect, QUIET_TIME, server).unref()
  }

  async function inspect({ config, watcher, ws }: ViteDevServer): Promise<void> {
    const warn = (text: string): void => config.logger.warnOnce(`[prebake] ${text}`)
    // Vite's cache holds bundled dependencies, and need not lie in node_modules.
    const files = [...fresh].filter(id => !id.startsWith(`${config.cacheDir}/`))
    fresh.clear()
    try {
      watcher.add(await build().watchFiles(warn))
      await build().inspect({ files, complete: false }, warn)
      lastError = undefined
    } catch (error) {
      for (const id of files) fresh.add(id)
      const { message, stack = '' } = error as Error
      // Each page that loads needs the overlay again, but the terminal has the error already.
      if (message !== lastError) config.logger.error(`[prebake] ${message}`)
      lastError = message
      ws.send({ type: 'error', err: { message, stack, plugin: NAME } })
    }
  }

  return {
    name: `${NAME}:graph`,
    enforce: 'pre',
    configureServer(started) {
      server = started
    },
    transform: (_, id) => schedule([id]),
    hotUpdate: ({ file, modules }) => schedule(modules.length > 0 ? [file] : []),
    closeBundle: () => clearTimeout(timer),
  }
}
