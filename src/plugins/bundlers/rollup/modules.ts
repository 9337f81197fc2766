import path from 'node:path'
import type { Plugin, PluginContext, SourceDescription } from 'rollup'
import type { Environment } from 'vite'
import type { Compiled, WithAssets } from '../../feature.ts'
import { PrebakeError } from '../../source/diagnostic.ts'
import { isFile } from '../../source/paths.ts'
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
import { fromId, GENERATED_ID, toVirtualId, VIRTUAL_ID } from './virtual-id.ts'

type Made = Compiled | WithAssets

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
  /** Called when a module imports a generated specifier, or a file with a loader's query. */
  onImport?(context: PluginContext, imported: string, importer: string | undefined): void
  /**
   * May refuse, by throwing, to put a file into a module. `imported` is what the app imports to get
   * that module: the file itself, or a generated specifier.
   */
  guard?(context: PluginContext, file: string, imported: string): Promise<void>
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
    const module = await (GENERATED_ID.test(id) ? generate(context, id) : loadFile(context, id))
    if (!module || !('assets' in module)) return module
    const location = publish ? publish(module.assets, id) : embedded.embed(id, module.assets)
    return { ...module, code: module.code(location) }
  }

  async function loadFile(context: PluginContext, id: string): Promise<Made | undefined> {
    const [file, query] = fromId(build().root, id)
    const loader = host.loaderFor(file + query)
    if (!loader || file.startsWith('\0')) return undefined
    await settings.guard?.(context, file, file)
    // Vite's dev server treats a watched file as an import of the module. A module that imports
    // its own file looks circular, and an edit to it would then never reload the page.
    if (VIRTUAL_ID.test(id) || !isServed(context)) context.addWatchFile(file)
    return build().load(loader, file, query, text => context.warn(text))
  }

  /** Which files a generator reads is known only afterwards, so those are guarded then. */
  async function generate(context: PluginContext, id: string): Promise<Made | undefined> {
    const specifier = id.slice(1)
    const generated = host.generatorFor(specifier)
    if (!generated) return undefined
    const signals = context.meta.watchMode ? await build().watchFolders(generated) : []
    for (const file of signals) context.addWatchFile(file)
    try {
      const module = await build().generate(generated, text => context.warn(text))
      for (const file of module.dependencies ?? []) await settings.guard?.(context, file, specifier)
      return module
    } catch (error) {
      if (!(error instanceof PrebakeError)) throw error
      // The error quotes its file.
      const file = path.resolve(build().root, error.diagnostic.path)
      await settings.guard?.(context, file, specifier)
      if (isFile(file)) context.addWatchFile(file)
      throw error
    }
  }

  return {
    name: `${NAME}:modules`,

    resolveId: {
      order: 'pre',
      filter: {
        id: [exactly([...host.aliases.keys()]), host.generated, PACK, ...host.patterns('query')],
      },
      async handler(specifier, importer) {
        if (PACK.test(specifier)) return specifier.startsWith('\0') ? specifier : `\0${specifier}`
        const entry = host.aliases.get(specifier)
        if (entry) return this.resolve(entry, importer)
        if (host.generatorFor(specifier)) {
          settings.onImport?.(this, specifier, importer)
          return { id: `\0${specifier}`, moduleSideEffects: false }
        }
        const { root } = build()
        const [target, query] = splitQuery(specifier)
        const file = await resolveFile(this, root, target, importer)
        if (!file) return null
        settings.onImport?.(this, file, importer)
        return { id: toVirtualId(root, file, query), moduleSideEffects: false }
      },
    },

    load: {
      order: 'pre',
      filter: { id: [VIRTUAL_ID, GENERATED_ID, PACK, ...host.patterns('extension')] },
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

    closeWatcher: () => build().stopWatching(),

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
