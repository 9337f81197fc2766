import { lookUp } from '../engine/lookup.ts'
import type { IndexReader } from '../engine/reader.ts'
import type { Matches } from '../engine/scores.ts'
import { STEM_MARK } from '../text/analyze.ts'
import { fold } from '../text/fold.ts'
import { START } from '../text/match.ts'
import { parseQuery } from '../text/query.ts'
import { tokenize } from '../text/tokenize.ts'

/**
 * Completes the last word of `text` in every way that still finds something, the commonest first.
 * The spellings that only `find` knows, such as "wifi" for Wi-Fi, come after the records' own.
 * `match` gives the rows that the words before the last match.
 */
export async function suggest(
  reader: IndexReader,
  text: string,
  match: (query: string) => Promise<Matches>,
): Promise<string[]> {
  if (parseQuery(text).required.length === 0) return []
  const folded = fold(text)
  const { term, start } = tokenize(folded).pop()!
  const head = folded.slice(0, start)
  const clause = { word: term, mode: START, typos: 0, isForFind: true }
  const [matches] = await Promise.all([match(head), reader.loadTerms([clause])])
  const allowed = new Uint8Array(reader.manifest.rows)
  for (const row of matches.rows) allowed[row] = 1

  const own = new Map<string, number>()
  const derived = new Map<string, number>()
  lookUp(reader, clause, ({ terms, fields, postingStarts, rows }, entry) => {
    const completion = terms[entry]
    const field = reader.manifest.fields[fields[entry] >> 1]
    if (field.isUnfindable || completion.includes(STEM_MARK)) return
    const counts = fields[entry] & 1 ? derived : own
    for (let posting = postingStarts[entry]; posting < postingStarts[entry + 1]; posting++) {
      if (allowed[rows[posting]]) counts.set(completion, (counts.get(completion) ?? 0) + 1)
    }
  })
  const completions = new Set([own, derived].flatMap(commonestFirst))
  return Array.from(completions, completion => head + completion)
}

function commonestFirst(counts: Map<string, number>): string[] {
  return [...counts].sort((a, b) => b[1] - a[1]).map(([completion]) => completion)
}
