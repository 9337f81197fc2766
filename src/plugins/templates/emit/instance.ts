import { attributeKind, type AttributeKind } from '../../../runtime/dom/attribute-kind.ts'
import { isHole, type Part } from '../../../runtime/dom/markers.ts'
import type { Fill, Planned } from '../plan/nodes.ts'
import { call, list, quote, valueName } from './literal.ts'
import type { DomHelper, GeneratedModule } from './module.ts'
import { emitPrototype } from './prototype.ts'
import { planWalk, type Walk } from './walk.ts'

/** `guarded` treats an attribute by its kind, as `html` does; `plain` sets its text and no more. */
export type AttributeRules = 'guarded' | 'plain'

const SETTERS: Record<AttributeKind, DomHelper> = {
  text: 'setAttribute',
  word: 'setWord',
  url: 'setUrl',
  listener: 'listen',
  srcdoc: 'setSrcdoc',
  muted: 'setMuted',
}

/**
 * Statements that clone a plan's prototype, fill it from the variables that `valueName` gives, and
 * return it. Every node is reached before any is filled, because filling moves siblings.
 */
export function emitInstance(
  plan: Planned,
  rules: AttributeRules,
  module: GeneratedModule,
): string {
  const cache = module.uniqueName('prototype')
  module.declarations.push(`var ${cache}${module.annotation};`)
  const clone = `(${cache} || (${cache} = ${emitPrototype(plan, module)})).cloneNode(true)`
  const walk = planWalk(plan)
  const choices = walk.selects.map(
    select => `${select}Choice = ${call(module.dom('choiceOf'), select)}`,
  )
  return [
    `var ${[`root = ${clone}`, ...walk.steps, ...choices].join(', ')};`,
    ...walk.fills.map(({ variable, fill }) => `${emitFill(variable, fill, rules, module)};`),
    ...walk.selects.map(select => `${call(module.dom('chooseAgain'), `${select}Choice`)};`),
    `return ${emitResult(plan, walk, module)};`,
  ].join(' ')
}

function emitResult(plan: Planned, { fills, references }: Walk, module: GeneratedModule): string {
  const finish = plan.kind === 'fragment' ? 'collectableFragment' : 'collectableElement'
  const result = call(module.dom(finish), 'root')
  if (references.length === 0) return result
  const contents = fills.flatMap(({ fill }) => (fill.kind === 'attribute' ? [] : fill.parts))
  return call(
    module.dom('withReferences'),
    result,
    list(references.map(({ name, variable }) => list([quote(name), variable]))),
    list(contents.filter(isHole).map(valueName)),
  )
}

function emitFill(
  node: string,
  fill: Fill,
  rules: AttributeRules,
  module: GeneratedModule,
): string {
  const { parts } = fill
  const items = parts.map(part => (isHole(part) ? valueName(part) : quote(part)))
  const joined = (): string => call(module.dom('joinText'), list(items))
  switch (fill.kind) {
    case 'comment':
      return `${node}.data = ${joined()}`
    case 'attribute': {
      const value = items.length > 1 ? joined() : (items[0] ?? '""')
      return call(module.dom(SETTERS[kindOf(fill, rules)]), node, quote(fill.name), value)
    }
    default: {
      const helper = module.dom(fill.kind === 'children' ? 'fillElement' : 'fillText')
      return call(helper, node, items.length > 1 ? list(items) : items[0])
    }
  }
}

function kindOf(fill: Fill & { kind: 'attribute' }, rules: AttributeRules): AttributeKind {
  const kind = attributeKind(fill.element, fill.name)
  if (kind === 'muted') return kind
  if (rules === 'plain' || !fill.parts.some(isHole)) return 'text'
  return kind === 'url' && fill.name !== 'values' && hasSafeStart(fill.parts) ? 'text' : kind
}

/** A URL that starts with `/`, `#` or any letter but j cannot become a `javascript:` one. */
function hasSafeStart([first]: Part[]): boolean {
  return typeof first === 'string' && /^[!-~]/.test(first) && !/^j/i.test(first)
}
