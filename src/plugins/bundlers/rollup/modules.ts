import path from 'node:path'
import type { Plugin, PluginContext, SourceDescription } from 'rollup'
import type { Environment } from 'vite'
import type { Compiled, WithAssets } from '../../feature.ts'
import type { Build } from '../build.ts'
import type { Host } from '../host.ts'
import {
  AS_DATA,
  COMPONENT,
  exactly,
  NAME,
  OWN_ENTRY,
  resolveAsNode,
  resolveOwnEntry,
  SCRIPT,
  splitQuery,
  STYLE_BLOCK,
} from '../requests.ts'
import { EmbeddedAssets, PACK } from './embedded-assets.ts'
import { fromId, toVirtualId, VIRTUAL_ID } from './virtual-id.ts'

export type Publish = (assets: WithAssets['assets'], id: string) => string

/** What differs from one bundler, or one kind of run, to another. */
export interface LoadSettings {
  /**
   * Says where a module's assets go. They are embedded in the code unless this gives a function,
   * which publishes them as files and returns an expression for their location.
   */
  publisher?(context: PluginContext): Publish | undefined
  /** False for a script that is the output of an earlier build, and so is rewritten already. */
  isSource?(id: string): boolean
  /** Called when one of the app's modules imports a file with a loader's query. */
  onImport?(file: string, importer: string | undefined): void
  /** Called before a file is read for a module, and may refuse it by throwing. */
  beforeRead?(context: PluginContext, file: string): Promise<void>
}

/** Resolves, loads and rewrites modules, before any other plugin has seen them. */
export function modulesPlugin(host: Host, build: () => Build, settings: LoadSettings): Plugin {
  const embedded = new EmbeddedAssets()

  async function loadModule(context: PluginContext, id: string): Promise<Compiled | undefined> {
    const publish = settings.publisher?.(context)
    if (PACK.test(id)) {
      // A dev server must not hand a browser what was embedded for the server.
      const code = publish ? undefined : embedded.load(id)
      return code ? { code } : undefined
    }
    const [file, query] = fromId(build().root, id)
    const loader = host.loaderFor(file + query)
    if (!loader || file.startsWith('\0')) return undefined
    await settings.beforeRead?.(context, file)
    // Vite's dev server treats a watched file as an import of the module. A module that imports
    // its own file looks circular, and an edit to it would then never reload the page.
    if (VIRTUAL_ID.test(id) || !isServed(context)) context.addWatchFile(file)
    const module = await build().load(loader, file, query, text => context.warn(text))
    if (!('assets' in module)) return module
    const location = publish ? publish(module.assets, id) : embedded.embed(id, module.assets)
    return { code: module.code(location) }
  }

  return {
    name: `${NAME}:modules`,

    resolveId: {
      order: 'pre',
      filter: { id: [exactly([...host.aliases.keys()]), PACK, ...host.patterns('query')] },
      async handler(specifier, importer) {
        if (PACK.test(specifier)) return specifier.startsWith('\0') ? specifier : `\0${specifier}`
        const entry = host.aliases.get(specifier)
        if (entry) return this.resolve(entry, importer)
        const { root } = build()
        const [target, query] = splitQuery(specifier)
        const file = await resolveFile(this, root, target, importer)
        if (!file) return null
        settings.onImport?.(file, importer)
        return { id: toVirtualId(root, file, query), moduleSideEffects: false }
      },
    },

    load: {
      order: 'pre',
      filter: { id: [VIRTUAL_ID, PACK, ...host.patterns('extension')] },
      async handler(id) {
        const compiled = await loadModule(this, id)
        // Rolldown goes by the extension unless it is told.
        return compiled && { ...describe(this, compiled), moduleType: 'js' }
      },
    },

    transform: rewriteHook(
      host,
      build,
      'pre',
      { include: SCRIPT, exclude: [COMPONENT, AS_DATA] },
      settings.isSource,
    ),

    // Rollup's cache takes a module for unchanged if its own text is.
    shouldTransformCachedModule: ({ meta }) => meta[NAME]?.readsOtherFiles ?? null,
  }
}

/**
 * Does what must come after the other plugins: resolves those of our entries that none of them
 * could, and rewrites the components that a framework's plugin has compiled.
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

    transform: rewriteHook(host, build, order, {
      include: COMPONENT,
      exclude: [STYLE_BLOCK, AS_DATA],
    }),
  }
}

function rewriteHook(
  { mentions }: Host,
  build: () => Build,
  order: 'pre' | 'post' | undefined,
  id: { include: RegExp; exclude: RegExp[] },
  isSource?: (id: string) => boolean,
): Plugin['transform'] {
  if (!mentions) return undefined
  return {
    order,
    filter: { id, code: mentions },
    async handler(code, moduleId) {
      if (isSource?.(moduleId) === false) return undefined
      const compiled = await build().rewrite(moduleId, code, text => this.warn(text))
      return compiled && describe(this, compiled)
    },
  }
}

/** Only Vite's contexts have an environment. */
type MaybeVite = PluginContext & { environment?: Environment }

function isServed({ environment }: MaybeVite): boolean {
  return environment?.mode === 'dev'
}

/** Rollup and Rolldown do not tell before the output stage whether they will write source maps. */
function dropsMaps({ environment }: MaybeVite): boolean {
  return environment?.mode === 'build' && !environment.config.build.sourcemap
}

/** Puts a result into Rollup's form, and has the bundler watch the files that it was made from. */
function describe(context: PluginContext, compiled: Compiled): SourceDescription {
  const { code, dependencies = [], volatile } = compiled
  const map = dropsMaps(context) ? null : (compiled.map?.() ?? { mappings: '' as const })
  for (const file of dependencies) context.addWatchFile(file)
  const readsOtherFiles = volatile || dependencies.length > 0
  return { code, map, ...(readsOtherFiles && { meta: { [NAME]: { readsOtherFiles } } }) }
}

async function resolveFile(
  context: PluginContext,
  root: string,
  target: string,
  importer: string | undefined,
): Promise<string | undefined> {
  const resolved = await context.resolve(target, importer)
  // Plain Rollup resolves no packages, and a server build leaves them external, by name or by path.
  return resolved && (!resolved.external || path.isAbsolute(resolved.id))
    ? splitQuery(resolved.id)[0]
    : resolveAsNode(target, importerOr(root, importer))
}

function importerOr(root: string, importer: string | undefined): string {
  return importer && path.isAbsolute(importer) ? importer : path.join(root, 'index.js')
}
