import type { MessageKey } from '../message.ts'
import type { Entry } from '../po/entry.ts'
import { similarityTo } from './similarity.ts'

// These three are msgmerge's, so that translators get the suggestions that they are used to.
const MIN_SIMILARITY = 0.6
const SAME_CONTEXT_BONUS = 0.00001
const GRAM_LENGTH = 4

/**
 * Finds, among translated entries, the one whose message is most like a new one.
 *
 * Only entries that share a run of four characters (a gram) with the message are measured. The one
 * that shares most goes first, and its score rules out nearly all the rest by their counts alone.
 */
export function createSuggester(entries: Entry[]): (message: MessageKey) => Entry | undefined {
  const texts = entries.map(({ id }) => Buffer.from(id))
  const entriesByGram = indexGrams(entries)
  const shared = new Int32Array(entries.length)

  /** The entries worth measuring, with their counts in `shared`. */
  function findCandidates(grams: string[]): number[] {
    shared.fill(0)
    if (grams.length === 0) return [...entries.keys()]
    const candidates: number[] = []
    for (const gram of grams) {
      for (const index of entriesByGram.get(gram) ?? []) {
        if (shared[index]++ === 0) candidates.push(index)
      }
    }
    return candidates
  }

  return ({ id, context }) => {
    const grams = gramsOf(id)
    const candidates = findCandidates(grams)
    if (candidates.length === 0) return undefined
    const pattern = Buffer.from(id)
    const similarity = similarityTo(pattern)
    const outranks = (first: number, second: number): boolean =>
      shared[first] === shared[second] ? first < second : shared[first] > shared[second]

    let best = -1
    let bestScore = MIN_SIMILARITY
    function consider(index: number): void {
      const { length } = texts[index]
      // Each byte that is added or removed spoils at most GRAM_LENGTH of the message's grams.
      const spoilt = grams.length - shared[index]
      const fewestEdits = Math.max(Math.abs(length - pattern.length), spoilt / GRAM_LENGTH)
      if (1 - fewestEdits / (length + pattern.length) + 2 * SAME_CONTEXT_BONUS < bestScore) return
      const related = entries[index].context === undefined || entries[index].context === context
      const score = similarity(texts[index]) + (related ? SAME_CONTEXT_BONUS : 0)
      if (score > bestScore || (score === bestScore && best >= 0 && outranks(index, best))) {
        best = index
        bestScore = score
      }
    }

    consider(candidates.reduce((top, index) => (outranks(index, top) ? index : top)))
    for (const index of candidates) consider(index)
    return entries[best]
  }
}

function indexGrams(entries: Entry[]): Map<string, number[]> {
  const entriesByGram = new Map<string, number[]>()
  entries.forEach(({ id }, index) => {
    for (const gram of gramsOf(id)) {
      const holders = entriesByGram.get(gram)
      if (!holders) entriesByGram.set(gram, [index])
      else if (holders.at(-1) !== index) holders.push(index)
    }
  })
  return entriesByGram
}

function gramsOf(text: string): string[] {
  const grams: string[] = []
  for (let end = GRAM_LENGTH; end <= text.length; end++)
    grams.push(text.slice(end - GRAM_LENGTH, end))
  return grams
}
