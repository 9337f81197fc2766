import path from 'node:path'
import type { Plugin, PluginContext, ResolveIdResult, SourceDescription } from 'rollup'
import type { Compiled, WithAssets } from '../../feature.ts'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import * as requests from '../requests.ts'
import { fromId, toVirtualId, VIRTUAL_ID } from './virtual-id.ts'

const { AS_DATA, COMPONENT, COMPONENT_SCRIPT, NAME, OWN_ENTRY, SCRIPT } = requests

/** Publishes a module's assets, and gives an expression for the URL of the first. */
export type Publish = (context: PluginContext, assets: WithAssets['assets'], id: string) => string

/** Resolves, loads and rewrites modules, before any other plugin has seen them. */
export function modulesPlugin(host: Host, build: () => Build, publish: Publish): Plugin {
  const aliased = host.aliases.size > 0 ? [requests.exactly([...host.aliases.keys()])] : []
  return {
    name: `${NAME}:modules`,

    resolveId: {
      order: 'pre',
      filter: { id: [OWN_ENTRY, ...aliased, ...host.patterns('query')] },
      handler(specifier, importer) {
        const entry = host.aliases.get(specifier) ?? specifier
        if (OWN_ENTRY.test(entry)) return resolveEntry(this, entry, importer)
        return resolveQueried(this, build().root, specifier, importer)
      },
    },

    load: {
      order: 'pre',
      filter: { id: [VIRTUAL_ID, ...host.patterns('extension')] },
      async handler(id) {
        const [file, query] = fromId(build().root, id)
        const loader = host.loaderFor(file + query)
        if (!loader || file.startsWith('\0')) return null
        if (VIRTUAL_ID.test(id)) this.addWatchFile(file)
        const module = await build().load(loader, file, query, text => this.warn(text))
        const compiled =
          'assets' in module ? { code: module.code(publish(this, module.assets, id)) } : module
        // Rolldown goes by the extension unless it is told.
        return { ...described(compiled), moduleType: 'js' }
      },
    },

    transform: host.rewriter && {
      order: 'pre',
      filter: {
        id: { include: SCRIPT, exclude: [COMPONENT, AS_DATA] },
        code: host.rewriter.mentions,
      },
      async handler(code, id) {
        const compiled = await build().rewriteScript(id, code, text => this.warn(text))
        return compiled && described(compiled)
      },
    },
  }
}

/** Rewrites Vue components. It has to run after Vue's plugin; `order` is one way to say so. */
export function componentsPlugin(host: Host, build: () => Build, order?: 'post'): Plugin {
  return {
    name: `${NAME}:vue`,
    transform: host.rewriter && {
      order,
      filter: { id: COMPONENT_SCRIPT, code: host.rewriter.mentions },
      async handler(code, id) {
        const compiled = await build().rewriteComponent(id, code, text => this.warn(text))
        return compiled && described(compiled)
      },
    },
  }
}

function described({ code, map }: Compiled): SourceDescription {
  return { code, map: map ?? { mappings: '' } }
}

async function resolveEntry(
  context: PluginContext,
  entry: string,
  importer: string | undefined,
): Promise<ResolveIdResult> {
  const resolved = await context.resolve(entry, importer)
  if (resolved) return resolved
  const id = requests.resolveOwnEntry(entry)
  return id ? { id, moduleSideEffects: false } : null
}

async function resolveQueried(
  context: PluginContext,
  root: string,
  specifier: string,
  importer: string | undefined,
): Promise<ResolveIdResult> {
  const [target, query] = requests.splitQuery(specifier)
  const resolved = await context.resolve(target, importer)
  // Plain Rollup resolves no packages, and a server build leaves them external.
  const file =
    resolved && !resolved.external
      ? requests.splitQuery(resolved.id)[0]
      : requests.resolveAsNode(target, importerOr(root, importer))
  return file ? { id: toVirtualId(root, file, query), moduleSideEffects: false } : null
}

function importerOr(root: string, importer: string | undefined): string {
  return importer && path.isAbsolute(importer) ? importer : path.join(root, 'index.js')
}
