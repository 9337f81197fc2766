// Values that mean something in lit, htl or JSX, and that `html` would take in another way.
import type { Node, TaggedTemplateExpression } from 'oxc-parser'
import type { Alias } from '../../source/analysis/flow.ts'
import { findImports } from '../../source/analysis/imports.ts'
import type { Script } from '../../source/analysis/script.ts'
import { keyName, outcomesOf, propertiesOf } from '../../source/expressions.ts'
import type { Problem } from '../markup/template.ts'

const LIT_MODULES = /^lit(?:-html|-element)?(?:\/|$)/

export function findForeignValues({ quasi }: TaggedTemplateExpression, script: Script): Problem[] {
  const fromLit = findImports(script, LIT_MODULES).flatMap(({ flow }) => flow.aliases)
  return quasi.expressions.flatMap((expression, hole) => {
    const attribute =
      /([^\s"'<>/=]+)=["']?$/.exec(quasi.quasis[hole].value.raw.slice(-80))?.[1] ?? ''
    return outcomesOf(expression).flatMap(
      value =>
        litValue(value, fromLit) ??
        (/^(@|on)/.test(attribute) ? unboundMethod(value, script) : undefined) ??
        (attribute === 'style' ? unitlessLength(value) : undefined) ??
        [],
    )
  })
}

const AWAIT_IT = 'Await the value first, or replace a placeholder when it arrives.'
const PASS_IT = 'Pass the value itself.'

/** What to do in place of each of lit's exports that only lit can render. */
const LIT_HINTS: Record<string, string> = {
  asyncAppend: AWAIT_IT,
  asyncReplace: AWAIT_IT,
  cache: PASS_IT,
  classMap: 'Pass the object itself.',
  guard: 'Call the function yourself.',
  ifDefined: 'Pass the value itself: undefined leaves an attribute out.',
  keyed: PASS_IT,
  live: PASS_IT,
  noChange: 'Write null.',
  nothing: 'Write null.',
  ref: 'Write ref="name", and call collect() on the result.',
  repeat: 'Write items.map(…).',
  styleMap: 'Pass the object itself.',
  templateContent: 'Pass template.content.cloneNode(true).',
  unsafeHTML: 'Write raw(markup).',
  unsafeSVG: 'Write raw(markup).',
  until: AWAIT_IT,
}

/** The name of lit's export, where the node is a variable that holds one or a member of its module. */
function litExportOf(node: Node, fromLit: Alias[]): string | undefined {
  const name = node.type === 'MemberExpression' ? node.object : node
  const alias = fromLit.find(({ variable }) => variable.reads.includes(name))
  return alias && (alias.path[0] ?? keyName(node))
}

function litValue(value: Node, fromLit: Alias[]): Problem | undefined {
  const name = litExportOf(value.type === 'CallExpression' ? value.callee : value, fromLit)
  if (!name) return undefined
  const separator = name === 'join' && value.type === 'CallExpression' && value.arguments[1]
  if (separator && separator.type === 'TaggedTemplateExpression') {
    return {
      offset: separator.start,
      message: 'this separator is one node, so it shows only before the last item',
      hint: 'Pass a function that makes it: () => html`…`.',
    }
  }
  if (!Object.hasOwn(LIT_HINTS, name)) return undefined
  return {
    offset: value.start,
    message: `${name} works only in lit's templates`,
    hint: LIT_HINTS[name],
  }
}

/** lit calls a listener with its component as `this`. The DOM calls it with the element. */
function unboundMethod(value: Node, script: Script): Problem | undefined {
  if (value.type !== 'MemberExpression' || value.object.type !== 'ThisExpression') return undefined
  const name = keyName(value)
  const members = script.ancestorsOf(value).find(each => each.type === 'ClassBody')?.body
  const method = members?.find(
    member =>
      member.type === 'MethodDefinition' &&
      member.kind === 'method' &&
      // A decorator may bind it.
      member.decorators.length === 0 &&
      keyName(member) === name,
  )
  if (
    !name ||
    !method ||
    !/\bthis\b/.test(script.textOf(method)) ||
    script.text.includes(`${name}.bind(`)
  )
    return undefined
  return {
    offset: value.start,
    message: `as a listener, ${name} gets the element as this, and not your object`,
    hint: `Write event => this.${name}(event).`,
  }
}

const LENGTH =
  /^((min|max)-?)?(width|height)$|^(top|right|bottom|left|inset|gap|margin.*|padding.*|font-?size|border-?(radius|width))$/i

/** React adds `px` to a number. CSS drops the declaration. */
function unitlessLength(value: Node): Problem | undefined {
  for (const [name, node] of propertiesOf(value).entries) {
    const length = node.type === 'Literal' && node.value
    if (typeof length !== 'number' || length === 0 || !LENGTH.test(name)) continue
    const message = `${name} needs a unit, so the browser drops it`
    return { offset: node.start, message, hint: `Write '${length}px'.` }
  }
  return undefined
}
