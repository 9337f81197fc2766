// The terms under which a record may have the words of a query.
import type { Manifest } from '../engine/format.ts'
import { gramTerm, stemOf, stopTerm, tailTerm, type Stemmer, type Term } from '../text/analyze.ts'
import { START, WHOLE } from '../text/match.ts'
import { synonymsIn } from '../text/synonyms.ts'
import { kindOf } from '../text/tokenize.ts'
import type { Probe, Query, QueryWord } from './query.ts'

/** In a longer text, neighbours that spell another word mostly do so by chance. */
const MAX_WORDS_TO_JOIN = 6
/** A shorter word is within many longer ones by chance. */
const SHORTEST_PART = 4

export function probesFor(query: Query, manifest: Manifest, stemmer?: Stemmer): Probe[] {
  const { words, terms } = query
  const stemOfWord = ({ term, written }: QueryWord): string =>
    stemmer && kindOf(term) === 'word' ? stemOf(written, stemmer) : term
  return [
    ...terms.flatMap(term => spellings(words, term, stemmer)),
    ...words.flatMap(grams),
    ...joinedNeighbours(query),
    ...(manifest.hasCompounds ? compoundParts(words, words.map(stemOfWord)) : []),
    ...(manifest.synonyms.length > 0 ? synonyms(words, words.map(stemOfWord), manifest) : []),
  ]
}

/** A term as it is, and by its stem. */
function spellings(
  words: QueryWord[],
  { term, position, span, isDerived }: Term,
  stemmer?: Stemmer,
): Probe[] {
  const word = words[position]
  if (kindOf(term) === 'unspaced') return []
  if (span === 1 && word.isStopWord && !word.mayBeUnfinished) {
    return [{ term: stopTerm(term), position, kind: 'typed', mode: WHOLE }]
  }
  const own: Probe = { term, position, span, kind: isDerived ? 'respelt' : 'typed' }
  if (!stemmer || kindOf(term) !== 'word' || word.isQuoted || word.isStopWord) return [own]

  const stem = stemOf(term === word.term ? word.written : term, stemmer)
  // A stemmer takes the "al" of `resolve.al` for an ending, which would leave that word out.
  const beforeLastWord = span > 1 ? term.length - words[position + span - 1].term.length : 0
  if (stem.length <= beforeLastWord) return [own]
  return [own, { term: stem, position, span, kind: 'stem', mode: START, stemmed: term }]
}

function grams({ term }: QueryWord, position: number): Probe[] {
  if (kindOf(term) !== 'unspaced') return []
  const gramSpan = [...term].length
  return [{ term: gramTerm(term), position, kind: 'typed', mode: START, gramSpan }]
}

function joinedNeighbours({ words, terms }: Query): Probe[] {
  if (words.length > MAX_WORDS_TO_JOIN) return []
  return words.slice(0, -1).flatMap((word, position): Probe[] => {
    const term = word.term + words[position + 1].term
    if (kindOf(term) !== 'word' || terms.some(other => other.term === term)) return []
    return [{ term, position, span: 2, kind: 'joined', mode: WHOLE }]
  })
}

/** A word may be the first part of a compound, which is a prefix of it, or a later one. */
function compoundParts(words: QueryWord[], stems: string[]): Probe[] {
  return words.flatMap(({ term, isStopWord, isQuoted, mayBeUnfinished }, position) => {
    if (kindOf(term) !== 'word' || isStopWord || isQuoted) return []
    const stem = stems[position]
    const mode = stem.length < SHORTEST_PART ? WHOLE : START
    const probes: Probe[] = [{ term: tailTerm(stem), position, kind: 'tail', mode }]
    if (term.length >= SHORTEST_PART && !mayBeUnfinished) {
      probes.push({ term, position, kind: 'prefix', mode: START })
    }
    return probes
  })
}

function synonyms(words: QueryWord[], stems: string[], manifest: Manifest): Probe[] {
  return synonymsIn(stems, key => manifest.synonyms.includes(key))
    .filter(({ position }) => !words[position].isQuoted)
    .map(({ term, position, span }) => ({ term, position, span, kind: 'synonym', mode: WHOLE }))
}
