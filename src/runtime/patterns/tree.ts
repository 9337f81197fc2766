import { Alphabet } from './alphabet.ts'
import { Ranking } from './ranking.ts'
import { SuffixArray } from './suffix-array.ts'

export declare namespace PartialPatternTree {
  /** A part of a name: text, or a regex that starts with `^`. */
  type Token = string | RegExp
  /** A name, such as `['Order ID', /^\d+/]`. */
  type Sequence = readonly Token[]
}

/** A name, and the value that it finds. */
export type SequenceValuePair<T> = readonly [name: PartialPatternTree.Sequence, value: T]

/**
 * Finds values by any part of their names, where a name mixes text and regexes.
 *
 * @example
 * const commands = new PartialPatternTree([
 *   [['Order ID', /^\d+/], 'order'],
 *   [['Folder'], 'folder'],
 * ])
 * commands.search('der') // ['order', 'folder']
 * commands.search('ID42') // ['order']
 */
export class PartialPatternTree<T> {
  readonly #alphabet = new Alphabet()
  readonly #values: T[] = []
  readonly #valueIds = new Map<T, number>()
  /** Each is more than twice the size of the next, so there are few. */
  readonly #indexes: SuffixArray[] = []
  /** The names that were added since the last query. */
  #unindexed = { symbols: [] as number[], valueIds: [] as number[] }
  #ranking: Ranking | undefined

  /** Takes `[name, value]` pairs, in one list or as separate arguments. */
  constructor(pairs?: Iterable<SequenceValuePair<T>>)
  constructor(...pairs: SequenceValuePair<T>[])
  constructor(...given: unknown[]) {
    const pairs = given.length > 1 || startsWithName(given[0]) ? given : (given[0] ?? [])
    this.addSequences(pairs as Iterable<SequenceValuePair<T>>)
  }

  /**
   * Adds a name. A value may have any number of names.
   * @throws {TypeError} if a regex part does not start with `^`.
   */
  addSequence(pair: SequenceValuePair<T>): void {
    checkPair(pair)
    const [name, value] = pair
    if (!this.#valueIds.has(value)) this.#valueIds.set(value, this.#values.push(value) - 1)
    this.#alphabet.spell(name, this.#unindexed.symbols)
    this.#unindexed.valueIds.push(this.#valueIds.get(value)!)
    this.#ranking = undefined
  }

  /** Adds each of the names, as `addSequence` does. */
  addSequences(pairs: Iterable<SequenceValuePair<T>>): void {
    for (const pair of pairs) this.addSequence(pair)
  }

  /**
   * The distinct values with a name that contains `query`, in the same letter case. Those whose
   * names match nearest their start come first, and equals keep the order in which they were added.
   */
  search(query: string): T[] {
    checkQuery(query)
    this.optimize()
    const ranking = (this.#ranking ??= new Ranking(this.#values.length))
    for (const index of this.#indexes) {
      for (const node of index.find(query, this.#alphabet)) index.report(node, ranking)
    }
    return ranking.take(this.#values)
  }

  /** Whether `search(query)` would find anything. It does not collect the values. */
  has(query: string): boolean {
    checkQuery(query)
    this.optimize()
    return this.#indexes.some(index => index.find(query, this.#alphabet).length > 0)
  }

  /** Indexes the names now, which otherwise the next query does. More can still be added. */
  optimize(): void {
    if (this.#unindexed.valueIds.length === 0) return
    let symbols: Int32Array = new Int32Array(this.#unindexed.symbols)
    let valueIds: Int32Array = new Int32Array(this.#unindexed.valueIds)
    // New names absorb only the indexes of about their own size. So a name is sorted again a
    // logarithmic number of times, even where adding and searching take turns.
    while ((this.#indexes.at(-1)?.symbols.length ?? Infinity) <= 2 * symbols.length) {
      const absorbed = this.#indexes.pop()!
      symbols = concatenate(absorbed.symbols, symbols)
      valueIds = concatenate(absorbed.valueIds, valueIds)
    }
    this.#indexes.push(new SuffixArray(symbols, valueIds))
    this.#unindexed = { symbols: [], valueIds: [] }
  }
}

/** Tells a pair from a list of pairs: a name is an array too, but never holds one. */
function startsWithName(given: unknown): boolean {
  return Array.isArray(given) && Array.isArray(given[0]) && !Array.isArray(given[0][0])
}

function checkPair(pair: unknown): void {
  if (!Array.isArray(pair) || !Array.isArray(pair[0])) {
    throw new TypeError("Expected a [name, value] pair whose name is an array, as in [['page'], 1]")
  }
  for (const part of pair[0]) {
    if (typeof part === 'string' || (part instanceof RegExp && part.source[0] === '^')) continue
    throw new TypeError(`A name's part must be a string or a regex that starts with ^, not ${part}`)
  }
}

function checkQuery(query: unknown): void {
  if (typeof query !== 'string') throw new TypeError(`A query must be a string, not ${query}`)
}

function concatenate(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length)
  both.set(first)
  both.set(second, first.length)
  return both
}
