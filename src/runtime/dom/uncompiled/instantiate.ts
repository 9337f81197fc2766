// One call of an uncompiled template. It takes the steps that the compiler would have written out.
import { joinerFor, STAGE, type Stage } from '../bindings.ts'
import { joinClass, joinStyle } from '../class-and-style.ts'
import { fillText } from '../content.ts'
import { choiceOf, chooseAgain, resetValue } from '../controls.ts'
import { prepareForeignName } from '../foreign-names.ts'
import { isHole, type Part } from '../markers.ts'
import { adopt, loadImages, upgrade } from '../page.ts'
import { setterNamed, spreadAttributes, spreadProperties, type Deferred } from '../spread.ts'
import { joinAttribute, joinText } from '../text.ts'
import { descendants, fragmentOfChildren } from '../tree.ts'
import type { Prepared, Step } from './prepare.ts'

const JOINERS = { joinAttribute, joinClass, joinStyle }

/** What is left of each spread between its two steps, by its element's position and its hole. */
type Spreads = Record<string, Deferred>

export function instantiate(template: Prepared, values: unknown[]): Element | DocumentFragment {
  const root = template.prototype.cloneNode(true) as Element | DocumentFragment
  const nodes = descendants(root, [root as ChildNode])
  const choices = template.selects.map(position => choiceOf(nodes[position] as Element))
  const { steps } = template
  const spreads: Spreads = {}
  let next = 0
  const runThrough = (last: Stage): void => {
    for (; next < steps.length && steps[next].stage <= last; next++) {
      run(steps[next], nodes[steps[next].position], values, spreads)
    }
  }
  runThrough(STAGE.attributes)
  adopt(root)
  if (template.hasImages) loadImages(root)
  runThrough(STAGE.content)
  choices.forEach(chooseAgain)
  if (template.hasCustomElements) upgrade(root)
  runThrough(STAGE.choice)
  return template.isWrapped ? fragmentOfChildren(root) : root
}

function run(step: Step, node: Node, values: unknown[], spreads: Spreads): void {
  const element = node as Element
  switch (step.kind) {
    case 'text':
      return fillText(node as Text, resolve(step.parts, values))
    case 'comment':
      node.nodeValue = joinText(resolve(step.parts, values))
      return
    case 'binding': {
      const parts = resolve(step.parts, values)
      const value = parts.length === 1 ? parts[0] : JOINERS[joinerFor(step)](parts, step.name)
      return setterNamed(step.setter)(element, step.name, value)
    }
    case 'spreadAttributes':
      spreads[`${step.position} ${step.hole}`] = spreadAttributes(
        element,
        values[step.hole],
        step.host.name,
        step.host.isForeign ? prepareForeignName : undefined,
      )
      return
    case 'spreadProperties':
      return spreadProperties(element, spreads[`${step.position} ${step.hole}`])
    case 'resetValue':
      return resetValue(element)
  }
}

function resolve(parts: Part[], values: unknown[]): unknown[] {
  return parts.map(part => (isHole(part) ? values[part] : part))
}
