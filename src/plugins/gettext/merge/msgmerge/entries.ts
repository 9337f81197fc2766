import type { Message } from '../../catalog/message.ts'
import {
  createEntry,
  hasTranslation,
  isFuzzy,
  sameList,
  type Entry,
} from '../../catalog/po/entry.ts'
import { formatPrevious } from '../../catalog/po/format.ts'

/** What a new or changed entry must fit in its file. */
export interface Layout {
  /** The number of plural forms in the file's language. */
  formCount: number
  /** The column at which its strings break. It is worked out only when asked for. */
  width(): number
}

/** An untranslated entry. One that is copied from the template keeps flags such as `php-format`. */
export function blankEntry(message: Message & { flags?: string[] }, { formCount }: Layout): Entry {
  const { context, id, plural, notes, references } = message
  const flags = message.flags?.filter(flag => flag !== 'fuzzy') ?? []
  const translations = blankForms(message, formCount)
  return createEntry({ context, id, plural, notes, references, flags, translations })
}

/** A fuzzy entry that offers the translation of a similar message. */
export function suggestedEntry(message: Message, donor: Entry, layout: Layout): Entry {
  const blank = blankEntry(message, layout)
  return {
    ...blank,
    translations: fitForms(donor, message, layout.formCount),
    comments: donor.comments,
    flags: ['fuzzy', ...blank.flags],
    previous: previousOf(donor, layout),
  }
}

/** The entry in step with its message: the very same entry, where it already is. */
export function updatedEntry(entry: Entry, message: Message, layout: Layout): Entry {
  const { plural, notes, references } = message
  const updated = { ...entry, plural, notes, references, obsolete: false }
  if (!hasTranslation(entry)) updated.translations = blankForms(message, layout.formCount)
  else if (entry.plural !== plural) return fuzzyEntry(entry, updated, layout)
  const lists = ['notes', 'references', 'translations'] as const
  const same =
    !entry.obsolete &&
    entry.plural === plural &&
    lists.every(list => sameList(entry[list], updated[list]))
  return same ? entry : updated
}

/** A translation needs a second look when its message gains, loses or changes its plural. */
function fuzzyEntry(entry: Entry, updated: Entry, layout: Layout): Entry {
  const translations = fitForms(entry, updated, layout.formCount)
  return {
    ...updated,
    translations,
    comments: [...entry.comments, ...droppedForms(entry, translations)],
    flags: isFuzzy(entry) ? entry.flags : ['fuzzy', ...entry.flags],
    previous: previousOf(entry, layout),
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
function previousOf(entry: Entry, { width }: Layout): string[] {
  return isFuzzy(entry) ? entry.previous : formatPrevious(entry, width())
}
