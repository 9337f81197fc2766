// Tools lay a catalog out in different ways, and an entry that is written anew follows its file.
import type { PoFile } from './entry.ts'
import { splitReferences } from './references.ts'
import { isUnwrapped, PAGE_WIDTH } from './strings.ts'

export interface Layout {
  /** The column at which strings break: none, in a file that was saved as by `--no-wrap`. */
  width: number
  /** Whether a line holds as many references as fit, or only one. */
  packsReferences: boolean
}

/** Where a file gives no sign, the layout is that of GNU gettext. */
export function layoutOf({ source: { text } }: PoFile): Layout {
  return { width: widthOf(text), packsReferences: packsReferences(text) }
}

function widthOf(text: string): number {
  const long = text.match(/^(?:msg|").{70,}/gm)?.filter(isUnwrapped).length ?? 0
  // A string that ends in a line feed is followed by another in either style.
  const broken = text.match(/^".+(?<!\\n)"[ \t]*[\r\n]+"/gm)?.length ?? 0
  return long > broken ? Infinity : PAGE_WIDTH
}

/** A line of references, and the first reference of the next line if there is one. */
const REFERENCE_LINE = /^#:(.*)(?=(?:[\r\n]+#: *(\S+))?)/gm

function packsReferences(text: string): boolean {
  let packed = 0
  let brokenEarly = 0
  for (const [line, references, next] of text.matchAll(REFERENCE_LINE)) {
    if (splitReferences(references).length > 1) packed++
    else if (next && `${line} ${next}`.length <= PAGE_WIDTH) brokenEarly++
  }
  return packed >= brokenEarly
}
