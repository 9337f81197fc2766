import { byStage, joinerFor, STAGE, type Stage } from '../../../runtime/dom/bindings.ts'
import { isHole, wrapperOf, type Part, type TagName } from '../../../runtime/dom/markers.ts'
import { MATHML_NAMESPACE, SVG_NAMESPACE } from '../markup/elements.ts'
import { locateHole, type Template } from '../markup/template.ts'
import { isCustomElement } from '../markup/tree.ts'
import { elementsOf, type Planned, type Step } from '../plan/nodes.ts'
import { mayLoadImage, needsInertDocument } from './home-document.ts'
import { call, list, quote, valueName } from './literal.ts'
import type { DomHelper, GeneratedModule } from './module.ts'
import { emitPrototype } from './prototype.ts'
import { planWalk, type Walk } from './walk.ts'

/** Whose result to give. facon's stays in an inert document, and the others' belongs to the page. */
export type Flavour = TagName | 'facon'

/**
 * Statements that clone a plan's prototype, fill it from the variables that `valueName` gives, and
 * return it. Every node is reached before any is filled, because filling moves siblings.
 */
export function emitInstance(
  plan: Planned,
  template: Template,
  flavour: Flavour,
  module: GeneratedModule,
): string {
  const elements = elementsOf(plan)
  const joinsPage = flavour !== 'facon'
  const startsInPage = joinsPage && !elements.some(needsInertDocument)
  const isAdopted = joinsPage && !startsInPage
  // Inside its wrapper, `raw()` among the roots is parsed as SVG or MathML too.
  const wrapper = joinsPage && plan.kind === 'fragment' ? wrapperOf(flavour) : undefined
  const built = emitPrototype(plan, module)
  const prototype = wrapper ? emitWrapper(wrapper, built, module) : built

  const walk = planWalk(plan)
  const steps = walk.steps.toSorted(byStage)
  const mark: Mark = hole => (hole === undefined ? '' : module.at(locateHole(template, hole)))
  const emitStages = (...stages: Stage[]): string[] =>
    steps
      .filter(step => stages.includes(step.stage))
      .map(step => mark(firstHole(step)) + emitStep(step, flavour, mark, module))
  const variables = [
    `root = ${emitCached(prototype, startsInPage, module)}.cloneNode(true)`,
    ...walk.declarators,
    ...walk.selects.map(select => `${select}Choice = ${call(module.dom('choiceOf'), select)}`),
  ]
  const statements = [
    `var ${variables.join(', ')}`,
    ...emitStages(STAGE.attributes),
    ...(isAdopted ? [call(module.dom('adopt'), 'root')] : []),
    ...(isAdopted && elements.some(mayLoadImage) ? [call(module.dom('loadImages'), 'root')] : []),
    ...emitStages(STAGE.content),
    ...walk.selects.map(select => call(module.dom('chooseAgain'), `${select}Choice`)),
    ...(joinsPage && elements.some(isCustomElement) ? [call(module.dom('upgrade'), 'root')] : []),
    ...emitStages(STAGE.properties, STAGE.value, STAGE.choice),
    ...(wrapper ? [`root = ${call(module.dom('fragmentOfChildren'), 'root')}`] : []),
    `return ${emitResult(plan, walk, module)}`,
  ]
  return `${statements.join('; ')};`
}

function emitWrapper(name: 'svg' | 'math', content: string, module: GeneratedModule): string {
  const namespace = name === 'svg' ? SVG_NAMESPACE : MATHML_NAMESPACE
  return call(module.dom('namespaced'), quote(namespace), quote(name), '[]', list([content]))
}

/** An expression for the prototype, which is built by the first call. */
function emitCached(prototype: string, isInPage: boolean, module: GeneratedModule): string {
  const cache = module.uniqueName('prototype')
  module.declarations.push(`var ${cache}${module.annotation};`)
  const isReady = call(module.dom(isInPage ? 'isInPage' : 'isInert'), cache)
  const built = isInPage ? call(module.dom('adopt'), prototype) : prototype
  return `(${isReady} ? ${cache} : ${cache} = ${built})`
}

