import { lookUp } from '../engine/lookup.ts'
import { fold } from '../text/fold.ts'
import { START } from '../text/match.ts'
import { parseQuery } from '../text/query.ts'
import { tokenize } from '../text/tokenize.ts'
import type { Index } from './index-files.ts'

/**
 * Completes the last word of `text` in every way that still finds something, the commonest first.
 * `rowsOf` gives the rows that the words before it match.
 */
export function suggest(
  index: Index,
  text: string,
  rowsOf: (query: string) => Uint32Array,
): string[] {
  if (parseQuery(text).required.length === 0) return []
  const folded = fold(text)
  const { term, start } = tokenize(folded).pop()!
  const head = folded.slice(0, start)
  const allowed = new Uint8Array(index.manifest.rows)
  for (const row of rowsOf(head)) allowed[row] = 1
  const counts = new Map<string, number>()

  lookUp(index, { word: term, mode: START, typos: 0 }, ({ terms, postingStarts, rows }, entry) => {
    const completion = head + terms[entry]
    for (let posting = postingStarts[entry]; posting < postingStarts[entry + 1]; posting++) {
      if (allowed[rows[posting]]) counts.set(completion, (counts.get(completion) ?? 0) + 1)
    }
  })
  return [...counts].sort((a, b) => b[1] - a[1]).map(([completion]) => completion)
}
