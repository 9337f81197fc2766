import { keyOf, type Message } from '../message.ts'
import {
  hasTranslation,
  isFuzzy,
  isHeader,
  liveEntries,
  sameList,
  type Entry,
  type PoFile,
} from '../po/entry.ts'
import { arrange } from './arrange.ts'
import { blankEntry, retiredEntry, suggestedEntry, updatedEntry } from './entries.ts'
import { createSuggester } from './suggest.ts'

export interface MergeOptions {
  /** The number of plural forms in the file's language. */
  formCount: number
  /** Whether entries that are not among the messages retire. */
  retire: boolean
  /** Whether a new message is offered the translation of a similar one. */
  suggest: boolean
}

/** The number of plural forms in a template. */
export const TEMPLATE_FORM_COUNT = 2

/**
 * Brings a catalog in step with the messages, as `msgmerge --previous` does, except that entries
 * keep their places. Returns the very same file where nothing changes.
 */
export function mergeMessages(file: PoFile, messages: Message[], options: MergeOptions): PoFile {
  const { formCount, retire } = options
  const known = indexEntries(file.entries)
  const newEntry = entryMaker(file, options)

  const matches = messages.map(message => {
    const before = known.get(keyOf(message))
    return { before, after: before ? updatedEntry(before, message, formCount) : newEntry(message) }
  })
  const used = new Set(matches.map(({ before }) => before))
  const unused = retire ? liveEntries(file).filter(entry => !used.has(entry)) : []
  const retired = worthKeeping(unused, file.entries).map(retiredEntry)

  const entries = arrange(file.entries, matches, new Set(unused), retired)
  return sameList(entries, file.entries) ? file : { ...file, entries }
}

/** Entries by key. Where some share one, the live entry counts, else the first obsolete one. */
export function indexEntries(entries: Entry[]): Map<string, Entry> {
  const index = new Map<string, Entry>()
  for (const entry of entries) {
    const key = keyOf(entry)
    if (!isHeader(entry) && !(entry.obsolete && index.has(key))) index.set(key, entry)
  }
  return index
}

function entryMaker(
  file: PoFile,
  { formCount, suggest }: MergeOptions,
): (message: Message) => Entry {
  let findDonor: ReturnType<typeof createSuggester> | undefined
  return message => {
    if (!suggest) return blankEntry(message, formCount)
    findDonor ??= createSuggester(
      file.entries.filter(entry => entry.translations[0] && !isHeader(entry)),
    )
    const donor = findDonor(message)
    return donor ? suggestedEntry(message, donor, formCount) : blankEntry(message, formCount)
  }
}

/**
 * The unused entries that hold a translator's work. A suggestion that nobody has touched holds
 * none: all its text is still in the entry that it came from.
 */
function worthKeeping(unused: Entry[], all: Entry[]): Entry[] {
  const textsOf = (entry: Entry): string[] => [...entry.translations, ...entry.comments]
  const isSuggestion = (entry: Entry): boolean => isFuzzy(entry) && entry.previous.length > 0
  const originals = unused.some(isSuggestion) ? all.filter(entry => !isFuzzy(entry)) : []
  const reviewed = new Set(originals.flatMap(textsOf))
  return unused.filter(entry =>
    isSuggestion(entry)
      ? textsOf(entry).some(text => !reviewed.has(text))
      : hasTranslation(entry) || entry.comments.length > 0,
  )
}
