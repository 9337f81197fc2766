// Vite 5, which VitePress 1 runs on, has no environments. This file supplies the little of them that
// our plugins use, so that no other file needs to know.
import type { Plugin, ResolvedConfig, ViteDevServer } from 'vite'

type Hook = (this: unknown, ...args: unknown[]) => unknown
type Hooks = Record<string, Hook | { handler: Hook } | undefined>

const HOOKS_WITH_ENVIRONMENT = [
  'buildStart',
  'resolveId',
  'load',
  'transform',
  'resolveFileUrl',
  'renderChunk',
  'generateBundle',
]

export class ViteFive {
  /** That of the present run. VitePress runs Vite twice with the same plugins. */
  config: ResolvedConfig

  constructor(config: ResolvedConfig) {
    this.config = config
  }

  /** Changes the plugins in place, as Vite already holds them by the time that its version shows. */
  adapt(plugins: Plugin[], { isWorker = false } = {}): void {
    const environmentFor = (args: unknown[]): object => {
      // Under a dev server, only a hook's last argument tells for which side it is called.
      const isServer =
        this.config.command === 'serve'
          ? (args.at(-1) as { ssr?: boolean } | undefined)?.ssr
          : this.config.build.ssr && !isWorker
      return this.#environment(Boolean(isServer))
    }

    for (const plugin of plugins) {
      const hooks = plugin as unknown as Hooks
      const applied = plugin.applyToEnvironment?.(this.#environment(false) as never)
      if (typeof applied === 'object') Object.assign(plugin, applied)
      if (applied === false) {
        for (const name of [...HOOKS_WITH_ENVIRONMENT, 'hotUpdate']) delete hooks[name]
      }
      hooks.handleHotUpdate = hooks.hotUpdate
      for (const name of HOOKS_WITH_ENVIRONMENT) {
        const hook = hooks[name]
        if (typeof hook === 'function') hooks[name] = withEnvironment(hook, environmentFor)
        else if (hook)
          hooks[name] = { ...hook, handler: withEnvironment(hook.handler, environmentFor) }
      }
    }
  }

  #environment(isServer: boolean): object {
    const { config } = this
    return {
      name: isServer ? 'ssr' : 'client',
      mode: config.command === 'serve' ? 'dev' : 'build',
      config: Object.create(config, { consumer: { value: isServer ? 'server' : 'client' } }),
      getTopLevelConfig: () => config,
    }
  }
}

/** Vite 5 keeps its rules for file access on the server, where later versions have them in the config. */
export function moveAccessRulesToConfig(server: ViteDevServer): void {
  if (server.environments) return
  const old = server as unknown as {
    _fsDenyGlob: unknown
    moduleGraph: { safeModulesPath: unknown }
  }
  Object.defineProperties(server.config, {
    fsDenyGlob: {
      get: () => old._fsDenyGlob,
      set(value) {
        old._fsDenyGlob = value
      },
    },
    safeModulePaths: { value: old.moduleGraph.safeModulesPath },
  })
}

/** The context is shared by calls that overlap, so each call gets a view of it. */
function withEnvironment(hook: Hook, environmentFor: (args: unknown[]) => object): Hook {
  return function (...args) {
    const context = new Proxy(this as Record<PropertyKey, unknown>, {
      get(target, key) {
        if (key === 'environment') return environmentFor(args)
        const value = target[key]
        return typeof value === 'function' ? value.bind(target) : value
      },
    })
    return hook.apply(context, args)
  }
}
