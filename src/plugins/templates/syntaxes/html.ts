import { isHole, splitMarked } from '../../../runtime/dom/markers.ts'
import {
  MISPLACED,
  misplacedInAttribute,
  opensEndTag,
  type Misplacement,
} from '../../../runtime/dom/misplaced.ts'
import { errorAt } from '../../source/diagnostic.ts'
import { report, reportUncompiled, type Compilation } from '../compilation.ts'
import { emitInstance } from '../emit/instance.ts'
import { findDoubt } from '../markup/doubts.ts'
import { findObstacle } from '../markup/obstacles.ts'
import { parseTemplate, withNodesIn } from '../markup/parse.ts'
import { locateHole } from '../markup/template.ts'
import { placesIn, type Tree } from '../markup/tree.ts'
import { planRoot } from '../plan/nodes.ts'
import { planReferences } from '../plan/references.ts'
import type { TagSite } from '../sites/find.ts'
import { templateOfLiteral } from '../sites/literal.ts'
import type { Replacement } from './replacement.ts'
import { replaceTagged } from './tagged.ts'

export function compileHtml(
  { node: site, isCollected }: TagSite,
  compilation: Compilation,
): Replacement | undefined {
  const { source, module } = compilation
  const draft = parseTemplate(templateOfLiteral(site.quasi, source))
  const textPlaces = placesIn(draft).filter(({ node }) => node.kind === 'text')
  const nodeHoles = new Set(textPlaces.map(({ hole }) => hole))
  const tree = withNodesIn(draft, nodeHoles)

  const misplaced = findMisplaced(draft)
  if (misplaced) {
    const { hole, how } = misplaced
    throw errorAt(source, locateHole(draft.template, hole), MISPLACED[how], HINTS[how])
  }
  report(compilation, findDoubt(tree))
  const obstacle = findObstacle(tree)
  if (obstacle) return reportUncompiled(compilation, obstacle)
  const plan = planRoot(tree.roots)
  if (isCollected) planReferences(plan)
  return replaceTagged(site, emitInstance(plan, 'guarded', module), module)
}

const HINTS: Record<Misplacement, string> = {
  tagName: 'Use factory.build(tag) for an element whose name is known only at run time.',
  attributeName:
    'Write name=${value}: false leaves the attribute out. Or look for an unclosed quote before it.',
  is: 'Use factory.build(tag, { is }) for an element whose kind is known only at run time.',
  script: 'Pass data in a data- attribute of another element.',
  handler: 'Give the attribute a function, as in onclick=${() => select(id)}.',
}

function findMisplaced(draft: Tree): { hole: number; how: Misplacement } | undefined {
  const holeIn = (text: string): number | undefined => splitMarked(text).find(isHole)
  for (const { name, attributes } of draft.elements) {
    const hole = holeIn(name)
    if (hole !== undefined) return { hole, how: 'tagName' }
    for (const attribute of attributes) {
      const how = misplacedInAttribute(name, attribute.name, attribute.parts)
      if (how) return { hole: holeIn(attribute.name) ?? attribute.parts.find(isHole)!, how }
    }
  }
  const places = placesIn(draft)
  const inScript = places.find(
    ({ node }) => node.kind !== 'element' && node.parent?.name === 'script',
  )
  if (inScript) return { hole: inScript.hole, how: 'script' }
  const placed = new Set(places.map(({ hole }) => hole))
  const hole = draft.template.strings
    .slice(0, -1)
    .findIndex((text, index) => !placed.has(index) && opensEndTag(text))
  return hole < 0 ? undefined : { hole, how: 'tagName' }
}
