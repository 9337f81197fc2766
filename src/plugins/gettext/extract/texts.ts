// The texts that a call's arguments may have. `$ngettext(big ? 'City' : 'Town', big ? 'Cities' : 'Towns')`
// gives
//
//     big ─┬─ true ─── City, Cities
//          └─ false ── Town, Towns
import type { ConditionalExpression, LogicalExpression, Node } from 'oxc-parser'
import type { Script } from '../../source/analysis/script.ts'
import { constantText, unwrap } from '../../source/expressions.ts'

type Fork = ConditionalExpression | LogicalExpression

/** One outcome, or a fork in the code with a choice on each side. */
export type Choice<Outcome> =
  | { outcome: Outcome }
  | { fork: Fork; sides: [Choice<Outcome>, Choice<Outcome>] }

/** A text for each expression, or nothing where that is known only at run time. */
export type Texts = (string | undefined)[]

/** Each independent condition doubles the number of outcomes. */
const MAX_FORKS = 255

/** @param isRepeatable Whether a condition gives the same wherever the expressions repeat it. */
export function readTexts(
  expressions: Node[],
  script: Script,
  isRepeatable: (test: Node) => boolean = () => true,
): Choice<Texts> {
  const keyOf = (fork: Fork): string | Node =>
    fork.type === 'ConditionalExpression' && isRepeatable(fork.test)
      ? script.textOf(fork.test)
      : fork
  let forks = 0

  function choose(taken: Map<string | Node, number>): Choice<Texts> {
    let open: Fork | undefined
    function follow(expression: Node): Node {
      const node = unwrap(expression)
      if (node.type !== 'ConditionalExpression' && node.type !== 'LogicalExpression') return node
      const side = taken.get(keyOf(node))
      if (side !== undefined) return follow(sidesOf(node)[side])
      open ??= node
      return node
    }
    const outcome = expressions.map(expression => constantText(expression, follow))
    const fork = open
    if (!fork || ++forks > MAX_FORKS) return { outcome }
    const take = (side: number): Choice<Texts> => choose(new Map(taken).set(keyOf(fork), side))
    return { fork, sides: [take(0), take(1)] }
  }
  return choose(new Map())
}

function sidesOf(fork: Fork): Node[] {
  return fork.type === 'LogicalExpression'
    ? [fork.left, fork.right]
    : [fork.consequent, fork.alternate]
}

export function outcomesIn<Outcome>(choice: Choice<Outcome>): Outcome[] {
  return 'outcome' in choice ? [choice.outcome] : choice.sides.flatMap(outcomesIn)
}

/** A fork that is reached in several ways is listed once for each. */
export function forksIn(choice: Choice<unknown>): Fork[] {
  return 'outcome' in choice ? [] : [choice.fork, ...choice.sides.flatMap(forksIn)]
}
