// A bundler asks for a catalog before it knows its own graph, and so before the merge. This works
// out from the project's files what the merge will leave in use, so that the bundle of this build
// is already that of the next.
import { indexEntries } from './msgmerge/merge.ts'
import { keyOf, type Message } from '../catalog/message.ts'
import type { Settings } from '../options.ts'
import { hasTranslation, isFuzzy, type Entry } from '../catalog/po/entry.ts'
import { isPseudoLocale, pseudoEntry } from '../ship/pseudo.ts'
import type { StoredCatalog, StoredFile } from './files.ts'
import { contains, workspaceFolder } from './project.ts'
import type { Sources } from './sources.ts'
import { findUsage } from './usage.ts'

export interface ForecastInput {
  catalog: StoredCatalog
  template: StoredFile
  /** The files that the `scan` option names. */
  scanned: string[]
  sources: Sources
  settings: Settings
  /** False under a dev server, whose merges retire nothing. */
  mayRetire: boolean
}

/** A catalog's finished translations, the obsolete ones too. */
export function finishedEntries(entries: Entry[]): Entry[] {
  return [...indexEntries(entries).values()].filter(each => hasTranslation(each) && !isFuzzy(each))
}

/** Whether the sources have any say in what a catalog ships. */
export function needsForecast({ locale, file }: StoredCatalog, mayRetire: boolean): boolean {
  if (isPseudoLocale(locale)) return true
  return finishedEntries(file.entries).some(
    entry => entry.obsolete || (mayRetire && entry.references.length > 0),
  )
}

/** The entries that will ship once the catalog is merged. */
export function forecastEntries(input: ForecastInput): Entry[] {
  const { catalog, template, sources, mayRetire } = input
  const workspace = workspaceFolder(sources.project)
  const reachesOutside = template.entries.some(({ references }) =>
    references.some(reference => reference.startsWith('../')),
  )
  const folder = reachesOutside ? workspace : sources.project

  if (isPseudoLocale(catalog.locale)) {
    const files = [...input.scanned, ...sources.search(folder, () => true)]
    const messages = messagesInUse({ ...input, scanned: files }, catalog.entries, folder)
    const kept = catalog.entries.filter(entry => !mayRetire || entry.references.length === 0)
    const all = new Map([...kept.map(entry => [keyOf(entry), entry] as const), ...messages])
    return Array.from(all.values(), pseudoEntry)
  }

  const finished = finishedEntries(catalog.file.entries)
  // Without references, a message may be in a file that only the bundler can find.
  const isSafe = (entry: Entry): boolean =>
    !entry.obsolete && (!mayRetire || entry.references.length === 0)
  const unsure = finished.filter(entry => !isSafe(entry))
  let unused = unusedAmong(unsure, input, folder)

  // Leaving out a translation that is in use would be far worse than shipping a spare one, so a
  // message that seems gone is also looked for in the packages next door, where it may have moved.
  const retiring = unused.filter(entry => !entry.obsolete)
  if (retiring.length > 0 && !contains(folder, workspace)) {
    unused = [...unused.filter(entry => entry.obsolete), ...unusedAmong(retiring, input, workspace)]
  }
  const leftOut = new Set(unused)
  return finished.filter(entry => !leftOut.has(entry))
}

/** The entries that will be obsolete, or fuzzy because their plural has changed. */
function unusedAmong(entries: Entry[], input: ForecastInput, folder: string): Entry[] {
  const messages = messagesInUse(input, entries, folder)
  return entries.filter(entry => {
    const message = messages.get(keyOf(entry))
    return !message || message.plural !== entry.plural
  })
}

function messagesInUse(
  { template, scanned, sources, settings }: ForecastInput,
  entries: Entry[],
  searchFolder: string,
): Map<string, Message> {
  const usage = findUsage({
    files: scanned,
    templateEntries: template.entries,
    catalogEntries: entries.map(entry => (entry.obsolete ? { ...entry, references: [] } : entry)),
    sources,
    settings,
    searchFolder,
  })
  const inTemplate = usage.messagesFor(template.entries, usage.messages)
  const live = entries.filter(entry => !entry.obsolete)
  return new Map(usage.messagesFor(live, inTemplate).map(message => [keyOf(message), message]))
}
