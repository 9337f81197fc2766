// Catalogs that the build has split by chunk. Part 0 has the messages of the chunks that may run at
// any time, and each other part those of a lazy chunk. Two rules keep the text whole:
//
//   - a lazy chunk runs only once its parts are there in the current language;
//   - the language changes only once it has the parts of every chunk that was ever asked for.
import { awaited, currentSelection } from '../current.ts'
import { own } from '../syntax.ts'
import type { Catalog, SplitCatalog } from '../types.ts'
import { importCatalog, type CatalogImports } from './catalogs.ts'
import { importWithRetry } from './import-with-retry.ts'
import { messageKey } from './message-key.ts'

/** The part of a chunk that may ask for any message: the whole catalog. */
export const WHOLE = -1

/** What the build leaves in place of `SPLIT`. plugins/chunks.ts describes the first three. */
export interface Split {
  gate: {
    requested: number[]
    wait?(parts: number[], chunk: URL): Promise<unknown> | undefined
  }
  folder: URL
  extension: string
  data: {
    seed: number
    /** What the names of each locale's files start with. */
    prefixes: Record<string, string>
  }
}

/** Downloads what a language needs, and calls `onReady` at a moment when it lacks nothing. */
export type Download = (name: string, onReady: (catalog?: Catalog) => void) => Promise<void>

/** What has arrived of one language. */
interface Arrived {
  catalog: SplitCatalog
  byKey: Catalog['messages']
  whole?: Catalog
}

export function downloadInParts(split: Split, imports: CatalogImports): Download {
  const { gate, folder, extension, data } = split
  const languages = new Map<string, Arrived>()

  async function addParts(name: string, parts: number[]): Promise<Catalog | undefined> {
    const prefix = own(data.prefixes, name)
    if (!prefix) return undefined
    const importPart = <Value>(part: number): Promise<Value> =>
      importWithRetry(folder + prefix + part + extension)
    const [first, whole, ...others] = await Promise.all([
      importPart<Catalog>(0),
      parts.includes(WHOLE) ? importCatalog(name, imports) : undefined,
      ...parts.filter(part => part !== WHOLE).map(importPart<Catalog['messages']>),
    ])
    const arrived = languages.get(name) ?? startLanguage(first, data.seed)
    languages.set(name, arrived)
    Object.assign(arrived.byKey, ...others)
    arrived.whole ??= whole
    return arrived.catalog
  }

  gate.wait = (parts, chunk) => {
    // A switch that is under way would get to these parts by itself, but a round trip later.
    if (awaited.locale) addParts(awaited.locale, parts).catch(() => {})
    for (const [name, { catalog }] of languages) {
      if (catalog !== currentSelection()) continue
      preload(chunk.href)
      return addParts(name, parts)
    }
    return undefined
  }

  return async (name, onReady) => {
    let catalog, count
    do {
      count = gate.requested.length
      catalog = await addParts(name, gate.requested)
    } while (count < gate.requested.length)
    onReady(catalog)
  }
}

function startLanguage(first: Catalog, seed: number): Arrived {
  const find: SplitCatalog['find'] = id =>
    arrived.whole ? own(arrived.whole.messages, id) : arrived.byKey[messageKey(id, seed)]
  const arrived: Arrived = { catalog: { ...first, find }, byKey: first.messages }
  return arrived
}

const preloaded = new Set<string>()

/** Downloads a chunk beside its messages, without running it. */
function preload(href: string): void {
  if (typeof document === 'undefined' || preloaded.has(href)) return
  preloaded.add(href)
  // Under a policy of nonces, a preload without one fails, and takes the import down with it.
  const nonce = document.querySelector<HTMLElement>('script[nonce]')?.nonce ?? ''
  const link = Object.assign(document.createElement('link'), { rel: 'modulepreload', href, nonce })
  document.head.append(link)
}
