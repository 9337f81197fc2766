import { report, reportUncompiled, type Compilation } from '../compilation.ts'
import { emitInstance } from '../emit/instance.ts'
import { call, chain, list, quote } from '../emit/literal.ts'
import { findBrokenSyntax, findDoubt } from '../markup/doubts.ts'
import { fitHoles } from '../markup/fits.ts'
import { findObstacle } from '../markup/obstacles.ts'
import { parseTemplate } from '../markup/parse.ts'
import { findSteeringHole } from '../markup/steering.ts'
import { planFragment } from '../plan/nodes.ts'
import { planReferences } from '../plan/references.ts'
import type { TagSite } from '../sites/find.ts'
import { templateOfLiteral } from '../sites/literal.ts'
import type { Replacement } from './replacement.ts'
import { replaceTagged, valueNames } from './tagged.ts'

/** A string is markup here, so each call tests its values, and parses where one is not plain. */
export function compileFacon(
  { node: site, isCollected }: TagSite,
  compilation: Compilation,
): Replacement | undefined {
  const { source, module } = compilation
  const template = templateOfLiteral(site.quasi, source)
  const draft = parseTemplate(template)
  const steering = findSteeringHole(draft)
  const { tree, fits } = fitHoles(draft)
  // A value that steers the parser may well supply what seems to be missing.
  report(compilation, steering ? findBrokenSyntax(tree) : findDoubt(tree))
  const obstacle = steering ?? findObstacle(tree)
  if (obstacle) return reportUncompiled(compilation, obstacle)

  const values = valueNames(site)
  const statements = values.map(value => `${value} = ${call(module.dom('settle'), value)};`)
  if (values.length > 0) {
    const tests = values.map((value, hole) => call(module.dom(fits[hole]), value))
    const parsed = call(module.dom('facon'), list(template.strings.map(quote)), ...values)
    statements.push(`if (!${chain(tests, '&&')}) return ${parsed};`)
  }
  const plan = planFragment(tree.roots)
  if (isCollected) planReferences(plan)
  statements.push(emitInstance(plan, 'plain', module))
  return replaceTagged(site, statements.join(' '), module)
}
