import type { TransformResult, UnpluginBuildContext, UnpluginOptions } from 'unplugin'
import type { Compiler, LoaderContext } from 'webpack'
import type { Compiled } from '../../feature.ts'
import { isRecord } from '../../source/options.ts'
import type { Build, ReportWarning } from '../build.ts'
import type { Host } from '../host.ts'
import { AS_DATA, COMPONENT, NAME, SCRIPT, STYLE_BLOCK } from '../requests.ts'
import { placeAssets, withoutMark, type AssetPlacement } from './assets.ts'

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
    ...host.patterns('query').map(resourceQuery => ({ resourceQuery, ...asCode })),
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
    const { resourcePath, resourceQuery } = context
    const loader = host.loaderFor(resourcePath + resourceQuery)
    if (!loader) return undefined
    if (loader.volatile) context.cacheable(false)
    const module = await build.load(
      loader,
      resourcePath,
      withoutMark(resourceQuery),
      warner(context),
    )
    return 'assets' in module ? { code: placeAssets(module, context, placement) } : module
  }
  const rewrite: Step = (code, context) =>
    build.rewrite(context.resourcePath + context.resourceQuery, code, warner(context))

  const loaded = host.loaders.map(({ pattern }) => pattern)
  const plugins = loaded.length > 0 ? [transformer('load', 'pre', { id: loaded }, load)] : []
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
    const compiled = await step(code, loaderContext)
    for (const file of compiled?.dependencies ?? []) loaderContext.addDependency(file)
    if (compiled?.volatile) loaderContext.cacheable(false)
    return compiled && { code: compiled.code, map: compiled.map?.() }
  }
  return { name: `${NAME}:${name}`, enforce, transform: { filter, handler } }
}

export function warner(context: LoaderContext<unknown>): ReportWarning {
  return text => context.emitWarning(Object.assign(new Error(text), { stack: '' }))
}
