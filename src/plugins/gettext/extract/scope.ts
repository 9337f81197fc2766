// Tells which expressions of a script are keywords.
import type { Node } from 'oxc-parser'
import type { Script } from '../../source/analysis/script.ts'
import { keyName, unwrap } from '../../source/expressions.ts'
import { RUNTIME_FUNCTIONS, type Keywords, type Signature } from './keywords.ts'
import type { RuntimeExports } from './runtime.ts'

/** What the names in a script mean. */
export interface Scope {
  script: Script
  keywords: Keywords
  runtime: RuntimeExports
}

export interface Keyword {
  /** As the script writes it. */
  name: string
  /** Of the last name in its path. */
  offset: number
  signatures: Signature[]
  /** True where it is known to be a function of our runtime. */
  isOurs: boolean
}

/** The function of our runtime that an expression gives, or the longest keyword that it ends in. */
export function keywordIn(expression: Node, { keywords, runtime }: Scope): Keyword | undefined {
  const path = pathOf(expression)
  const exported = runtime.exportOf(expression) ?? ''
  const { name: lastName, offset } = path.at(-1) ?? { name: exported, offset: expression.start }
  const ours = RUNTIME_FUNCTIONS.get(exported)
  if (ours) return { name: lastName, offset, signatures: [ours], isOurs: true }
  for (let from = 0; from < path.length; from++) {
    const name = path
      .slice(from)
      .map(step => step.name)
      .join('.')
    const signatures = keywords.signatures.get(name)
    if (signatures) return { name, offset, signatures, isOurs: false }
  }
  return undefined
}

/** The names that end a callee: `this.i18n?.['t']` gives `i18n` and `t`. */
function pathOf(callee: Node): { name: string; offset: number }[] {
  const node = unwrap(callee)
  if (node.type === 'Identifier') return [{ name: node.name, offset: node.start }]
  if (node.type !== 'MemberExpression') return []
  const name = keyName(node)
  const offset = node.property.start + (node.computed ? 1 : 0)
  return name === undefined ? [] : [...pathOf(node.object), { name, offset }]
}
