// A project that comes from another extractor may call its function `_` and forget to tell us.
// This finds such calls in a file's text, so that their entries do not retire.
import type { MessageKey } from '../message.ts'

/** A call of a function with a name that gettext's users give to theirs, such as `_`, `N_` or `i18n.gettext`. */
const GETTEXT_CALL =
  /(?<![\w$])(\$?[NC]{0,2}_{1,2}[npx]{0,2}|\$?[a-z]{0,3}gettext(?:_[a-z]+)?)\s*\(\s*(?=['"`])/g

/** The first call outside a comment that passes this message to a function with such a name. */
export function findGettextCall(
  text: string,
  { context, id }: MessageKey,
): { name: string; offset: number } | undefined {
  const texts = context === undefined ? [id] : [context, id]
  for (const { 0: opening, 1: name, index } of text.matchAll(GETTEXT_CALL)) {
    const literals = leadingStrings(text, index + opening.length)
    if (sameStrings(literals, texts) && !isInComment(text, index)) return { name, offset: index }
  }
  return undefined
}

/** The string literals that stand at `offset` as the first arguments of a call, as written. */
function leadingStrings(text: string, offset: number): string[] {
  const literal = /(['"`])((?:\\[^]|(?!\1)[^\\])*)\1\s*(?:,\s*|(?=\)))/y
  literal.lastIndex = offset
  const strings: string[] = []
  for (let match; (match = literal.exec(text));) strings.push(match[2])
  return strings
}

function sameStrings(literals: string[], texts: string[]): boolean {
  const unescaped = (literal: string): string =>
    literal.replace(/\\([^])/g, (_, name: string) => ({ n: '\n', t: '\t' })[name] ?? name)
  return texts.every(
    (text, index) => index < literals.length && unescaped(literals[index]) === text,
  )
}

function isInComment(text: string, offset: number): boolean {
  const line = text.slice(text.lastIndexOf('\n', offset) + 1, offset)
  return /(?:^|\s)(?:\/\/|\/\*(?!.*\*\/)|<!--(?!.*-->))|^\s*\* /.test(line)
}
