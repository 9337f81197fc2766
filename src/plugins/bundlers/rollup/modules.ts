import path from 'node:path'
import type { Plugin, PluginContext, ResolveIdResult, SourceDescription } from 'rollup'
import type { Compiled, WithAssets } from '../../feature.ts'
import type { Language } from '../../source/script.ts'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import {
  AS_DATA,
  COMPONENT,
  COMPONENT_SCRIPT,
  exactly,
  NAME,
  OWN_ENTRY,
  resolveAsNode,
  resolveOwnEntry,
  SCRIPT,
  splitQuery,
} from '../requests.ts'
import { fromId, toVirtualId, VIRTUAL_ID } from './virtual-id.ts'

/** Publishes a module's assets, and gives an expression for the URL of the first. */
export type Publish = (context: PluginContext, assets: WithAssets['assets'], id: string) => string

/** Resolves, loads and rewrites modules, before any other plugin has seen them. */
export function modulesPlugin(host: Host, build: () => Build, publish: Publish): Plugin {
  return {
    name: `${NAME}:modules`,

    resolveId: {
      order: 'pre',
      filter: { id: [exactly([...host.aliases.keys()]), ...host.patterns('query')] },
      handler(specifier, importer) {
        const entry = host.aliases.get(specifier)
        if (entry) return this.resolve(entry, importer)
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
        // Vite's dev server would take a module's own file for an import, and miss a dead end.
        if (VIRTUAL_ID.test(id) || !isServed(this)) this.addWatchFile(file)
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

/**
 * Does what must come after the other plugins: resolves those of our entries that none of them
 * could, and rewrites the components that Vue's has compiled.
 */
export function latePlugin(host: Host, build: () => Build, order?: 'post'): Plugin {
  return {
    name: `${NAME}:late`,

    resolveId: {
      order: 'post',
      filter: { id: OWN_ENTRY },
      handler(entry) {
        const id = resolveOwnEntry(entry)
        return id ? { id, moduleSideEffects: false } : null
      },
    },

    transform: host.rewriter && {
      order,
      filter: { id: COMPONENT_SCRIPT, code: host.rewriter.mentions },
      async handler(code: string, id: string, module?: object) {
        const compiled = await build().rewriteOutput(id, code, languageOfOutput(module), text =>
          this.warn(text),
        )
        return compiled && described(compiled)
      },
    },
  }
}

/** Whatever its id says, a script has lost its types by now, unless Rolldown is yet to strip them. */
function languageOfOutput({ moduleType }: { moduleType?: string } = {}): Language {
  return moduleType === 'ts' || moduleType === 'tsx' ? moduleType : 'jsx'
}

function isServed(context: PluginContext): boolean {
  return (context as { environment?: { mode: string } }).environment?.mode === 'dev'
}

function described({ code, map }: Compiled): SourceDescription {
  return { code, map: map ?? { mappings: '' } }
}

async function resolveQueried(
  context: PluginContext,
  root: string,
  specifier: string,
  importer: string | undefined,
): Promise<ResolveIdResult> {
  const [target, query] = splitQuery(specifier)
  const resolved = await context.resolve(target, importer)
  // Plain Rollup resolves no packages, and a server build leaves them external.
  const file =
    resolved && !resolved.external
      ? splitQuery(resolved.id)[0]
      : resolveAsNode(target, importerOr(root, importer))
  return file ? { id: toVirtualId(root, file, query), moduleSideEffects: false } : null
}

function importerOr(root: string, importer: string | undefined): string {
  return importer && path.isAbsolute(importer) ? importer : path.join(root, 'index.js')
}
