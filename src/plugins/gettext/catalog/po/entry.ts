import type { Source } from '../../../source/source.ts'
import type { Message } from '../message.ts'

/** An entry of a catalog. It is never changed in place: an edit is a copy with the same `origin`. */
export interface Entry extends Message {
  /** One text, or one for each plural form. */
  translations: string[]
  /** The lines of the translators' own comments. */
  comments: string[]
  flags: string[]
  /** The `#|` lines, which hold the message that a fuzzy translation was written for. */
  previous: string[]
  obsolete: boolean
  origin?: Origin
}

/** How an entry stood in its file, so that what has not changed is written back byte for byte. */
export interface Origin {
  entry: Entry
  /** The blank lines and any `domain` line above it. Absent for the first entry. */
  gap?: string
  /** The quoted name of its domain. The entries of all domains form one catalog. */
  domain: string
  text: string
  /** The offset of its first `msgstr`. */
  offset: number
  /** The offsets of the `msgstr[n]` that follow, by `n`. */
  laterForms?: number[]
}

/** A `.po` or `.pot` file. */
export interface PoFile {
  source: Source
  /** In the file's order, with the header and the obsolete ones. */
  entries: Entry[]
  /** The blank lines before the first entry. */
  lead: string
  /** The blank lines and comments after the last entry. */
  tail: string
  newline: string
  encoding: Encoding
}

export interface Encoding {
  /** A name that iconv-lite knows. */
  charset: string
  byteOrderMark: boolean
}

export const UTF_8: Encoding = { charset: 'utf-8', byteOrderMark: false }

export function createEntry(fields: Partial<Entry> = {}): Entry {
  return {
    context: undefined,
    id: '',
    plural: undefined,
    notes: [],
    references: [],
    translations: [],
    comments: [],
    flags: [],
    previous: [],
    obsolete: false,
    origin: undefined,
    ...fields,
  }
}

export function isHeader(entry: Entry): boolean {
  return entry.id === '' && entry.context === undefined && !entry.obsolete
}

export function isFuzzy(entry: Entry): boolean {
  return entry.flags.includes('fuzzy')
}

export function hasTranslation(entry: Entry): boolean {
  return entry.translations.some(text => text !== '')
}

/** Whether an entry's translation goes into the bundle. */
export function ships(entry: Entry): boolean {
  return !entry.obsolete && !isFuzzy(entry) && hasTranslation(entry)
}

/** The entries that stand for messages in use. */
export function liveEntries(file: PoFile): Entry[] {
  return file.entries.filter(entry => !entry.obsolete && !isHeader(entry))
}

export function sameList<Item>(first: readonly Item[], second: readonly Item[]): boolean {
  return first.length === second.length && first.every((item, index) => item === second[index])
}
