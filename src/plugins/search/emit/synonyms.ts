import { analyze, type Term, type Word } from '../../../runtime/search/text/analyze.ts'
import { synonymKey, synonymsIn } from '../../../runtime/search/text/synonyms.ts'
import { kindOf } from '../../../runtime/search/text/tokenize.ts'
import type { Language } from '../languages.ts'

/** By the key of each word or phrase, the keys of those that mean the same. */
export type Synonyms = Map<string, Set<string>>

/** A word may be in several groups. That does not make the others synonyms of each other. */
export function readSynonyms(
  groups: readonly (readonly string[])[],
  language: Language | undefined,
): Synonyms {
  const synonyms: Synonyms = new Map()
  for (const group of groups) {
    const keys = group.map(text => synonymKey(stemsOf(text, analyze(text).words, language)))
    for (const key of keys) {
      const others = keys.filter(other => other !== key)
      synonyms.set(key, new Set([...(synonyms.get(key) ?? []), ...others]))
    }
  }
  return synonyms
}

/** For each phrase of a value that has synonyms, their keys in its place. */
export function synonymTerms(
  text: string,
  words: Word[],
  synonyms: Synonyms,
  language: Language | undefined,
): Term[] {
  if (synonyms.size === 0) return []
  return synonymsIn(stemsOf(text, words, language), key => synonyms.has(key)).flatMap(found =>
    Array.from(synonyms.get(found.term)!, term => ({ ...found, term })),
  )
}

function stemsOf(text: string, words: Word[], language: Language | undefined): string[] {
  return words.map(({ term, start, end }) =>
    language && kindOf(term) === 'word' ? language.stem(text.slice(start, end)) : term,
  )
}
