// A browser reads a module as UTF-8, but a classic script in the encoding of the page that loads it,
// which a library cannot choose. Our tables of letters and the user's translations would be garbled.
// Escapes do not help, as minifiers undo them. A byte-order mark overrules the page.

export const BYTE_ORDER_MARK = '\uFEFF'

/** A script that starts with `#!` is for Node, which allows nothing before that. */
export function needsByteOrderMark(script: string): boolean {
  return (
    /\P{ASCII}/u.test(script) && !script.startsWith('#!') && !script.startsWith(BYTE_ORDER_MARK)
  )
}
