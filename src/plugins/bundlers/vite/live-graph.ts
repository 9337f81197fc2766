import type { Plugin, ViteDevServer } from 'vite'
import type { Build } from '../build.ts'
import { NAME } from '../requests.ts'

/** Modules arrive one by one. This many quiet milliseconds end a burst. */
const QUIET_TIME = 150

/** Shows the features what a dev server has loaded so far, whenever that or a file changes. */
export function liveGraphPlugin(build: () => Build): Plugin {
  let server: ViteDevServer
  let timer: NodeJS.Timeout | undefined
  let lastError: string | undefined

  function schedule(): void {
    clearTimeout(timer)
    timer = setTimeout(inspect, QUIET_TIME).unref()
  }

  async function inspect(): Promise<void> {
    const { environments, config, watcher } = server
    const warn = (text: string): void => config.logger.warnOnce(`[prebake] ${text}`)
    const files = Object.values(environments).flatMap(({ moduleGraph }) => [
      ...moduleGraph.idToModuleMap.keys(),
    ])
    try {
      watcher.add(await build().watchFiles(warn))
      await build().inspect({ files, entries: [], target: 'client', complete: false }, warn)
      lastError = undefined
    } catch (error) {
      const { message, stack = '' } = error as Error
      // Each page that loads needs the overlay again, but the terminal has the error already.
      if (message !== lastError) config.logger.error(`[prebake] ${message}`)
      lastError = message
      environments.client.hot.send({ type: 'error', err: { message, stack, plugin: NAME } })
    }
  }

  return {
    name: `${NAME}:graph`,
    enforce: 'pre',
    configureServer(started) {
      server = started
    },
    transform: schedule,
    hotUpdate: schedule,
    closeBundle: () => clearTimeout(timer),
  }
}
