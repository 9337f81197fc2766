// A bundler asks for a catalog before it knows its own graph, and so before the merge. This works
// out from the project's files what the merge will leave in use, so that the bundle of this build
// is already that of the next.
import type { Context } from '../../feature.ts'
import { isInside } from '../../source/paths.ts'
import { keyOf, type Message, type MessageKey } from '../catalog/message.ts'
import { ships, type Entry } from '../catalog/po/entry.ts'
import { parseReference } from '../catalog/po/references.ts'
import { isPseudoLocale, pseudoEntry } from '../catalog/pseudo.ts'
import { shippingEntries, type CatalogFiles, type StoredCatalog } from './files.ts'
import { isTooGreat, lossOfCatalog } from './guard.ts'
import { workspaceFolder } from './project.ts'
import type { Sources } from './sources.ts'
import { findUsage } from './usage.ts'

/** A file that is known to be in the bundle, and the messages that it looks up. */
export interface BundledModule {
  file: string
  messages: (MessageKey & Pick<Message, 'plural'>)[]
}

export interface Expected {
  /** The entries that will ship once the catalog is merged. Some may be obsolete until then. */
  entries: Entry[]
  /** True where the answer may change with the sources, while the catalog stays as it is. */
  volatile: boolean
}

export class Forecast {
  readonly #files: CatalogFiles
  readonly #sources: Sources
  readonly #root: string
  /** A dev server's merges only add. */
  readonly #mayRetire: boolean
  readonly #expected = new Map<StoredCatalog, Set<Entry>>()
  readonly #givenWhole = new Set<string>()
  #isRefused: boolean | undefined

  constructor(files: CatalogFiles, sources: Sources, { root, serving }: Context) {
    this.#files = files
    this.#sources = sources
    this.#root = root
    this.#mayRetire = !serving
  }

  of(catalog: StoredCatalog): Expected {
    this.#givenWhole.add(catalog.path)
    // A dev server writes a message that is new or has come back to the file, and so loads it again.
    const volatile = this.#mayRetire && this.#dependsOnSources(catalog)
    return { entries: [...this.#entriesOf(catalog)], volatile }
  }

  /** The same for the messages of one module, with work that does not grow with the catalog. */
  forModule(catalog: StoredCatalog, { file, messages }: BundledModule): Expected {
    if (isPseudoLocale(catalog.locale)) {
      // An entry has one plural, so a call that has one goes before a call that has none.
      const pluralsLast = messages.toSorted((a, b) => Number(!!a.plural) - Number(!!b.plural))
      const byKey = new Map(pluralsLast.map(message => [keyOf(message), pseudoEntry(message)]))
      return { entries: [...byKey.values()], volatile: false }
    }

    const expected = this.#entriesOf(catalog)
    const wanted = new Set<Entry>()
    // The forecast was made without knowing of this file, which may have the last word on these.
    const doubtful = new Set<Entry>()
    for (const message of messages) {
      const entry = catalog.finished.get(keyOf(message))
      if (!entry) continue
      wanted.add(entry)
      if (!expected.has(entry) || entry.plural !== message.plural) doubtful.add(entry)
    }
    const leftOut = this.#isMerged(catalog)
      ? this.#unusedAmong([...doubtful], [file])
      : new Set([...doubtful].filter(entry => entry.obsolete))
    return {
      entries: [...wanted].filter(entry => !leftOut.has(entry)),
      volatile: [...doubtful].some(entry => entry.obsolete !== leftOut.has(entry)),
    }
  }

  /** Whether this build has asked for all of a catalog. */
  hasGiven({ path }: StoredCatalog): boolean {
    return this.#givenWhole.has(path)
  }

  /** A build with `check` fails unless a catalog is already as a merge would leave it. */
  #isMerged({ listedAs }: StoredCatalog): boolean {
    return listedAs !== undefined && !this.#sources.settings.check
  }

  #dependsOnSources(catalog: StoredCatalog): boolean {
    if (!this.#isMerged(catalog)) return false
    return isPseudoLocale(catalog.locale) || this.#unsureEntries(catalog).length > 0
  }

  /** Without references, a message may be in a file that only the bundler can find, so it ships. */
  #unsureEntries({ finished }: StoredCatalog): Entry[] {
    return [...finished.values()].filter(
      entry => entry.obsolete || (this.#mayRetire && entry.references.length > 0),
    )
  }

  #entriesOf(catalog: StoredCatalog): Set<Entry> {
    if (!this.#expected.has(catalog)) this.#expected.set(catalog, new Set(this.#predict(catalog)))
    return this.#expected.get(catalog)!
  }

  #predict(catalog: StoredCatalog): Entry[] {
    if (!this.#isMerged(catalog)) return shippingEntries(catalog)
    if (isPseudoLocale(catalog.locale)) return this.#allMessages(catalog).map(pseudoEntry)
    const unused = this.#unusedAmong(this.#unsureEntries(catalog), [])
    return [...catalog.finished.values()].filter(entry => !unused.has(entry))
  }

  #allMessages({ entries }: StoredCatalog): Message[] {
    const searchFolder = this.#searchFolder()
    const bundled = this.#sources.search(searchFolder, () => true)
    const retire = this.#sources.settings.retire !== false
    const messages = this.#messagesInUse(entries, { bundled, searchFolder, retire })
    const kept = entries.filter(entry => !this.#mayRetire || entry.references.length === 0)
    return [...kept.filter(entry => !messages.has(keyOf(entry))), ...messages.values()]
  }

  /** The entries that will be obsolete, or fuzzy because their plural has changed. */
  #unusedAmong(entries: Entry[], bundled: string[]): Set<Entry> {
    const unsure = entries.filter(entry => entry.obsolete || this.#mayRetire)
    const unused = this.#unusedIf(this.#sources.settings.retire !== false, unsure, bundled)
    const isSpared = unused.some(entry => !entry.obsolete) && this.#refusesToRetire()
    return new Set(isSpared ? this.#unusedIf(false, unused, bundled) : unused)
  }

  /** Whether the merge will retire nothing, because one of the catalogs would lose too much. */
  #refusesToRetire(): boolean {
    return (this.#isRefused ??= this.#files.listed(this.#root).some(catalog => {
      const retiring = this.#unusedIf(true, catalog.entries.filter(ships), [])
      return isTooGreat(lossOfCatalog(catalog, retiring), this.#sources.settings)
    }))
  }

