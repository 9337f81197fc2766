/*
 * Symbols are no part of a word, but they tell `$slots` from "slots" and the S24+ from the S24. So
 * beside its words a text has literals:
 *
 *     text        $slots    S24+    <table>          a ?? b
 *     literals    $slots    24+     <table  table>   ??
 */
import { fold } from './fold.ts'
import type { Token } from './tokenize.ts'

const SYMBOL = '[!#$%&*+\\-./:<=>?@\\\\^|~]'
const LETTERS = '(\\d{1,32}|[\\p{L}\\p{M}]{0,32})'
/** A run of symbols, and the letters or digits that touch it before and after. */
const SYMBOLS = /* @__PURE__ */ RegExp(
  `${SYMBOL}{1,32}(?<=${LETTERS}${SYMBOL}{1,32})(?=${LETTERS})`,
  'gu',
)
const LONGEST_RUN = 4
/** It keeps these terms out of the stretches of the dictionary that `search` reads through. */
export const LITERAL_MARK = '^'

export function literalsIn(text: string): Token[] {
  const literals: Token[] = []
  function add(literal: string, start: number): void {
    literals.push({ term: LITERAL_MARK + fold(literal), start, end: start + literal.length })
  }

  for (const { 0: symbols, 1: before, 2: after, index } of text.matchAll(SYMBOLS)) {
    const literal = symbols.length <= LONGEST_RUN && literalOf(before, symbols, after)
    if (!literal) continue
    add(literal, after ? index : index - before.length)
    // An operator may touch a word, as in `(x)=>x`.
    if (symbols.length > 1 && literal !== symbols) add(symbols, index)
    // A name keeps its sigil after other symbols, as in `vm.$slots`.
    if (after && /.[#$@]$/.test(symbols)) add(symbols.at(-1) + after, index + symbols.length - 1)
  }
  return literals
}

/** Nothing where the symbols are the punctuation of prose, or the joints of a name. */
function literalOf(before: string, symbols: string, after: string): string | undefined {
  if (before && after) return symbols.length > 1 ? symbols : undefined
  if (after) return symbols + after
  if (!before) return /^[-!./:?]$/.test(symbols) ? undefined : symbols
  const ending = symbols.replace(/[-!./:?]+$/, '')
  return ending ? before + ending : undefined
}
