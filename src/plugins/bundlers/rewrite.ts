// Runs the features' rewriters over a module, whoever has handled it before.
//
// The text that reaches us is often not what its author wrote: a component's compiler, a TypeScript
// loader or the rewriter before may have changed it. One comparison covers all these cases. Where
// the text differs from the file on disk, the code comes from the text, and the positions of
// warnings and errors come from rewriting the file as written a second time.
import type { Compiled, Context, Rewriter } from '../feature.ts'
import { PrebakeError, type Diagnostic } from '../source/diagnostic.ts'
import type { SourceMap } from '../source/map.ts'
import { isFile } from '../source/paths.ts'
import { readSource } from '../source/read.ts'
import { languageOf, tryParseScript, type Language } from '../source/script.ts'
import type { Source } from '../source/source.ts'
import { SCRIPT, splitQuery } from './requests.ts'

interface Script {
  source: Source
  language: Language
}

/** The helpers that TypeScript, Babel, SWC, Oxc and esbuild put in place of a tagged template. */
const LOWERED_TEMPLATE = /templateObject|TemplateObject|\b__template\(/

export async function rewriteModule(
  rewriters: Rewriter[],
  id: string,
  text: string,
  context: Context,
): Promise<Compiled | undefined> {
  const [path] = splitQuery(id)
  const isAsWritten = SCRIPT.test(path) && readIfFile(path)?.text === text.replace(/^\ufeff/, '')
  const language = isAsWritten ? languageOf(path) : languageOfOutput(id, text)

  let result: Compiled | undefined
  for (const rewriter of rewriters) {
    const source = { path, text: result?.code ?? text }
    if (!rewriter.mentions.test(source.text)) continue
    const compiled =
      isAsWritten && !result
        ? await rewriter.rewrite(source, language, context)
        : await rewriteOutput(rewriter, { source, language }, context)
    if (compiled) result = result ? await chain(result, compiled) : compiled
  }
  return result
}

/** Tells the rewriters of a file that the bundler has kept from us, if they have work in it. */
export async function reportUnreached(
  rewriters: Rewriter[],
  reason: Diagnostic,
  context: Context,
): Promise<void> {
  const text = readIfFile(reason.path)?.text ?? ''
  for (const rewriter of rewriters.filter(({ mentions }) => mentions.test(text))) {
    const { compiled, error } = await rewriteAsWritten(rewriter, reason.path, context)
    if (error) throw new PrebakeError(error)
    if (compiled) rewriter.missed?.(reason, context)
  }
}

/** Another compiler may or may not have stripped the types, whatever the id says. */
function languageOfOutput(id: string, text: string): Language {
  if ('program' in tryParseScript(text, 'jsx')) return 'jsx'
  return /\.tsx(?:\?|$)/.test(id) ? 'tsx' : 'ts'
}

interface Outcome {
  compiled?: Compiled
  warnings: Diagnostic[]
  error?: Diagnostic
}

async function rewriteOutput(
  rewriter: Rewriter,
  output: Script,
  context: Context,
): Promise<Compiled | undefined> {
  const { path, text } = output.source
  const { compiled, warnings, error } = await attempt(context, quiet =>
    rewriter.rewrite(output.source, output.language, quiet),
  )
  const isLowered = LOWERED_TEMPLATE.test(text)
  if (!error && warnings.length === 0 && !isLowered) return compiled

  const written = await rewriteAsWritten(rewriter, path, context)
  if (error) throw new PrebakeError(placed(error, written.error ? [written.error] : []))
  for (const warning of warnings) context.warn(placed(warning, written.warnings))
  if (isLowered && (written.compiled?.templates ?? 0) > (compiled?.templates ?? 0)) {
    const message = 'an earlier compiler has turned them into ES5 calls'
    rewriter.missed?.({ path, message, hint: 'Set its target to ES2015 or later.' }, context)
  }
  return compiled
}

/**
 * Takes the diagnostic that says the same of the file as written out of `candidates`. Where there
 * is none, the code frame has to do: the line numbers of the output mean nothing to the author.
 */
function placed(diagnostic: Diagnostic, candidates: Diagnostic[]): Diagnostic {
  const index = candidates.findIndex(({ message }) => message === diagnostic.message)
  return index < 0 ? { ...diagnostic, position: undefined } : candidates.splice(index, 1)[0]
}

function rewriteAsWritten(rewriter: Rewriter, path: string, context: Context): Promise<Outcome> {
  return attempt(context, async quiet => {
    const script = await scriptAsWritten(path)
    return script && rewriter.rewrite(script.source, script.language, quiet)
  })
}

async function scriptAsWritten(path: string): Promise<Script | undefined> {
  const source = readIfFile(path)
  if (source && SCRIPT.test(path)) return { source, language: languageOf(path) }
  if (!source || !/\.(?:vue|svelte|astro)$/.test(path)) return undefined
  const { componentScripts } = await import('../source/component.ts')
  return componentScripts(source)
}

/** Collects the diagnostics of `work` instead of reporting them. */
async function attempt(
  context: Context,
  work: (quiet: Context) => Promise<Compiled | undefined>,
): Promise<Outcome> {
  const warnings: Diagnostic[] = []
  try {
    return { compiled: await work({ ...context, warn: each => warnings.push(each) }), warnings }
  } catch (error) {
    if (!(error instanceof PrebakeError)) throw error
    return { error: error.diagnostic, warnings }
  }
}

/** A module may be virtual, and a file that we cannot decode is the bundler's to complain of. */
function readIfFile(path: string): Source | undefined {
  try {
    return isFile(path) ? readSource(path) : undefined
  } catch {
    return undefined
  }
}

/** The result of two rewrites, where `second` was made from the code of `first`. */
async function chain(first: Compiled, second: Compiled): Promise<Compiled> {
  const { default: remapping } = await import('@jridgewell/remapping')
  const map = (): SourceMap => {
    const maps = [second.map!(), first.map!()] as Parameters<typeof remapping>[0]
    return { ...remapping(maps, () => null) } as SourceMap
  }
  return {
    code: second.code,
    map: first.map && second.map && map,
    templates: (first.templates ?? 0) + (second.templates ?? 0),
    dependencies: [...(first.dependencies ?? []), ...(second.dependencies ?? [])],
    volatile: first.volatile || second.volatile,
  }
}
