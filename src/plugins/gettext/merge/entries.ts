import type { Message } from '../message.ts'
import { createEntry, hasTranslation, isFuzzy, sameList, type Entry } from '../po/entry.ts'
import { formatPrevious } from '../po/format.ts'

/** An untranslated entry, in a language with `formCount` plural forms. */
export function blankEntry(message: Message, formCount: number): Entry {
  const { context, id, plural, notes, references } = message
  const translations = blankForms(message, formCount)
  return createEntry({ context, id, plural, notes, references, translations })
}

/** A fuzzy entry that offers the translation of a similar message. */
export function suggestedEntry(message: Message, donor: Entry, formCount: number): Entry {
  return {
    ...blankEntry(message, formCount),
    translations: fitForms(donor, message, formCount),
    comments: donor.comments,
    flags: ['fuzzy'],
    previous: previousOf(donor),
  }
}

/** The entry in step with its message: the very same entry, where it already is. */
export function updatedEntry(entry: Entry, message: Message, formCount: number): Entry {
  const { plural, notes, references } = message
  const updated = { ...entry, plural, notes, references, obsolete: false }
  if (!hasTranslation(entry)) updated.translations = blankForms(message, formCount)
  else if (entry.plural !== plural) return doubtedEntry(entry, updated, formCount)
  const lists = ['notes', 'references', 'translations'] as const
  const same =
    !entry.obsolete &&
    entry.plural === plural &&
    lists.every(list => sameList(entry[list], updated[list]))
  return same ? entry : updated
}

/** A translation needs a second look when its message gains, loses or changes its plural. */
function doubtedEntry(entry: Entry, updated: Entry, formCount: number): Entry {
  const translations = fitForms(entry, updated, formCount)
  return {
    ...updated,
    translations,
    comments: [...entry.comments, ...droppedForms(entry, translations)],
    flags: isFuzzy(entry) ? entry.flags : ['fuzzy', ...entry.flags],
    previous: previousOf(entry),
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
function previousOf(entry: Entry): string[] {
  return isFuzzy(entry) ? entry.previous : formatPrevious(entry)
}
