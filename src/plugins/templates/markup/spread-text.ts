// In `<input ${on ? 'disabled' : ''}>` the hole is a spread, which throws once it is given text.
import type { Node } from 'oxc-parser'
import { constantText, outcomesOf } from '../../source/expressions.ts'
import type { Problem } from './template.ts'
import { spreadHolesIn, type Tree } from './tree.ts'

/** The first value that is written as text, in a hole where an attribute's name would stand. */
export function findTextInSpread(tree: Tree, values: Node[]): Problem | undefined {
  for (const value of spreadHolesIn(tree).flatMap(hole => outcomesOf(values[hole]))) {
    const start = startOfText(value)
    if (start === undefined || constantText(value) === '') continue
    const [, name = 'name', equals] = /^\s*([\w:-]+)\s*(=)?/.exec(start) ?? []
    return {
      offset: value.start,
      message: `text cannot stand for an attribute, so this throws: write ${equals ? '' : '?'}${name}=\${…}`,
      hint: 'A hole among the attributes takes an object to spread.',
    }
  }
  return undefined
}

/** How an expression starts, where it is sure to give a string. */
function startOfText(node: Node): string | undefined {
  if (node.type === 'TemplateLiteral') return node.quasis[0].value.raw
  if (node.type === 'BinaryExpression' && node.operator === '+') return startOfText(node.left) ?? ''
  return constantText(node)
}
