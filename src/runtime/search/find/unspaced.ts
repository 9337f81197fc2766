// Queries in the scripts that are written without spaces, which the index holds as short grams.
import { gramTerm } from '../text/analyze.ts'
import { START } from '../text/match.ts'
import { kindOf } from '../text/tokenize.ts'
import type { Prober } from './probes.ts'
import { WORD_BREAK, type Probe } from './query.ts'

/** Chinese characters, Thai, Lao, Burmese, Khmer and Katakana. Korean is typed with spaces. */
const TO_SEGMENT = /[\p{sc=Han}\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+|([ァ-ヺ][ァ-ー]*)/gu

let segmenter: Intl.Segmenter | undefined

/** Parts the words of each run, so that they may stand apart in a record. */
export function segment(text: string): string {
  return text.replace(TO_SEGMENT, (run, katakana?: string) => {
    // A segmenter cuts a loan word that it does not know into single letters.
    if (katakana || !Intl.Segmenter) return WORD_BREAK + run + WORD_BREAK
    segmenter ??= new Intl.Segmenter('zh', { granularity: 'word' })
    return ['', ...Array.from(segmenter.segment(run), word => word.segment), ''].join(WORD_BREAK)
  })
}

export const gramProbes: Prober = ({ words }) =>
  words.flatMap(({ term }, position): Probe[] => {
    if (kindOf(term) !== 'unspaced') return []
    const gramSpan = [...term].length
    return [{ term: gramTerm(term), position, kind: 'typed', mode: START, gramSpan }]
  })
