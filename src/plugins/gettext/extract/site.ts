import type { MessageKey } from '../catalog/message.ts'
import { mentionOffsets, type Keywords } from './keywords.ts'

/** A place in a file with messages, a warning, or the name of another file to read. */
export interface Site {
  offset: number
  /** More than one where a condition picks the message. */
  messages?: SiteMessage[]
  /** The lines of the comments for translators. */
  notes: string[]
  warning?: Warning
  /**
   * Why it may ask for other messages than its own:
   * - `variable`: a call's message is known only at run time.
   * - `hidden`: a keyword goes to code that may call it by another name.
   * - `unread`: the text could not be read.
   */
  gap?: 'variable' | 'hidden' | 'unread'
  /** A component's block whose content is in another file, and the keywords that hold there. */
  external?: { src: string; lang?: string; keywords: Keywords }
}

export interface SiteMessage extends MessageKey {
  plural?: string
  /** True for the content of an element, whose white space a catalog may spell in another way. */
  isMarkup?: boolean
  /** True where it is known to go to a function of our runtime. */
  isOurs?: boolean
  /** Set where a comment says whether it is a format string. */
  isFormat?: boolean
  /** Set where its text starts on a later line than its call. */
  linesBelowCall?: number
}

export interface Warning {
  message: string
  hint?: string
}

export function unreadSite(offset: number, reason: string, hint?: string): Site {
  const message = `the messages here are not extracted: ${reason}`
  return { offset, notes: [], warning: { message, hint }, gap: 'unread' }
}

/** Text that cannot be parsed. Each enclosing piece of the file moves `offset` into its own terms. */
export class SyntaxFault extends Error {
  readonly offset: number
  readonly hint?: string

  constructor({ offset, message, hint }: { offset: number; message: string; hint?: string }) {
    super(message)
    this.offset = offset
    this.hint = hint
  }
}

/** Runs a search on a piece of a file, and turns the piece's offsets into the file's. */
export function relocated(locate: (offset: number) => number, search: () => Site[]): Site[] {
  try {
    const sites = search()
    for (const site of sites) site.offset = locate(site.offset)
    return sites
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error
    const { offset, message, hint } = error
    throw new SyntaxFault({ offset: locate(offset), message, hint })
  }
}

/** Runs a search on text that may well be in another syntax, so that a fault is only a warning. */
export function tolerated(search: () => Site[]): Site[] {
  try {
    return search()
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error
    return [unreadSite(error.offset, error.message, error.hint)]
  }
}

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
  if (from.length === 0) return () => 0
  return offset => {
    const nth = Math.max(countBefore(from, offset + 1) - 1, 0)
    if (from.length === to.length) return to[nth]
    // Pug's mixins, loops and includes change the count, which leaves the call's own text to go by.
    CALL_START.lastIndex = from[nth]
    return Math.max(original.indexOf(CALL_START.exec(derived)![0]), 0)
  }
}

/** Makes a function that picks the sites from `start` up to `end`, in the order of the text. */
export function indexSites(sites: Site[]): (start: number, end: number) => Site[] {
  const sorted = inTextOrder(sites)
  const offsets = sorted.map(({ offset }) => offset)
  return (start, end) => sorted.slice(countBefore(offsets, start), countBefore(offsets, end))
}

export function inTextOrder(sites: Site[]): Site[] {
  return sites.toSorted((first, second) => first.offset - second.offset)
}

/** Whether any of the offsets lies from `start` up to `end`. */
export function anyWithin(sortedOffsets: number[], start: number, end: number): boolean {
  const first = countBefore(sortedOffsets, start)
  return first < sortedOffsets.length && sortedOffsets[first] < end
}

function countBefore(sortedOffsets: number[], offset: number): number {
  let low = 0
  let high = sortedOffsets.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (sortedOffsets[middle] < offset) low = middle + 1
    else high = middle
  }
  return low
}
