import { literalsIn } from '../text/literals.ts'
import { START, WHOLE } from '../text/match.ts'
import { withMatches, type Literals } from './matches.ts'
import type { Probe, QueryPart } from './query.ts'

export const literals: Literals = {
  lookUp(reader, { text, words }) {
    const parts = literalsIn(text).map(({ term, end }): QueryPart => ({
      term,
      isOptional: words.length > 0,
      isStopWord: false,
      isQuoted: false,
      mayBeUnfinished: end === text.length && /\p{L}$/u.test(term),
      matches: [],
    }))
    const probes = parts.map(({ term, mayBeUnfinished }, position): Probe => ({
      term,
      position,
      kind: 'typed',
      mode: mayBeUnfinished ? START : WHOLE,
    }))
    return withMatches(reader, parts, probes)
  },

  locate(text, query) {
    const terms = query.literals.map(({ term }) => term)
    return terms.length > 0 ? literalsIn(text).filter(({ term }) => terms.includes(term)) : []
  },
}
