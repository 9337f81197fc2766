import { fold } from '../text/fold.ts'
import { START } from '../text/match.ts'
import { checkQuery, parseQuery } from '../text/query.ts'
import { tokenize } from '../text/tokenize.ts'
import { flag } from './facets.ts'
import { lookUp } from './lookup.ts'
import type { Index } from './reader.ts'

/**
 * Completes the last word of `text` in every way that still finds something, the commonest first.
 * `rowsOf` gives the rows that the words before it match.
 */
export function complete(
  { manifest, terms }: Index,
  text: string,
  rowsOf: (query: string) => Uint32Array,
): string[] {
  checkQuery(text)
  const folded = fold(text)
  const last = tokenize(folded).pop()
  if (!last) return []
  const head = folded.slice(0, last.start)
  const allowed = flag(new Uint8Array(manifest.rows), rowsOf(head))
  const counts = new Map<string, number>()

  lookUp(terms, { ...parseQuery(last.term).required[0], reach: START }, ({ term, count, gaps }) => {
    let found = 0
    for (let left = count, row = 0; left > 0; left--) found += allowed[(row += gaps.read())]
    if (found === 0) return
    let completion = head
    for (let index = 0; index < term.length; index++) {
      completion += String.fromCharCode(term.units[index])
    }
    counts.set(completion, found + (counts.get(completion) ?? 0))
  })
  return [...counts].sort((a, b) => b[1] - a[1]).map(([completion]) => completion)
}