  #unusedIf(retire: boolean, entries: Entry[], bundled: string[]): Entry[] {
    const unusedIn = (searchFolder: string, candidates: Entry[]): Entry[] => {
      const messages = this.#messagesInUse(candidates, { bundled, searchFolder, retire })
      return candidates.filter(entry => {
        const message = messages.get(keyOf(entry))
        return !message || message.plural !== entry.plural
      })
    }
    if (entries.length === 0) return []
    const folder = this.#searchFolder()
    const unused = unusedIn(folder, entries)

    // Leaving out a translation that is in use would be far worse than shipping a spare one, so a
    // message that seems gone is also looked for in the packages next door, where it may have moved.
    const retiring = unused.filter(entry => !entry.obsolete)
    const workspace = workspaceFolder(this.#sources.references.project)
    if (retiring.length === 0 || isInside(folder, workspace)) return unused
    return [...unused.filter(entry => entry.obsolete), ...unusedIn(workspace, retiring)]
  }

  #searchFolder(): string {
    const { references } = this.#sources
    const leadsOutside = (reference: string): boolean =>
      references.leadsOutside(parseReference(reference).path)
    const { entries } = this.#files.template(this.#root)
    return entries.some(entry => entry.references.some(leadsOutside))
      ? workspaceFolder(references.project)
      : references.project
  }

  /** A merge of these entries alone, in a build whose graph has just the `bundled` files. */
  #messagesInUse(
    entries: Entry[],
    { bundled, ...options }: { bundled: string[]; searchFolder: string; retire: boolean },
  ): Map<string, Message> {
    const sources = this.#sources
    const templateEntries = this.#files.template(this.#root).entries
    const usage = findUsage({
      ...options,
      files: [...bundled, ...sources.scan().files],
      templateEntries,
      catalogEntries: entries.map(entry => (entry.obsolete ? { ...entry, references: [] } : entry)),
      sources,
    })
    const inTemplate = usage.messagesFor(templateEntries, usage.messages)
    const live = entries.filter(entry => !entry.obsolete)
    return new Map(usage.messagesFor(live, inTemplate).map(message => [keyOf(message), message]))
  }
}
