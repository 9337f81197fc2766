import type { ModeBits } from '../text/match.ts'
import type { Clause } from '../text/query.ts'
import { KEYS_PER_PAGE, shardName, type Manifest } from './format.ts'
import { rangeOf, type Dictionary } from './lookup.ts'
import { countBefore, type TermShard } from './postings.ts'
import type { Root, Section, Sections, Shard } from './root.ts'
import { keep, type Accumulator, type Matches } from './scores.ts'

/** Gives each shard its value. */
export type FetchShards = (shards: Shard[]) => Promise<void>

/**
 * One call's view of an index whose files come on demand. Reading takes two steps: await a `load…`
 * method, which costs at most one round trip for each level of files, and then read synchronously.
 *
 *     await reader.loadTerms(clauses)       then   lookUp(reader, clause, visit)
 *     await reader.loadRows(section, rows)  then   reader.cell(section, row)
 */
export class IndexReader implements Dictionary<TermShard> {
  readonly manifest: Manifest
  readonly sections: Sections
  readonly accumulator: Accumulator
  readonly modes: (ModeBits | undefined)[]
  readonly #fetch: FetchShards

  constructor({ manifest, sections, accumulator }: Root, fetch: FetchShards) {
    this.manifest = manifest
    this.sections = sections
    this.accumulator = accumulator
    this.modes = manifest.fields.map(field => field.mode)
    this.#fetch = fetch
  }

  /** Loads every term that the clauses may match. */
  loadTerms(clauses: Clause[]): Promise<void> {
    return this.#load(clauses.flatMap(clause => this.#termShards(...rangeOf(this, clause))))
  }

  /** Loads what a section has for these rows. */
  async loadRows({ shards, firstRows }: Section<unknown>, rows: Iterable<number>): Promise<void> {
    if (shards.every(shard => shard.value)) return
    await this.#load(Array.from(rows, row => shards[countBefore(firstRows, row, true) - 1]))
  }

  loadSections(sections: Section<unknown>[]): Promise<void> {
    return this.#load(sections.flatMap(section => section.shards))
  }

  /** Starts to load a section that will be needed. A failure is left to the load that awaits it. */
  prefetch(section: Section<unknown>): void {
    this.loadSections([section]).catch(() => {})
  }

  shardsFor(first: string, last: string): TermShard[] {
    return this.#termShards(first, last).map(shard => shard.value!)
  }

  cell<Cell>({ shards, firstRows }: Section<ArrayLike<Cell>>, row: number): Cell {
    const place = countBefore(firstRows, row, true) - 1
    return shards[place].value![row - firstRows[place]]
  }

  /** What a query without words finds: all the rows that are not deleted, with no score. */
  everyRow(): Matches {
    const rows = new Uint32Array(this.manifest.rows)
    for (let row = 0; row < rows.length; row++) rows[row] = row
    const matches = { rows, scores: new Float64Array(rows.length) }
    const hidden = new Set(this.manifest.hidden)
    return hidden.size > 0 ? keep(matches, row => !hidden.has(row)) : matches
  }

  #termShards(first: string, last: string): Shard<TermShard>[] {
    const { firstTerms } = this.manifest
    const start = countBefore(firstTerms, first, true) - 1
    return this.sections.terms.shards.slice(start, countBefore(firstTerms, last, true))
  }

  async #load(shards: Shard[]): Promise<void> {
    const missing = [...new Set(shards.filter(shard => !shard.value))]
    if (missing.length === 0) return

    const pageOf = ({ key }: Shard): Shard<Uint32Array> =>
      this.sections.pages.shards[Math.floor(key / KEYS_PER_PAGE)]
    await this.#load(missing.filter(shard => shard.fingerprint === undefined).map(pageOf))
    for (const shard of missing) {
      shard.fingerprint ??= pageOf(shard).value![shard.key % KEYS_PER_PAGE]
      shard.name = shardName(this.manifest.name, shard.section, shard.key, shard.fingerprint)
    }
    await this.#fetch(missing)
  }
}
