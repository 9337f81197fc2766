// Where a string is markup (in facon, and in saxt's `children`), compiled code may skip the parser
// only for a value that the parser would take letter for letter. There is a test for each place.
/* oxlint-disable no-control-regex */
import { isNode } from './content.ts'

type Settled = Node | string

/** Converts a value as facon does, and only once. */
export function settle(value: unknown): Settled {
  return isNode(value) ? value : '' + value
}

/** Between tags, where a node, text and nothing at all lead to the same tree. */
export function fitsContent(value: Settled): boolean {
  return typeof value !== 'string' || fitsText(value)
}

/** In a raw-text element. */
export function fitsText(value: Settled): boolean {
  return lacks(value, /[\0\r]|[&<](?! )/)
}

/** Alone in a `<pre>` or a `<textarea>`, which drop a leading line feed. */
export function fitsSoleText(value: Settled): boolean {
  return fitsText(value) && lacks(value, /^\n/)
}

/** Where only visible text keeps the tree, such as in formatting that the text itself reopens. */
export function fitsVisibleText(value: Settled): boolean {
  return fitsText(value) && lacks(value, /^\s|^$/)
}

/** Among a table's rows or cells, which text would be moved out of. */
export function fitsTable(value: Settled): boolean {
  return typeof value !== 'string'
}

// In an attribute, `&name=` is never a character reference, so query strings pass.
export function fitsDoubleQuotes(value: Settled): boolean {
  return lacks(value, /[\0\r"]|&(?! |[a-z\d]+=)/i)
}

export function fitsSingleQuotes(value: Settled): boolean {
  return lacks(value, /[\0\r']|&(?! |[a-z\d]+=)/i)
}

export function fitsUnquoted(value: Settled): boolean {
  return lacks(value, /[\0\s"&'>]|^$/)
}

export function fitsComment(value: Settled): boolean {
  return lacks(value, /[\0\r!>-]|^$/)
}

function lacks(value: Settled, pattern: RegExp): boolean {
  return typeof value === 'string' && !pattern.test(value)
}
