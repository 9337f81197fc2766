// Where a string is markup (in facon, and in saxt's `children`), compiled code may skip the parser
// only for a value that the parser would take letter for letter. There is a test for each place.
/* oxlint-disable no-control-regex */
import { isNode } from './tree.ts'

type Settled = Node | string | number

// These patterns find what a parser would act on. `&` and `<` before a space are plain text, and
// in an attribute so is `&name=`, which lets query strings pass.
const IN_TEXT = /[\0\r]|[&<](?! )/
const IN_DOUBLE_QUOTES = /[\0\r"]|&(?! |[a-z\d]+=)/i
const IN_SINGLE_QUOTES = /[\0\r']|&(?! |[a-z\d]+=)/i
const UNQUOTED = /[\0\s"&'>]|^$/
const IN_COMMENT = /[\0\r!>-]|^$/

/** Converts a value as facon does, and only once. The DOM prints a number faster than we can. */
export function settle(value: unknown): Settled {
  return typeof value === 'string' || typeof value === 'number' || isNode(value)
    ? value
    : '' + value
}

/** Between tags, where a node, text and nothing at all lead to the same tree. */
export function fitsContent(value: Settled): boolean {
  return typeof value !== 'string' || !IN_TEXT.test(value)
}

/** In a raw-text element. */
export function fitsText(value: Settled): boolean {
  return lacks(value, IN_TEXT)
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
  return typeof value === 'object'
}

export function fitsDoubleQuotes(value: Settled): boolean {
  return lacks(value, IN_DOUBLE_QUOTES)
}

export function fitsSingleQuotes(value: Settled): boolean {
  return lacks(value, IN_SINGLE_QUOTES)
}

export function fitsUnquoted(value: Settled): boolean {
  return lacks(value, UNQUOTED)
}

export function fitsComment(value: Settled): boolean {
  return typeof value !== 'object' && !IN_COMMENT.test(String(value))
}

function lacks(value: Settled, pattern: RegExp): boolean {
  return typeof value === 'string' ? !pattern.test(value) : typeof value === 'number'
}
