// Runs the features' rewriters over a module, whoever has handled it before.
//
// The text that reaches us is often not what its author wrote: a component's compiler or a TypeScript
// loader may have changed it. One comparison covers all these cases. Where the text differs from the
// file on disk, the code comes from the text, and the positions of warnings and errors come from a
// dry run on the file as written.
import type { Compiled, Context, Inputs, Rewriter } from '../feature.ts'
import { analyse } from '../source/analysis/index.ts'
import type { Script } from '../source/analysis/script.ts'
import { PrebakeError, type Diagnostic } from '../source/diagnostic.ts'
import { Editor } from '../source/editor.ts'
import { isFile } from '../source/paths.ts'
import { readSource } from '../source/read.ts'
import { languageOf } from '../source/script.ts'
import type { Source } from '../source/source.ts'
import { SCRIPT, splitQuery } from './requests.ts'

export async function rewriteModule(
  rewriters: Rewriter[],
  id: string,
  text: string,
  context: Context,
): Promise<Compiled | undefined> {
  const interested = rewriters.filter(({ mentions }) => mentions.test(text))
  if (interested.length === 0) return undefined
  const [path] = splitQuery(id)
  const isAsWritten = SCRIPT.test(path) && readIfFile(path)?.text === text.replace(/^\ufeff/, '')
  const script = isAsWritten
    ? analyse(text, languageOf(path), context.scripts)
    : analyseOutput(id, text)

  const editor = new Editor(path, script)
  const inputs: Inputs[] = []
  for (const rewriter of interested) {
    const found = isAsWritten
      ? await rewriter.rewrite(editor, context)
      : await rewriteOutput(rewriter, editor, context)
    if (found) inputs.push(found)
  }
  const edited = editor.finish()
  const dependencies = inputs.flatMap(each => each.dependencies ?? [])
  return edited && { ...edited, dependencies, volatile: inputs.some(each => each.volatile) }
}

/** Tells the rewriters of a file that the bundler has kept from us, if they have work in it. */
export async function reportUnreached(
  rewriters: Rewriter[],
  reason: Diagnostic,
  context: Context,
): Promise<void> {
  const text = readIfFile(reason.path)?.text ?? ''
  for (const rewriter of rewriters.filter(({ mentions }) => mentions.test(text))) {
    const { result: hasWork, error } = await dryRun(rewriter, reason.path, context)
    if (error) throw new PrebakeError(error)
    if (hasWork) rewriter.missed?.(reason, context)
  }
}

/** Another compiler may or may not have stripped the types, whatever the id says. */
function analyseOutput(id: string, text: string): Script {
  const script = analyse(text, 'jsx')
  return script.fault ? analyse(text, /\.tsx(?:\?|$)/.test(id) ? 'tsx' : 'ts') : script
}

async function rewriteOutput(
  rewriter: Rewriter,
  editor: Editor,
  context: Context,
): Promise<Inputs | void> {
  const { result, warnings, error } = await attempt(context, quiet =>
    rewriter.rewrite(editor, quiet),
  )
  if (!error && warnings.length === 0) return result
  const written = await dryRun(rewriter, editor.source.path, context)
  if (error) throw new PrebakeError(placed(error, written.error ? [written.error] : []))
  for (const warning of warnings) context.warn(placed(warning, written.warnings))
  return result
}

/**
 * Takes the diagnostic that says the same of the file as written out of `candidates`. Where there
 * is none, the code frame has to do: the line numbers of the output mean nothing to the author.
 */
function placed(diagnostic: Diagnostic, candidates: Diagnostic[]): Diagnostic {
  const index = candidates.findIndex(({ message }) => message === diagnostic.message)
  return index < 0 ? { ...diagnostic, position: undefined } : candidates.splice(index, 1)[0]
}

/** Its result is whether the rewriter would change the file as written. */
function dryRun(rewriter: Rewriter, path: string, context: Context): Promise<Outcome<boolean>> {
  return attempt({ ...context, isDryRun: true }, async quiet => {
    const script = await scriptAsWritten(path, context)
    if (!script) return false
    const editor = new Editor(path, script)
    await rewriter.rewrite(editor, quiet)
    return editor.finish() !== undefined
  })
}

async function scriptAsWritten(path: string, { scripts }: Context): Promise<Script | undefined> {
  const file = readIfFile(path)
  if (file && SCRIPT.test(path)) return analyse(file.text, languageOf(path), scripts)
  if (!file || !/\.(?:vue|svelte|astro)$/.test(path)) return undefined
  const { componentScripts } = await import('../source/component.ts')
  const { source, language } = await componentScripts(file)
  return analyse(source.text, language, scripts)
}

interface Outcome<Result> {
  result?: Result
  warnings: Diagnostic[]
  error?: Diagnostic
}

/** Collects the diagnostics of `work` instead of reporting them. */
async function attempt<Result>(
  context: Context,
  work: (quiet: Context) => Promise<Result>,
): Promise<Outcome<Result>> {
  const warnings: Diagnostic[] = []
  try {
    return { result: await work({ ...context, warn: each => warnings.push(each) }), warnings }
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
