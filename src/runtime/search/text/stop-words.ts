import type { TextRange } from './ranges.ts'

const APOSTROPHE = /['’]/

/**
 * Whether the word at a range of the text is a stop word. It is compared as it is written, since
 * folding would make Swedish "år" (year) the same as "är" (is). A clitic is listed with its
 * apostrophe, so the "d" of "d'été" is one and that of "vitamine D" is not.
 */
export function isStopWord(
  stopWords: readonly string[],
  text: string,
  { start, end }: TextRange,
): boolean {
  const word = text.slice(start, end).normalize('NFKC').toLowerCase()
  return (
    stopWords.includes(word) ||
    (APOSTROPHE.test(text.charAt(end)) && stopWords.includes(`${word}'`)) ||
    (APOSTROPHE.test(text.charAt(start - 1)) && stopWords.includes(`'${word}`))
  )
}
