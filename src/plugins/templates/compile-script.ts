import MagicString from 'magic-string'
import type { Program } from 'oxc-parser'
import type { Compiled } from '../feature.ts'
import { diagnosticAt, type Warn } from '../source/diagnostic.ts'
import { keepScript } from '../source/kept-scripts.ts'
import { mapOfEdits } from '../source/map.ts'
import { tryParseScript, type Language } from '../source/script.ts'
import type { Source } from '../source/source.ts'
import { report, type Compilation } from './compilation.ts'
import { dropUnusedImports } from './drop-imports.ts'
import { GeneratedModule, NAME_PREFIX } from './emit/module.ts'
import { addGenerated, replaceSite } from './rewrite.ts'
import { findSites, type Site } from './sites/find.ts'
import { findFunctionRequires, findImports, relevantPart } from './sites/imports.ts'
import { Origins } from './sites/origin.ts'
import { compileFacon } from './syntaxes/facon.ts'
import { compileFactoryCall } from './syntaxes/factory.ts'
import { compileHtml } from './syntaxes/html.ts'
import type { Replacement } from './syntaxes/replacement.ts'

/** Finds a script's templates, compiles each, and puts calls in their places. */
export async function compileScript(
  source: Source,
  language: Language,
  warn: Warn,
): Promise<Compiled | undefined> {
  if (source.text.includes(NAME_PREFIX)) return undefined
  const program = readProgram(source, language, warn)
  if (!program) return undefined

  const imports = findImports(program)
  const origins = new Origins(relevantPart(program, imports, source.text), source.text)
  const isTyped = language === 'ts' || language === 'tsx'
  const module = new GeneratedModule(isTyped)
  const code = new MagicString(source.text)
  const replaced: Site[] = []
  let templates = 0
  // The stand-ins are ES modules, with the function as their default export.
  for (const { end } of findFunctionRequires(origins, source.text)) code.appendLeft(end, '.default')
  for (const site of findSites(origins, source.text)) {
    const replacement = await compileSite(site, { source, module, warn })
    if (!replacement) continue
    replaceSite(code, site, replacement, isTyped)
    replaced.push(site)
    if (replacement.isTemplate) templates++
  }
  if (!code.hasChanged()) return undefined
  // In TypeScript the calls' types still need the imports, and its compiler drops them.
  if (!isTyped) dropUnusedImports(code, origins.program, imports, replaced)
  addGenerated(code, program, module, imports.length > 0 ? 'module' : 'commonjs')
  return { code: code.toString(), map: () => mapOfEdits(code, source), templates }
}

async function compileSite(site: Site, compilation: Compilation): Promise<Replacement | undefined> {
  switch (site.syntax) {
    case 'html':
    case 'svg':
      return compileHtml(site, compilation)
    case 'facon':
      return compileFacon(site, compilation)
    case 'saxt': {
      // Most apps have no such call, and need not load saxt's reader and sax.
      const { compileSaxtCall } = await import('./syntaxes/saxt-call.ts')
      return compileSaxtCall(site, compilation)
    }
    case 'factory':
      return compileFactoryCall(site.node, site.method, compilation)
    case 'tagMethod':
      report(compilation, {
        offset: site.node.start,
        message: `there is no ${site.name}`,
        hint: 'The tag itself gives a node: a lone root element, or else a fragment.',
      })
      return undefined
  }
}

/** A later loader may know syntax that oxc does not, and the bundler reports what nobody knows. */
function readProgram(source: Source, language: Language, warn: Warn): Program | undefined {
  // Nothing here reads a type, and the tree is quicker to build and to walk without them.
  const parsed = tryParseScript(source.text, language, 'js')
  if ('program' in parsed) {
    keepScript(source.text, language, parsed)
    return parsed.program
  }
  const message = `this file's templates are not compiled: ${parsed.message}`
  warn(diagnosticAt(source, parsed.offset, message, parsed.hint))
  return undefined
}
