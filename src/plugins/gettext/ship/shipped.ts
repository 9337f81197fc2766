import { resolve } from 'node:path'
import type { Context } from '../../feature.ts'
import { withLanguage, type LocaleFile } from '../catalog/catalog.ts'
import { keyOf, type Message, type MessageKey } from '../catalog/message.ts'
import { isMoPath, moToPo } from '../catalog/mo.ts'
import { catalogPaths, moPaths, type Settings } from '../options.ts'
import { isHeader, liveEntries, type Entry, type PoFile } from '../catalog/po/entry.ts'
import { poFromBytes, readPoBytes } from '../catalog/po/file.ts'
import { isPseudoLocale, pseudoEntry } from './pseudo.ts'
import { parseOnce, readCatalog, readTemplate } from '../merge/files.ts'
import { finishedEntries, forecastEntries, needsForecast } from '../merge/forecast.ts'
import { realPathOf } from '../merge/project.ts'
import { scanFiles, Sources } from '../merge/sources.ts'

export interface ShippedCatalog {
  /** Its entries are the header and the translations that ship, sorted by key. */
  catalog: LocaleFile
  /** The catalog with all its entries. */
  asRead: LocaleFile
  /** Whether it is one of the catalogs that the build merges and reviews. */
  isMerged: boolean
  dependencies: string[]
  /** True where it depends on the project's sources too. */
  volatile: boolean
}

type Wanted = MessageKey & Pick<Message, 'plural'>

/**
 * The translations of a `.po` or `.mo` file that go into this build, as they will be after its merge.
 * Given the `messages` of one module, it holds just those, and depends on the file alone.
 */
export async function shippedCatalog(
  file: string,
  settings: Settings | undefined,
  context: Context,
  messages?: Wanted[],
): Promise<ShippedCatalog> {
  const { root, serving } = context
  const path = (settings && mergedPathOf(resolve(file), settings, root)) ?? resolve(file)
  const locale = settings && catalogPaths(settings, root).get(path)
  const isMerged = locale !== undefined
  const stored = settings && isMerged ? readCatalog(path, locale, settings) : undefined
  const catalog = stored ?? withLanguage(readUnmerged(path, settings))
  const ship = (entries: Entry[], volatile = false): ShippedCatalog => ({
    catalog: withEntries(catalog, entries),
    asRead: catalog,
    isMerged,
    dependencies: [path],
    volatile,
  })

  if (messages) return ship(entriesFor(messages, catalog, isMerged))
  // A build with `check` fails unless the catalog is already as a merge would leave it.
  if (!settings || !stored || settings.check || !needsForecast(stored, !serving)) {
    return ship(shippingEntries(catalog))
  }
  const { files: scanned } = await scanFiles(settings, root)
  const template = readTemplate(settings, root)
  const entries = withSharedSources(settings, context, sources =>
    forecastEntries({
      catalog: stored,
      template,
      scanned,
      sources,
      settings,
      mayRetire: !serving,
    }),
  )
  // A dev server writes a message that is new or has come back to the file, and so loads it again.
  return ship(entries, !serving)
}

/** The entries of a catalog that ship as it stands. */
export function shippingEntries({ file, locale }: LocaleFile): Entry[] {
  const entries = liveEntries(file)
  return isPseudoLocale(locale) ? entries.map(pseudoEntry) : finishedEntries(entries)
}

/**
 * The path under which the options know an imported file. A bundler names it by its real path, and
 * a binary catalog that the build writes stands for the catalog that it is made from.
 */
function mergedPathOf(file: string, settings: Settings, root: string): string | undefined {
  const catalogs = [...catalogPaths(settings, root).keys()].map(each => [each, each] as const)
  const paths = new Map([...catalogs, ...moPaths(settings, root)])
  return paths.get(file) ?? [...paths].find(([named]) => realPathOf(named) === file)?.[1]
}

function readUnmerged(path: string, settings: Settings | undefined): PoFile {
  const bytes = readPoBytes(path)
  if (isMoPath(path)) return moToPo(path, bytes)
  return settings ? parseOnce(path, bytes, settings) : poFromBytes(path, bytes)
}

/** A module's messages are in use by their being there, so the merge will revive their entries. */
function entriesFor(messages: Wanted[], { file, locale }: LocaleFile, isMerged: boolean): Entry[] {
  const wanted = new Map<string, Wanted>()
  for (const message of messages) {
    if (wanted.get(keyOf(message))?.plural === undefined) wanted.set(keyOf(message), message)
  }
  if (isPseudoLocale(locale)) return Array.from(wanted.values(), pseudoEntry)
  const { byKey } = indexOf(file)
  return [...wanted].flatMap(([key, { plural }]) => {
    const entry = byKey.get(key)
    if (!entry?.obsolete) return entry ?? []
    return isMerged && (plural ?? entry.plural) === entry.plural ? entry : []
  })
}

const indexes = new WeakMap<PoFile, { headers: Entry[]; byKey: Map<string, Entry> }>()

/** With this, the work for one module does not grow with the catalog. */
function indexOf(file: PoFile): { headers: Entry[]; byKey: Map<string, Entry> } {
  if (!indexes.has(file)) {
    const byKey = new Map(finishedEntries(file.entries).map(entry => [keyOf(entry), entry]))
    indexes.set(file, { headers: file.entries.filter(isHeader), byKey })
  }
  return indexes.get(file)!
}

/** A merge moves entries in the file, which must not move them in the bundle. */
function withEntries({ file, locale, rule }: LocaleFile, entries: Entry[]): LocaleFile {
  const sorted = entries
    .map(entry => (entry.obsolete ? { ...entry, obsolete: false } : entry))
    .sort((first, second) => (keyOf(first) < keyOf(second) ? -1 : 1))
  return { file: { ...file, entries: [...indexOf(file).headers, ...sorted] }, locale, rule }
}

/** A bundler loads the catalogs of all locales in one burst, and this long a pause ends it. */
const BURST_PAUSE_MS = 1000

const bursts = new WeakMap<Settings, { sources: Sources; endsAt: number }>()

/** Lets one look at the project serve all the catalogs of a build. */
function withSharedSources<Result>(
  settings: Settings,
  context: Context,
  work: (sources: Sources) => Result,
): Result {
  const burst = bursts.get(settings)
  const isOn = burst !== undefined && performance.now() < burst.endsAt
  const sources = isOn ? burst.sources : new Sources(settings, context)
  const result = work(sources)
  bursts.set(settings, { sources, endsAt: performance.now() + BURST_PAUSE_MS })
  return result
}

/** Makes the next catalog take a new look at the project, as the next build must. */
export function forgetSources(settings: Settings): void {
  bursts.delete(settings)
}
