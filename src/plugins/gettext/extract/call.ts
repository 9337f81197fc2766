import type { CallExpression, Node, TaggedTemplateExpression } from 'oxc-parser'
import type { Finding } from './finding.ts'
import type { Keywords, Signature } from './keywords.ts'

/** What a call holds, if it is a call of a keyword. */
export function readCall(call: CallExpression, keywords: Keywords): Finding | undefined {
  const keyword = keywordIn(call.callee, keywords)
  if (!keyword) return undefined
  const { name, offset, signature } = keyword
  return { offset, notes: [], ...readArguments(call, name, signature) }
}

/** A warning for a keyword that is used as a template tag. */
export function readTag(
  { tag }: TaggedTemplateExpression,
  keywords: Keywords,
): Finding | undefined {
  const keyword = keywordIn(tag, keywords)
  if (!keyword) return undefined
  const message = `${keyword.name} is used as a tag here, so its text is not extracted`
  const hint = `Call it: ${keyword.name}('…').`
  return { offset: keyword.offset, notes: [], problem: { message, hint } }
}

/** A warning for `import { $gettext as t }`, `const t = $gettext` and the like, which hide calls. */
export function readRenaming(original: Node, local: Node, keywords: Keywords): Finding | undefined {
  const keyword = keywordIn(original, keywords)
  if (!keyword || local.type !== 'Identifier' || keywords.signatures.has(local.name))
    return undefined
  const message = `${keyword.name} is renamed to ${local.name}, whose calls are not extracted`
  const hint = `Keep the name, or add ${local.name} to the keywords.`
  return { offset: keyword.offset, notes: [], problem: { message, hint } }
}

/** The longest keyword that an expression ends in, and the offset of its last name. */
function keywordIn(
  expression: Node,
  { signatures }: Keywords,
): { name: string; offset: number; signature: Signature } | undefined {
  const path = pathOf(expression)
  for (let from = 0; from < path.length; from++) {
    const name = path
      .slice(from)
      .map(step => step.name)
      .join('.')
    const signature = signatures.get(name)
    if (signature) return { name, offset: path.at(-1)!.offset, signature }
  }
  return undefined
}

/** NUL ends a string and EOT a context in gettext's formats; half a surrogate pair has no bytes. */
// oxlint-disable-next-line no-control-regex
const UNSTORABLE = /[\0\x04\p{Surrogate}]/u

const PART_NAMES = { context: 'context', id: 'message', plural: 'plural' } as const

function readArguments(
  call: CallExpression,
  name: string,
  signature: Signature,
): Pick<Finding, 'message' | 'problem'> {
  const message: Finding['message'] = { id: '' }
  for (const part of ['context', 'id', 'plural'] as const) {
    const index = signature[part]
    if (index === undefined) continue
    const refuse = (reason: string, hint?: string): Pick<Finding, 'problem'> => ({
      problem: {
        message: `the ${PART_NAMES[part]} of this ${name} call ${reason}, so it is not extracted`,
        hint,
      },
    })
    const spread = call.arguments.slice(0, index).some(({ type }) => type === 'SpreadElement')
    if (!spread && index >= call.arguments.length) return refuse('is missing')
    const text = spread ? undefined : constantText(call.arguments[index])
    if (text === undefined) {
      const hint =
        'Write it out, with %{name} for what varies, or put a prebake-ignore comment above.'
      return refuse('is not a constant string', hint)
    }
    if (text === '' && part !== 'context') return refuse('is empty')
    if (UNSTORABLE.test(text)) return refuse('has a character that no catalog can hold')
    message[part] = text
  }
  return { message }
}

/** The value of string literals, and of what `+` and template literals make of them. */
function constantText(expression: Node): string | undefined {
  const node = unwrap(expression)
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined
  let parts: (string | undefined)[]
  if (node.type === 'BinaryExpression' && node.operator === '+') {
    parts = [constantText(node.left), constantText(node.right)]
  } else if (node.type === 'TemplateLiteral') {
    parts = node.quasis.flatMap(({ value, tail }, index) => [
      value.cooked!,
      tail ? '' : constantText(node.expressions[index]),
    ])
  } else {
    return undefined
  }
  return parts.includes(undefined) ? undefined : parts.join('')
}

/** The names that end a callee: `this.i18n?.['t']` gives `i18n` and `t`. */
function pathOf(callee: Node): { name: string; offset: number }[] {
  const node = unwrap(callee)
  if (node.type === 'Identifier') return [{ name: node.name, offset: node.start }]
  if (node.type === 'SequenceExpression') return pathOf(node.expressions.at(-1)!)
  if (node.type !== 'MemberExpression') return []
  const name = node.computed ? constantText(node.property) : node.property.name
  const offset = node.property.start + (node.computed ? 1 : 0)
  return name === undefined ? [] : [...pathOf(node.object), { name, offset }]
}

/** Looks through what leaves a value as it is. */
function unwrap(node: Node): Node {
  switch (node.type) {
    case 'ChainExpression':
    case 'TSAsExpression':
    case 'TSInstantiationExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
      return unwrap(node.expression)
    default:
      return node
  }
}