function emitResult(plan: Planned, { steps, references }: Walk, module: GeneratedModule): string {
  const result = call(module.dom(collectorFor(plan)), 'root')
  if (references.length === 0) return result
  const contents = steps.flatMap(step =>
    step.kind === 'children' || step.kind === 'text' ? step.parts : [],
  )
  return call(
    module.dom('withReferences'),
    result,
    emitReferences(references),
    list(contents.filter(isHole).map(valueName)),
  )
}

/** The object that `collect()` gives, in which a name that is used more than once has an array. */
function emitReferences(references: Walk['references']): string {
  const properties = Array.from(new Set(references.map(({ name }) => name)), name => {
    const variables = references
      .filter(other => other.name === name)
      .map(({ variable }) => variable)
    return `${quote(name)}: ${variables.length > 1 ? list(variables) : variables[0]}`
  })
  return `{ ${properties.join(', ')} }`
}

function collectorFor(root: Planned): DomHelper {
  if (root.kind !== 'element') return 'collectableFragment'
  return isCustomElement(root.element) ? 'collectableCustomElement' : 'collectableElement'
}

/** Maps the code that follows it to a hole, so that the stack of an error about a value points there. */
type Mark = (hole: number | undefined) => string

function firstHole(step: Step): number | undefined {
  if ('hole' in step) return step.hole
  return 'parts' in step ? step.parts.find(isHole) : undefined
}

function emitStep(
  step: Walk['steps'][number],
  flavour: Flavour,
  mark: Mark,
  module: GeneratedModule,
): string {
  const node = step.variable
  switch (step.kind) {
    case 'children':
    case 'text': {
      // facon refuses no value.
      const marksEach = flavour !== 'facon' && step.parts.filter(isHole).length > 1
      const items = step.parts.map(part =>
        marksEach && isHole(part)
          ? mark(part) + call(module.dom('itemsOf'), valueName(part), node)
          : emitPart(part),
      )
      const helper = module.dom(step.kind === 'children' ? 'fillElement' : 'fillText')
      return call(helper, node, items.length > 1 ? list(items) : items[0])
    }
    case 'comment':
      return `${node}.data = ${call(module.dom('joinText'), list(step.parts.map(emitPart)))}`
    case 'binding': {
      const { setter, parts } = step
      const name = quote(step.name)
      const items = parts.map(emitPart)
      const joiner = flavour === 'facon' ? 'joinText' : joinerFor(step)
      const joined = (): string =>
        call(module.dom(joiner), list(items), ...(joiner === 'joinAttribute' ? [name] : []))
      const isSafeUrl = setter === 'setUrl' && step.name !== 'values' && hasSafeStart(parts)
      const joinsToText =
        setter === 'setStyle'
          ? !mayHoldObject(parts)
          : /^set(Class|Word|Attribute|Flag|InputValue)$/.test(setter)
      const isText = isSafeUrl || (items.length > 1 && joinsToText)
      const value = items.length > 1 ? joined() : (items[0] ?? '""')
      return call(module.dom(isText ? 'setText' : setter), node, name, value)
    }
    case 'spreadAttributes': {
      const { name, isForeign } = step.host
      const parameters = [node, valueName(step.hole), quote(name)]
      if (isForeign) parameters.push(module.dom('prepareForeignName'))
      return `var ${node}Spread${step.hole} = ${call(module.dom(step.kind), ...parameters)}`
    }
    case 'spreadProperties':
      return call(module.dom(step.kind), node, `${node}Spread${step.hole}`)
    case 'resetValue':
      return call(module.dom(step.kind), node)
  }
}

function emitPart(part: Part): string {
  return isHole(part) ? valueName(part) : quote(part)
}

/** `joinStyle` takes an object only where a declaration may start. */
function mayHoldObject(parts: Part[]): boolean {
  return parts.some((part, index) => {
    const before = parts[index - 1] ?? ''
    return isHole(part) && (isHole(before) || /(^|;)\s*$/.test(before))
  })
}

/** A URL that starts with `/`, `#` or any letter but j cannot become a `javascript:` one. */
function hasSafeStart([first]: Part[]): boolean {
  return typeof first === 'string' && /^[!-~]/.test(first) && !/^j/i.test(first)
}
