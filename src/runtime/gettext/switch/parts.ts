// Catalogs that the build has split by chunk. Part 0 has the messages of the chunks that may run at
// any time, and each other part those of a lazy chunk. Two rules keep the text whole:
//
//   - a lazy chunk runs only once its parts are there in the current language;
//   - the language changes only once it has the parts of every chunk that was ever asked for.
import { awaited, currentSelection } from '../current.ts'
import { own } from '../syntax.ts'
import type { Catalog, SplitCatalog } from '../types.ts'
import type { Download } from './catalogs.ts'
import { importWithRetry } from './import-with-retry.ts'
import { messageKey, type KeySettings } from './message-key.ts'

/** What the build's `SPLIT` gives. plugins/chunks.ts describes it. */
interface Split {
  gate: {
    requested: Set<number>
    wait?(parts: number[], chunk?: string): Promise<unknown> | undefined
  }
  urlOf(name: string): string
  data: SplitData
}

export interface SplitData extends KeySettings {
  /** The hash in the names of each locale's files. */
  hashes: Record<string, string>
}

type Entry = Catalog['messages'][string]

/** A part's file. */
interface Part {
  /** In one string, in the order of `entries`, which compresses a tenth better than an object. */
  keys: string
  entries: Entry[]
  /** In part 0: a catalog with no messages, for its language and its plural rule. */
  empty?: Catalog
  /** In the part for chunks that may ask for any message: all of them, by their source text. */
  all?: Catalog['messages']
}

/** What has arrived of one language. */
interface Arrived extends Pick<Part, 'all'> {
  catalog: SplitCatalog
  byKey: Map<string, Entry>
}

export function downloadInParts({ gate, urlOf, data }: Split): Download {
  const languages = new Map<string, Arrived>()

  /** Gives `undefined` for a source locale that has no catalog. */
  async function addParts(name: string, numbers: number[]): Promise<Catalog | undefined> {
    const hash = own(data.hashes, name)
    if (!hash) return undefined
    const parts = await Promise.all(
      [0, ...numbers].map(number => importWithRetry<Part>(urlOf(`${name}-${hash}-${number}`))),
    )
    const arrived = languages.get(name) ?? startLanguage(parts[0].empty!, data)
    languages.set(name, arrived)
    for (const { keys, entries, all } of parts) {
      arrived.all ??= all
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

function startLanguage(empty: Catalog, settings: KeySettings): Arrived {
  const find: SplitCatalog['find'] = id =>
    arrived.all ? own(arrived.all, id) : arrived.byKey.get(messageKey(id, settings))
  const arrived: Arrived = { catalog: { ...empty, find }, byKey: new Map() }
  return arrived
}

/** Downloads a chunk beside its messages, without running it. */
function preload(href: string | undefined): void {
  if (!href || typeof document === 'undefined') return
  // Under a policy of nonces, a preload without one fails, and takes the import down with it.
  const nonce = document.querySelector<HTMLElement>('script[nonce]')?.nonce ?? ''
  const link = Object.assign(document.createElement('link'), { rel: 'modulepreload', href, nonce })
  // The download goes on without its element.
  document.head.appendChild(link).remove()
}
