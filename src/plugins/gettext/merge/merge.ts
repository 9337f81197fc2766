import { keyOf, type Message } from '../message.ts'
import {
  hasTranslation,
  isFuzzy,
  isHeader,
  sameList,
  type Entry,
  type PoFile,
} from '../po/entry.ts'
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

  const updates = new Map<Entry, Entry>()
  // New and revived entries go after the entry of the message that precedes theirs. Those that
  // open the list go before the entry of the message that follows, else after all the live ones.
  const opening: Entry[] = []
  const followers = new Map<Entry, Entry[]>()
  let arrivals = opening
  for (const message of messages) {
    const entry = known.get(keyOf(message))
    const updated = entry ? updatedEntry(entry, message, formCount) : newEntry(message)
    if (entry) updates.set(entry, updated)
    if (entry && !entry.obsolete) followers.set(entry, (arrivals = []))
    else arrivals.push(updated)
  }

  const [anchor] = followers.keys()
  const placed: Entry[] = []
  const unused: Entry[] = []
  for (const entry of file.entries) {
    const updated = updates.get(entry)
    if (updated && entry.obsolete) continue
    if (!updated && retire && !entry.obsolete && !isHeader(entry)) unused.push(entry)
    else placed.push(updated ?? entry)
    for (const follower of followers.get(entry) ?? []) placed.push(follower)
  }

  const end = placed.findLastIndex(entry => !entry.obsolete) + 1
  const start = anchor ? placed.indexOf(updates.get(anchor)!) : end
  const entries = [
    ...placed.slice(0, start),
    ...opening,
    ...placed.slice(start, end),
    ...worthKeeping(unused, file.entries).map(retiredEntry),
    ...placed.slice(end),
  ]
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
