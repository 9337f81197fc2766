// The terms under which a record may have the words of a query.
import type { Manifest } from '../engine/format.ts'
import { stemOf, stopTerm, tailTerm, wordOf, type Stemmer, type Term } from '../text/analyze.ts'
import { START, WHOLE } from '../text/match.ts'
import { synonymsIn } from '../text/synonyms.ts'
import { kindOf } from '../text/tokenize.ts'
import type { Probe, Query, QueryWord } from './query.ts'

/** Gives the probes for one way in which a record may have a word. */
export type Prober = (query: Query, manifest: Manifest, stemmer?: Stemmer) => Probe[]

/** In a longer text, neighbours that spell another word mostly do so by chance. */
const MAX_WORDS_TO_JOIN = 6
/** A shorter word is within many longer ones by chance. */
const SHORTEST_PART = 4

/** Each term as it is, and each two neighbours as one word. */
export const spellingProbes: Prober = query => [
  ...query.terms.flatMap(term => ownProbe(query.words[term.position], term)),
  ...joinedNeighbours(query),
]

function ownProbe(word: QueryWord, { term, position, span, isDerived }: Term): Probe[] {
  if (kindOf(term) === 'unspaced') return []
  if (span === 1 && word.isStopWord && !word.mayBeUnfinished) {
    return [{ term: stopTerm(term), position, kind: 'typed', mode: WHOLE }]
  }
  return [{ term, position, span, kind: isDerived ? 'respelt' : 'typed' }]
}

function joinedNeighbours({ words, terms }: Query): Probe[] {
  if (words.length > MAX_WORDS_TO_JOIN) return []
  return words.slice(0, -1).flatMap((word, position): Probe[] => {
    const term = word.term + words[position + 1].term
    if (kindOf(term) !== 'word' || terms.some(other => other.term === term)) return []
    return [{ term, position, span: 2, kind: 'joined', mode: WHOLE }]
  })
}

/** The other forms of each term. */
export const stemProbes: Prober = ({ words, terms }, _, stemmer) =>
  terms.flatMap(({ term, position, span }): Probe[] => {
    const word = words[position]
    if (!hasOtherForms(word, term)) return []
    const stem = stemOf(term === word.term ? word.written : term, stemmer!)
    // A stemmer takes the "al" of `resolve.al` for an ending, which would leave that word out.
    const beforeLastWord = span > 1 ? term.length - words[position + span - 1].term.length : 0
    if (stem.length <= beforeLastWord) return []
    return [{ ...formsProbe(stem, term, position), span }]
  })

/** Finds the words with this stem, but for one. They all start with it in the dictionary. */
export function formsProbe(stem: string, except: string, position: number): Probe {
  const accepts: Probe['accepts'] = ({ terms, lengths, suffixLengths }, entry) =>
    lengths[entry] - suffixLengths[entry] === stem.length && wordOf(terms[entry]) !== except
  return { term: stem, position, kind: 'stem', mode: START, accepts }
}

/** A word may be the first part of a compound, which is a prefix of it, or a later one. */
export const compoundProbes: Prober = ({ words }, _, stemmer) =>
  words.flatMap((word, position) => {
    const { term, mayBeUnfinished } = word
    if (!hasOtherForms(word, term)) return []
    const stem = stemOfWord(word, stemmer)
    const mode = stem.length < SHORTEST_PART ? WHOLE : START
    const probes: Probe[] = [{ term: tailTerm(stem), position, kind: 'tail', mode }]
    if (term.length >= SHORTEST_PART && !mayBeUnfinished) {
      probes.push({ term, position, kind: 'prefix', mode: START })
    }
    return probes
  })

export const synonymProbes: Prober = ({ words }, { synonyms }, stemmer) => {
  const stems = words.map(word => stemOfWord(word, stemmer))
  return synonymsIn(stems, key => synonyms.includes(key))
    .filter(({ position }) => !words[position].isQuoted)
    .map(({ term, position, span }) => ({ term, position, span, kind: 'synonym', mode: WHOLE }))
}

function hasOtherForms({ isQuoted, isStopWord }: QueryWord, term: string): boolean {
  return kindOf(term) === 'word' && !isQuoted && !isStopWord
}

function stemOfWord({ term, written }: QueryWord, stemmer?: Stemmer): string {
  return stemmer && kindOf(term) === 'word' ? stemOf(written, stemmer) : term
}
