// A project that comes from another extractor may call its function `_` and forget to tell us.
// This finds such calls in a file's text, so that their entries do not retire.
import type { Extraction } from '../extract/extract.ts'
import type { Keywords } from '../extract/keywords.ts'
import type { MessageKey } from '../catalog/message.ts'

/** A call of a function with a name that gettext's users give to theirs, such as `_`, `N_` or `t`. */
const GETTEXT_CALL =
  /(?<![\w$])(\$?[NC]{0,2}_{1,2}[npx]{0,2}|\$?[a-z]{0,3}gettext(?:_[a-z]+)?|t|tr|translate)\s*\(\s*(?=['"`])/g

export interface UnknownCall {
  name: string
  offset: number
  /** The texts of the string literals that are its first arguments. */
  texts: string[]
}

/** The calls of such functions, but for those in comments and those that extraction has found. */
export function findUnknownCalls(
  text: string,
  { occurrences }: Extraction,
  { signatures }: Keywords,
): UnknownCall[] {
  // One of our functions may be imported under such a name, and is then extracted.
  const extracted = new Set(occurrences.map(({ id }) => id))
  return [...text.matchAll(GETTEXT_CALL)]
    .filter(({ 1: name, index }) => !signatures.has(name) && !isInComment(text, index))
    .map(({ 0: opening, 1: name, index }) => {
      return { name, offset: index, texts: leadingStrings(text, index + opening.length) }
    })
    .filter(({ texts }) => !texts.some(each => extracted.has(each)))
}

export function passes({ texts }: UnknownCall, { context, id }: MessageKey): boolean {
  return context === undefined ? texts[0] === id : texts[0] === context && texts[1] === id
}

function leadingStrings(text: string, offset: number): string[] {
  const literal = /(['"`])((?:\\[^]|(?!\1)[^\\])*)\1\s*(?:,\s*|(?=\)))/y
  literal.lastIndex = offset
  const strings: string[] = []
  for (let match; (match = literal.exec(text));) {
    strings.push(
      match[2].replace(/\\([^])/g, (_, name: string) => ({ n: '\n', t: '\t' })[name] ?? name),
    )
  }
  return strings
}

function isInComment(text: string, offset: number): boolean {
  const line = text.slice(text.lastIndexOf('\n', offset) + 1, offset)
  return /(?:^|\s)(?:\/\/|\/\*(?!.*\*\/)|<!--(?!.*-->))|^\s*\* /.test(line)
}
