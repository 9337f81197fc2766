import { fold } from '../text/fold.ts'
import { START } from '../text/match.ts'
import { parseQuery } from '../text/query.ts'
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
  if (parseQuery(text).required.length === 0) return []
  const folded = fold(text)
  const last = tokenize(folded).pop()!
  const head = folded.slice(0, last.start)
  const allowed = flag(new Uint8Array(manifest.rows), rowsOf(head))
  const counts = new Map<string, number>()

  lookUp(
    terms,
    { ...parseQuery(last.term).required[0], reach: START },
    (gaps, count, _field, term) => {
      let found = 0
      for (let left = count, row = 0; left > 0; left--) found += allowed[(row += gaps.read())]
      if (found === 0) return
      const completion = head + String.fromCharCode(...term.units.slice(0, term.length))
      counts.set(completion, found + (counts.get(completion) ?? 0))
    },
  )
  return [...counts].sort((a, b) => b[1] - a[1]).map(([completion]) => completion)
}
