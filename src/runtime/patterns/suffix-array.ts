import { END, isRegex, symbolOf, type Alphabet } from './alphabet.ts'
import type { Ranking } from './ranking.ts'
import { sortSuffixes } from './sort-suffixes.ts'

/*
 * Every suffix of every name, sorted. Suffixes that begin alike lie side by side, so a run of
 * slots is a node of the suffix tree, and binary search finds its branches. No node is stored.
 *
 *   names: ['ab', /^\d+/] and ['bc']
 *
 *   slot   suffix    skipped
 *    0     \d+       2
 *    1     a b \d+   0
 *    2     b \d+     1    ┐ the node "b": the query "b7" goes on by the regex branch,
 *    3     b c       0    ┘ and "bc" by the text branch
 *    4     c         1
 */

/** The slots from `from` up to `to`, whose first `depth` symbols match `consumed` of the query. */
export interface Node {
  from: number
  to: number
  depth: number
  consumed: number
}

/** An immutable index of some names. */
export class SuffixArray {
  /** The spelling of each name, one after another. */
  readonly symbols: Int32Array
  /** By name: the number of its value. */
  readonly valueIds: Int32Array
  /** By slot: where in `symbols` the suffix starts. */
  readonly #positions: Int32Array
  /** By slot: the number of the value that the suffix finds. */
  readonly #finds: Int32Array
  /** By slot: how far into its name the suffix starts. */
  readonly #skipped: Int32Array

  constructor(symbols: Int32Array, valueIds: Int32Array) {
    const findsAt = new Int32Array(symbols.length)
    const skippedAt = new Int32Array(symbols.length)
    let longest = 0
    for (let position = 0, name = 0, skipped = 0; position < symbols.length; position++) {
      findsAt[position] = valueIds[name]
      skippedAt[position] = skipped++
      if (symbols[position] !== END) continue
      longest = Math.max(longest, skipped)
      skipped = 0
      name++
    }
    this.symbols = symbols
    this.valueIds = valueIds
    this.#positions = sortSuffixes(symbols, longest)
    this.#finds = this.#positions.map(position => findsAt[position])
    this.#skipped = this.#positions.map(position => skippedAt[position])
  }

  /** The nodes at which the whole of `query` is matched. */
  find(query: string, alphabet: Alphabet): Node[] {
    const found: Node[] = []
    const open: Node[] = [{ from: 0, to: this.#positions.length, depth: 0, consumed: 0 }]
    for (let node; (node = open.pop());) {
      if (node.consumed === query.length) {
        found.push(node)
      } else {
        this.#followRegexes(node, query, alphabet, open)
        this.#followText(node, query, open)
      }
    }
    return found
  }

  /** Enters the value of each suffix under a node into the ranking. */
  report({ from, to }: Node, ranking: Ranking): void {
    ranking.enter(this.#finds, this.#skipped, from, to)
  }

  #followRegexes(node: Node, query: string, alphabet: Alphabet, open: Node[]): void {
    const { depth, consumed } = node
    for (let from = node.from, to; from < node.to; from = to) {
      const symbol = this.#symbolAt(from, depth)
      if (!isRegex(symbol)) return
      to = this.#firstSlotWith(symbol + 1, from, node)
      const length = alphabet.matchLength(symbol, query.slice(consumed))
      if (length >= 0) open.push({ from, to, depth: depth + 1, consumed: consumed + length })
    }
  }

  #followText(node: Node, query: string, open: Node[]): void {
    const codePoint = query.codePointAt(node.consumed)!
    const from = this.#firstSlotWith(symbolOf(codePoint), node.from, node)
    const to = this.#firstSlotWith(symbolOf(codePoint) + 1, from, node)
    const consumed = node.consumed + (codePoint > 0xffff ? 2 : 1)
    if (from < to) open.push({ from, to, depth: node.depth + 1, consumed })
  }

  /** The node's first slot, at or after `from`, that goes on with `symbol` or a greater one. */
  #firstSlotWith(symbol: number, from: number, { to, depth }: Node): number {
    while (from < to) {
      const middle = (from + to) >>> 1
      if (this.#symbolAt(middle, depth) < symbol) from = middle + 1
      else to = middle
    }
    return from
  }

  #symbolAt(slot: number, depth: number): number {
    return this.symbols[this.#positions[slot] + depth]
  }
}
