import { attributeKind } from '../../../runtime/dom/attribute-kind.ts'
import { STAGE } from '../../../runtime/dom/bindings.ts'
import type { Bind } from '../../../runtime/dom/plan-attributes.ts'
import { report, reportBailOut, type Compilation } from '../compilation.ts'
import { emitInstance } from '../emit/instance.ts'
import { call, chain, list, quote } from '../emit/literal.ts'
import { findBrokenSyntax, findWarning } from '../markup/warnings.ts'
import { fitHoles } from '../markup/fits.ts'
import { findBailOut } from '../markup/bail-outs.ts'
import { parseTemplate } from '../markup/parse.ts'
import { findStructuralHole } from '../markup/structural-holes.ts'
import { planFragment } from '../plan/nodes.ts'
import { planReferences } from '../plan/references.ts'
import type { TagSite } from '../sites/find.ts'
import { templateOfLiteral } from '../sites/literal.ts'
import type { Replacement } from './replacement.ts'
import { replaceTagged, valueNames } from './tagged.ts'

/** facon guards nothing: an attribute gets the text of its value, as the parser would give it. */
const bindText: Bind = (host, { name }) => ({
  setter: attributeKind(host.name, name) === 'muted' ? 'setMuted' : 'setText',
  name,
  stage: STAGE.attributes,
})

/** A string is markup here, so each call tests its values, and parses where one is not plain. */
export function compileFacon(
  { node: site, isCollected }: TagSite,
  compilation: Compilation,
): Replacement | undefined {
  const { source, module } = compilation
  const template = templateOfLiteral(site.quasi, source)
  const draft = parseTemplate(template)
  const structural = findStructuralHole(draft)
  const { tree, fits } = fitHoles(draft)
  // A value in a structural hole may well supply what seems to be missing.
  report(compilation, structural ? findBrokenSyntax(tree) : findWarning(tree))
  const bailOut = structural ?? findBailOut(tree)
  if (bailOut) return reportBailOut(compilation, bailOut)

  const values = valueNames(site)
  const statements = values.map(value => `${value} = ${call(module.dom('settle'), value)};`)
  if (values.length > 0) {
    const tests = values.map((value, hole) => call(module.dom(fits[hole]), value))
    const parsed = call(module.dom('facon'), list(template.strings.map(quote)), ...values)
    statements.push(`if (!${chain(tests, '&&')}) return ${parsed};`)
  }
  const plan = planFragment(tree.roots, bindText)
  if (isCollected) planReferences(plan)
  statements.push(emitInstance(plan, template, 'facon', module))
  return replaceTagged(site, statements.join(' '), module)
}
