import { findImports, type Import } from '../source/analysis/imports.ts'
import { diagnosticAt, type Warn } from '../source/diagnostic.ts'
import type { Editor } from '../source/editor.ts'
import { report, type Compilation } from './compilation.ts'
import { GeneratedModule, NAME_PREFIX } from './emit/module.ts'
import { replaceSite } from './rewrite.ts'
import { findFunctionRequires, findSites, TEMPLATE_MODULES, type Site } from './sites/find.ts'
import { compileFacon } from './syntaxes/facon.ts'
import { compileFactoryCall } from './syntaxes/factory.ts'
import { compileHtml } from './syntaxes/html.ts'
import type { Replacement } from './syntaxes/replacement.ts'

const NOT_COMPILED = "this file's templates are not compiled"

/** The helpers that TypeScript, Babel, SWC, Oxc and esbuild put in place of a tagged template. */
const LOWERED_TEMPLATE = /templateObject|TemplateObject|\b__template\(/

/** Finds a script's templates, compiles each, and puts calls in their places. Gives their number. */
export async function compileScript(editor: Editor, warn: Warn): Promise<number> {
  const { script, source } = editor
  if (source.text.includes(NAME_PREFIX)) return 0
  // A later loader may know syntax that oxc does not, and the bundler reports what nobody knows.
  if (script.fault) {
    const { offset, message, hint } = script.fault
    warn(diagnosticAt(source, offset, `${NOT_COMPILED}: ${message}`, hint))
  }

  const imports = findImports(script, TEMPLATE_MODULES)
  const sites = findSites(script, imports)
  if (sites.some(({ syntax }) => syntax === 'tagCall') && LOWERED_TEMPLATE.test(source.text)) {
    const message = `${NOT_COMPILED}: an earlier compiler has turned them into ES5 calls`
    warn({ path: source.path, message, hint: 'Set its target to ES2015 or later.' })
  }

  const module = new GeneratedModule(script.isTyped)
  let templates = 0
  for (const site of sites) {
    const replacement = await compileSite(site, { source, module, warn })
    if (replacement) replaceSite(editor, site.node, replacement)
    if (replacement?.isTemplate) templates++
  }
  updateImports(editor, imports, module)
  if (module.declarations.length > 0) editor.append(module.declarations.join(' '))
  return templates
}

function updateImports(editor: Editor, imports: Import[], module: GeneratedModule): void {
  const { script } = editor
  const helpers = module.imports(script.isCommonJs ? 'commonjs' : 'module')
  if (helpers) editor.prepend(helpers)
  // In TypeScript the calls' types still need the imports, and JSX calls its factory without naming it.
  const mayDrop =
    helpers && !script.isTyped && !script.nodes.some(({ type }) => type.startsWith('JSX'))
  const kept = imports.filter(found => !mayDrop || !editor.dropUnused(found, () => true))
  // The stand-ins are ES modules, with the function as their default export.
  for (const { end } of findFunctionRequires(kept))
    editor.overwrite({ start: end, end }, '.default')
}

async function compileSite(site: Site, compilation: Compilation): Promise<Replacement | undefined> {
  switch (site.syntax) {
    case 'html':
    case 'svg':
    case 'mathml':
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
    case 'tagCall':
      return undefined
  }
}
