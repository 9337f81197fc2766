// Catalogs that the build has split by chunk. Part 0 has the messages of the chunks that may run at
// any time, and each other part those of a lazy chunk. Two rules keep the text whole:
//
//   - a lazy chunk runs only once its parts are there in the current language;
//   - the language changes only once it has the parts of every chunk that was ever asked for.
import { awaited, currentSelection } from '../current.ts'
import { own } from '../syntax.ts'
import type { Catalog, SplitCatalog } from '../types.ts'
import { importCatalog, type CatalogImports, type Download } from './catalogs.ts'
import { importWithRetry } from './import-with-retry.ts'
import { messageKey, type KeySettings } from './message-key.ts'

/** The part of a chunk that may ask for any message: the whole catalog. */
export const WHOLE = -1

/** What the build leaves in place of `SPLIT`. plugins/chunks.ts describes it. */
interface Split {
  gate: {
    requested: Set<number>
    wait?(parts: number[], chunk: string): Promise<unknown> | undefined
  }
  urlOf(name: string): string
  data: SplitData
}

export interface SplitData extends KeySettings {
  /** The hash in the names of each locale's files. */
  hashes: Record<string, string>
}

type Entry = Catalog['messages'][string]

/**
 * A part's file. The keys stand in one string, in the order of their entries, which compresses a
 * tenth better than an object. Part 0 also has a catalog with no messages, for the plural rule.
 */
type Part = [keys: string, entries: Entry[], catalog?: Catalog]

/** What has arrived of one language. */
interface Arrived {
  catalog: SplitCatalog
  byKey: Map<string, Entry>
  whole?: Catalog
}

export function downloadInParts({ gate, urlOf, data }: Split, imports: CatalogImports): Download {
  const languages = new Map<string, Arrived>()

  /** Gives `undefined` for a source locale that has no catalog. */
  async function addParts(name: string, numbers: number[]): Promise<Catalog | undefined> {
    const hash = own(data.hashes, name)
    if (!hash) return undefined
    const [whole, ...parts] = await Promise.all([
      numbers.includes(WHOLE) ? importCatalog(name, imports) : undefined,
      ...[0, ...numbers]
        .filter(number => number !== WHOLE)
        .map(number => importWithRetry<Part>(urlOf(`${name}-${hash}-${number}`))),
    ])
    const arrived = languages.get(name) ?? startLanguage(parts[0], data)
    languages.set(name, arrived)
    arrived.whole ??= whole
    for (const [keys, entries] of parts) {
      entries.forEach((entry, index) => {
        arrived.byKey.set(keys.slice(index * data.length, (index + 1) * data.length), entry)
      })
    }
    return arrived.catalog
  }

  gate.wait = (numbers, chunk) => {
    // A switch that is under way would get to these parts by itself, but a round trip later.
    if (awaited.locale) addParts(awaited.locale, numbers).catch(() => {})
    for (const [name, { catalog }] of languages) {
      if (catalog !== currentSelection()) continue
      preload(chunk)
      return addParts(name, numbers)
    }
    return undefined
  }

  return async (name, onReady) => {
    let catalog, count
    do {
      count = gate.requested.size
      catalog = await addParts(name, [...gate.requested])
    } while (count < gate.requested.size)
    onReady(catalog)
  }
}

function startLanguage([, , catalog]: Part, settings: KeySettings): Arrived {
  const find: SplitCatalog['find'] = id =>
    arrived.whole ? own(arrived.whole.messages, id) : arrived.byKey.get(messageKey(id, settings))
  const arrived: Arrived = { catalog: { ...catalog!, find }, byKey: new Map() }
  return arrived
}

/** Downloads a chunk beside its messages, without running it. */
function preload(href: string): void {
  if (typeof document === 'undefined') return
  // Under a policy of nonces, a preload without one fails, and takes the import down with it.
  const nonce = document.querySelector<HTMLElement>('script[nonce]')?.nonce ?? ''
  const link = Object.assign(document.createElement('link'), { rel: 'modulepreload', href, nonce })
  // The download goes on without its element.
  document.head.appendChild(link).remove()
}
