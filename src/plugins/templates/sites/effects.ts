// A bundler deletes a call that is marked as pure once nothing reads its result. That is right only
// where making the template does nothing else, and where the mark cannot be taken for another call's.
import type { Node } from 'oxc-parser'
import type { Script } from '../../source/analysis/script.ts'
import { LOADS_AT_ONCE } from '../markup/elements.ts'

/**
 * The parents that only store a value. Elsewhere the site may start a longer expression, and bundlers
 * take the mark in front of `f().click()` for that of the click.
 */
const STORES = /^(?:VariableDeclarator|ExportDefaultDeclaration|Property|ArrayExpression)$/

/** A custom element runs code when it is made, `<details>` may fire an event, and an image starts to load. */
const ACTING_MARKUP = new RegExp(
  `<(?:[a-z][^\\s/>]*-|(?:details|${[...LOADS_AT_ONCE].join('|')})\\b)|\\s(?:is|src)\\s*=`,
  'i',
)

/** Whether a bundler may delete a site whose result is not used. */
export function isDroppable(site: Node, script: Script): boolean {
  if (!STORES.test(script.parentOf(site).type)) return false
  if (site.type !== 'TaggedTemplateExpression') return true
  const { quasis, expressions } = site.quasi
  return (
    !quasis.some(({ value }) => ACTING_MARKUP.test(value.cooked ?? '')) &&
    expressions.every(expression => isInert(script.valueOf(expression)))
  )
}

/** Any other value may be a node, which the template would move, or a string that facon takes for markup. */
function isInert(value: Node): boolean {
  if (value.type === 'Literal') return !String(value.value).includes('<')
  return value.type.endsWith('FunctionExpression')
}
