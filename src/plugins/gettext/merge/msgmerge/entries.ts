import type { Message } from '../../catalog/message.ts'
import {
  createEntry,
  hasTranslation,
  isFuzzy,
  sameList,
  type Entry,
} from '../../catalog/po/entry.ts'
import { formatPrevious } from '../../catalog/po/format.ts'
import { parseReference } from '../../catalog/po/references.ts'

/** What a new or changed entry must fit in its file. */
export interface Shape {
  /** The number of plural forms in the file's language. */
  formCount: number
  /** The column at which its strings break. It is worked out only when asked for. */
  width(): number
}

/** An untranslated entry. One that is copied from the template keeps flags such as `php-format`. */
export function blankEntry(message: Message, { formCount }: Shape): Entry {
  const { context, id, plural, notes, references } = message
  const flags = message.flags?.filter(flag => flag !== 'fuzzy') ?? []
  const translations = blankForms(message, formCount)
  return createEntry({ context, id, plural, notes, references, flags, translations })
}

/** A fuzzy entry that offers the translation of a similar message. */
export function suggestedEntry(message: Message, donor: Entry, shape: Shape): Entry {
  const blank = blankEntry(message, shape)
  return {
    ...blank,
    translations: fitForms(donor, message, shape.formCount),
    comments: donor.comments,
    flags: ['fuzzy', ...blank.flags],
    previous: previousOf(donor, shape),
  }
}

/** The entry in step with its message: the very same entry, where it already is. */
export function updatedEntry(entry: Entry, message: Message, shape: Shape): Entry {
  const { plural } = message
  const updated = {
    ...entry,
    plural,
    notes: notesFor(entry, message),
    references: referencesFor(entry, message),
    flags: flagsFor(entry, message),
    obsolete: false,
  }
  if (!hasTranslation(entry)) updated.translations = blankForms(message, shape.formCount)
  else if (entry.plural !== plural) return fuzzyEntry(entry, updated, shape)
  const lists = ['notes', 'references', 'flags', 'translations'] as const
  const same =
    !entry.obsolete &&
    entry.plural === plural &&
    lists.every(list => sameList(entry[list], updated[list]))
  return same ? entry : updated
}

/** Extractors differ in the order of comments and in their blank lines, which is no reason for a change. */
function notesFor(entry: Entry, { notes }: Message): string[] {
  return sameItems(entry.notes.filter(Boolean), notes.filter(Boolean)) ? entry.notes : notes
}

/** References that are still right keep their spelling and their order. */
function referencesFor({ references: known }: Entry, message: Message): string[] {
  const references = message.references.map(ours => {
    const other = message.xgettextReferences?.get(ours)
    const isOther = other && known.includes(other) && !known.includes(ours)
    return isOther ? other : ours
  })
  return sameItems(known, references) ? known : inOrderOf(known, [...new Set(references)])
}

/** A reference to a new file follows the one before it. */
function inOrderOf(known: string[], references: string[]): string[] {
  const fileOf = (reference: string): string => parseReference(reference).path
  const places = new Map(known.map((reference, place) => [fileOf(reference), place]))
  let place = -1
  return references
    .map(reference => ({ reference, place: (place = places.get(fileOf(reference)) ?? place) }))
    .sort((first, second) => first.place - second.place)
    .map(({ reference }) => reference)
}

function sameItems(first: string[], second: string[]): boolean {
  if (sameList(first, second)) return true
  const [firstSet, secondSet] = [new Set(first), new Set(second)]
  return firstSet.size === secondSet.size && first.every(item => secondSet.has(item))
}

/** An entry that says what format its message has, or has not, knows better than a guess from the text. */
function flagsFor({ flags }: Entry, message: Message): string[] {
  const isFormat = (flag: string): boolean => flag.endsWith('-format')
  return flags.some(isFormat) ? flags : [...flags, ...(message.flags?.filter(isFormat) ?? [])]
}

/** A translation needs a second look when its message gains, loses or changes its plural. */
function fuzzyEntry(entry: Entry, updated: Entry, shape: Shape): Entry {
  const translations = fitForms(entry, updated, shape.formCount)
  return {
    ...updated,
    translations,
    comments: [...entry.comments, ...droppedForms(entry, translations)],
    flags: isFuzzy(entry) ? updated.flags : ['fuzzy', ...updated.flags],
    previous: previousOf(entry, shape),
  }
}

export function retiredEntry(entry: Entry): Entry {
  return { ...entry, notes: [], references: [], obsolete: true }
}

function blankForms({ plural }: Message, formCount: number): string[] {
  return plural === undefined ? [''] : Array.from({ length: formCount }, () => '')
}

function fitForms({ plural, translations }: Entry, message: Message, formCount: number): string[] {
  if (message.plural === undefined) return [translations[0]]
  return plural === undefined
    ? Array.from({ length: formCount }, () => translations[0])
    : translations
}

/** A message that loses its plural has no place for the other forms but the comments. */
function droppedForms(before: Entry, kept: string[]): string[] {
  return before.translations
    .flatMap((text, form) =>
      text === '' || kept.includes(text) ? [] : `msgstr[${form}] ${JSON.stringify(text)}`,
    )
    .filter(line => !before.comments.includes(line))
}

/** A fuzzy translation was not written for its own message, but for the one that it records. */
function previousOf(entry: Entry, { width }: Shape): string[] {
  return isFuzzy(entry) ? entry.previous : formatPrevious(entry, width())
}
