import { mentionOffsets, type Keywords } from './keywords.ts'

/** As much of a call as tells it from others, and yet stays clear of what follows it. */
const CALL_START = /[^\r\n,)&]{1,40}/y

/**
 * Maps the offsets of keywords in text that was made from `original` (by decoding entities, adding
 * brackets, rendering Pug) back into it: the nth mention in one is the nth in the other. Any other
 * offset maps to the nearest mention before it.
 */
export function alignMentions(
  derived: string,
  original: string,
  keywords: Keywords,
): (offset: number) => number {
  const from = mentionOffsets(derived, keywords)
  const to = mentionOffsets(original, keywords)
  return offset => {
    const nth = Math.max(
      from.findLastIndex(mention => mention <= offset),
      0,
    )
    if (from.length === to.length) return to[nth]
    // Pug's mixins, loops and includes change the count, which leaves the call's own text to go by.
    CALL_START.lastIndex = from[nth]
    return Math.max(original.indexOf(CALL_START.exec(derived)![0]), 0)
  }
}
