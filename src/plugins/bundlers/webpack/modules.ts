import path from 'node:path'
import type { TransformResult, UnpluginBuildContext, UnpluginOptions } from 'unplugin'
import type { Compiler, LoaderContext } from 'webpack'
import type { Compiled, WithAssets } from '../../feature.ts'
import { PrebakeError } from '../../source/diagnostic.ts'
import { isRecord } from '../../source/options.ts'
import { isFile } from '../../source/paths.ts'
import type { Build, ReportWarning } from '../build.ts'
import type { Host } from '../host.ts'
import { AS_DATA, COMPONENT, NAME, SCRIPT, STYLE_BLOCK } from '../requests.ts'
import { placeAssets, withoutMark, type AssetPlacement } from './assets.ts'
import { GENERATED_QUERY, generatedBy } from './generated.ts'

type Step = (code: string, loader: LoaderContext<unknown>) => Promise<Compiled | undefined>

/** Has webpack read what our loaders produce as JavaScript, whatever the file's extension. */
export function addLoaderRules(compiler: Compiler, host: Host): void {
  const type = 'javascript/auto'
  // `new URL(…)` and `with { type: 'text' }` ask for the file as it is.
  const asCode = {
    dependency: { not: ['url'] },
    with: { type: { not: [/^(?:text|bytes)$/] } },
    type,
  }
  compiler.options.module.rules.push(
    ...host.patterns('extension').map(test => ({ test, resourceQuery: /^$/, ...asCode })),
    ...[...host.patterns('query'), GENERATED_QUERY].map(resourceQuery => ({
      resourceQuery,
      ...asCode,
    })),
  )
}

/**
 * Files are loaded in `transform`, over their real text: no virtual module is needed, and webpack
 * itself watches and caches them.
 */
export function modulePlugins(
  compiler: Compiler,
  host: Host,
  build: Build,
  placement: AssetPlacement,
): UnpluginOptions[] {
  const load: Step = async (_, context) => {
    const generated = generatedBy(host, context)
    const signals = generated && compiler.watchMode ? await build.watchFolders(generated) : []
    for (const file of signals) context.addDependency(file)
    const module = await makeModule(host, build, context)
    if (!module || !('assets' in module)) return module
    return { ...module, code: placeAssets(module, context, placement) }
  }
  const rewrite: Step = (code, context) =>
    build.rewrite(context.resourcePath + context.resourceQuery, code, warner(context))

  const loaded = [...host.loaders.map(({ pattern }) => pattern), GENERATED_QUERY]
  const plugins = [transformer('load', 'pre', { id: loaded }, load)]
  const code = host.mentions
  if (!code) return plugins
  const scripts = { include: SCRIPT, exclude: [COMPONENT, AS_DATA, ...loaded] }
  const components = { include: COMPONENT, exclude: [STYLE_BLOCK, AS_DATA] }
  const order = mustComeFirst(compiler.options.module.rules) ? 'post' : 'pre'
  return [
    ...plugins,
    transformer('scripts', order, { id: scripts, code }, rewrite),
    transformer('components', 'post', { id: components, code }, rewrite),
  ]
}

/** Has a loader or a generator make the module that a request asks for. */
export async function makeModule(
  host: Host,
  build: Build,
  context: LoaderContext<unknown>,
): Promise<Compiled | WithAssets | undefined> {
  const generated = generatedBy(host, context)
  if (generated) return build.generate(generated, warner(context))
  const { resourcePath: file, resourceQuery: query } = context
  const loader = host.loaderFor(file + query)
  if (!loader) return undefined
  const module = await build.load(loader, file, withoutMark(query), warner(context))
  return { ...module, volatile: module.volatile || loader.volatile }
}

/**
 * Whether a rule, an entry of its `use` or a list of either has a loader that ours cannot precede.
 * In a watch, ts-loader runs the earlier loaders again in a compilation that has ended, and
 * thread-loader sends their options to another process.
 */
function mustComeFirst(rule: unknown): boolean {
  // A function cannot be called without a module, but its source names its loaders.
  if (typeof rule === 'string' || typeof rule === 'function')
    return /\b(?:ts|thread)-loader\b/.test(String(rule))
  if (Array.isArray(rule)) return rule.some(mustComeFirst)
  return isRecord(rule) && mustComeFirst([rule.loader, rule.use, rule.oneOf, rule.rules])
}

type Filter = Extract<UnpluginOptions['transform'], { handler: unknown }>['filter']

function transformer(
  name: string,
  enforce: 'pre' | 'post',
  filter: Filter,
  step: Step,
): UnpluginOptions {
  async function handler(this: UnpluginBuildContext, code: string): Promise<TransformResult> {
    const { loaderContext } = this.getNativeBuildContext!() as {
      loaderContext: LoaderContext<unknown>
    }
    // A file that is imported as an asset stays as it is.
    if (loaderContext._module?.type.startsWith('asset')) return undefined
    const compiled = await step(code, loaderContext).catch(error => {
      // The cause may lie in another file, and mending that must start a rebuild.
      if (error instanceof PrebakeError && isFile(error.diagnostic.path)) {
        loaderContext.addDependency(path.resolve(error.diagnostic.path))
      }
      throw error
    })
    for (const file of compiled?.dependencies ?? []) loaderContext.addDependency(file)
    if (compiled?.volatile) loaderContext.cacheable(false)
    return compiled && { code: compiled.code, map: compiled.map?.() }
  }
  return { name: `${NAME}:${name}`, enforce, transform: { filter, handler } }
}

export function warner(context: LoaderContext<unknown>): ReportWarning {
  return text => context.emitWarning(Object.assign(new Error(text), { stack: '' }))
}
