import { LAST } from '../engine/lookup.ts'
import type { IndexReader } from '../engine/reader.ts'
import type { Matches } from '../engine/scores.ts'
import { metadataOver } from '../live/metadata.ts'
import { matchQuery } from '../query/match.ts'
import { suggest } from '../query/suggest.ts'
import { warnOfUnknownOptions } from '../text/names.ts'
import { parseQuery, QUERY_OPTIONS } from '../text/query.ts'
import { openIndex } from './collection.ts'
import type { Location } from './downloads.ts'
import { refinementOf, type Extensions } from './extensions.ts'
import { checkAmount, pager } from './page.ts'
import { allRows, idsAt, recordsAt } from './records.ts'
import type { Dataset, MatchOptions } from './types.ts'

/**
 * The dataset whose root is at `location`: a collection, with the calls that take cry-search's
 * queries. The module of a `?search` import calls it.
 */
export function openDataset<Item>(
  location: Location,
  rootName?: string,
  extensions: Extensions = {},
): Dataset<Item> {
  const { collection, withReader } = openIndex<Item>(location, rootName, extensions)
  const matchOptions = [...QUERY_OPTIONS, 'filter', 'signal']

  async function match(
    reader: IndexReader,
    query: string,
    options: MatchOptions,
  ): Promise<Matches> {
    const { filter } = refinementOf(reader, { filter: options.filter }, 'strict', extensions)
    return filter(await matchQuery(reader, parseQuery(query, options)))
  }

  return {
    ...collection,

    search: (query, options = {}) =>
      withReader(options, async reader => {
        warnOfUnknownOptions([...matchOptions, 'limit', 'offset', 'facets'], options)
        const { limit, offset, facets } = options
        const counts = refinementOf(reader, { facets }, 'strict', extensions)
        const pageOf = pager<Item>(reader, counts, { limit, offset })
        const page = await pageOf(await match(reader, query, options))
        return { total: page.total, hits: [...page.hitsByRow.values()], facets: page.facets }
      }),

    searchIds: (query, options = {}) =>
      withReader(options, async reader => {
        warnOfUnknownOptions(matchOptions, options)
        const { rows } = await match(reader, query, options)
        return idsAt(reader, [...rows.sort()])
      }),

    suggest: (prefix, options = {}) =>
      withReader(options, async reader => {
        warnOfUnknownOptions([...matchOptions, 'limit'], options)
        const limit = checkAmount('limit', options.limit ?? 10)
        const completions = await suggest(reader, prefix, head => match(reader, head, options))
        return completions.slice(0, limit)
      }),

    load: (options = {}) =>
      withReader(options, async reader => {
        const [records] = await Promise.all([
          recordsAt<Item>(reader, allRows(reader)),
          reader.loadSections([reader.sections.terms]),
        ])
        const data = new Map(records)
        const terms = { modes: reader.modes, shards: reader.shardsFor('', LAST) }
        return { metadata: metadataOver(terms, [...data.keys()], reader.manifest), data }
      }),
  }
}
