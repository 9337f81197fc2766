import type { MessageKey } from '../../catalog/message.ts'
import type { Entry } from '../../catalog/po/entry.ts'
import { GRAM_LENGTH, GramIndex } from './grams.ts'
import { countBytes, countsWithin, similarityTo } from './similarity.ts'

// Both are msgmerge's, so that translators get the suggestions that they are used to.
const MIN_SIMILARITY = 0.6
const SAME_CONTEXT_BONUS = 0.00001

/**
 * Finds, among translated entries, the one whose message is most like a new one.
 *
 * As in msgmerge, only entries that share a gram with the message are candidates. The one that
 * shares most is measured first. To beat its score, another may differ by only so many bytes, and
 * that budget rules out nearly all the rest by their lengths, their grams or their letters.
 */
export function createSuggester(entries: Entry[]): (message: MessageKey) => Entry | undefined {
  const donors = entries
    .map((entry, place) => ({ entry, place, text: Buffer.from(entry.id) }))
    .sort((first, second) => first.text.length - second.text.length)
  const lengths = Int32Array.from(donors, ({ text }) => text.length)
  const byteCounts = countBytes(donors.map(({ text }) => text))
  const grams = new GramIndex(donors.map(({ entry }) => entry.id))

  return ({ id, context }) => {
    const { gramCount, shared, closest } = grams.compare(id)
    const pattern = Buffer.from(id)
    const patternCounts = countBytes([pattern])
    const similarity = similarityTo(pattern)
    let best = -1
    let bestScore = MIN_SIMILARITY

    function measure(candidate: number): void {
      const { entry, place, text } = donors[candidate]
      const related = entry.context === undefined || entry.context === context
      const score = similarity(text) + (related ? SAME_CONTEXT_BONUS : 0)
      const tiebreak = best < 0 ? 0 : shared[candidate] - shared[best] || donors[best].place - place
      if ((score - bestScore || tiebreak) <= 0) return
      best = candidate
      bestScore = score
    }

    if (closest >= 0) measure(closest)
    const { length } = pattern
    for (let candidate = 0; candidate < lengths.length; candidate++) {
      const budget = (1 - bestScore + 2 * SAME_CONTEXT_BONUS) * (lengths[candidate] + length)
      if (length - lengths[candidate] > budget) continue
      if (lengths[candidate] - length > budget) break
      if (gramCount > 0 && shared[candidate] === 0) continue
      // A byte that is added or removed spoils at most GRAM_LENGTH grams.
      if (gramCount - shared[candidate] > budget * GRAM_LENGTH) continue
      if (countsWithin(budget, patternCounts, byteCounts, candidate)) measure(candidate)
    }
    return donors[best]?.entry
  }
}
