import { keyOf, type Message } from '../../catalog/message.ts'
import {
  hasTranslation,
  isFuzzy,
  isHeader,
  liveEntries,
  sameList,
  ships,
  type Entry,
  type PoFile,
} from '../../catalog/po/entry.ts'
import { layoutOf } from '../../catalog/po/layout.ts'
import { arrange } from './arrange.ts'
import { blankEntry, retiredEntry, suggestedEntry, updatedEntry, type Shape } from './entries.ts'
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
  const { formCount, retire, suggest } = options
  let width: number | undefined
  const shape = { formCount, width: () => (width ??= layoutOf(file).width) }
  const known = indexEntries(file.entries)
  const newEntry = entryMaker(file, shape, suggest)

  const matches = messages.map(message => {
    const before = known.get(keyOf(message))
    return { before, after: before ? updatedEntry(before, message, shape) : newEntry(message) }
  })
  const used = new Set(messages.map(keyOf))
  const unused = retire ? liveEntries(file).filter(entry => !used.has(keyOf(entry))) : []
  const retired = worthKeeping(unused, file.entries).map(retiredEntry)

  const entries = arrange(file.entries, matches, new Set(unused), retired)
  return sameList(entries, file.entries) ? file : { ...file, entries }
}

/**
 * Entries by key. Several share one where some are obsolete, or are in different domains. Then the
 * first live one with a translation counts, else the first live one, else the first of all.
 */
export function indexEntries(entries: Entry[]): Map<string, Entry> {
  const rankOf = (entry: Entry): number => (entry.obsolete ? 0 : ships(entry) ? 2 : 1)
  const index = new Map<string, Entry>()
  for (const entry of entries) {
    if (isHeader(entry)) continue
    const rival = index.get(keyOf(entry))
    if (!rival || rankOf(entry) > rankOf(rival)) index.set(keyOf(entry), entry)
  }
  return index
}

function entryMaker(file: PoFile, shape: Shape, suggest: boolean): (message: Message) => Entry {
  let findDonor: ReturnType<typeof createSuggester> | undefined
  return message => {
    if (!suggest) return blankEntry(message, shape)
    findDonor ??= createSuggester(
      file.entries.filter(entry => entry.translations[0] && !isHeader(entry)),
    )
    const donor = findDonor(message)
    return donor ? suggestedEntry(message, donor, shape) : blankEntry(message, shape)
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
