// Splits each locale's catalog by chunk. runtime/gettext/switch/parts.ts puts it together again.
import { createHash } from 'node:crypto'
import { messageKey, type KeySettings } from '../../../../runtime/gettext/switch/message-key.ts'
import type { SplitData } from '../../../../runtime/gettext/switch/parts.ts'
import type { Chunks, Split } from '../../../chunks.ts'
import type { Context } from '../../../feature.ts'
import { relativePath } from '../../../source/paths.ts'
import type { CatalogStore } from '../../store.ts'
import { compilePart } from '../compile.ts'
import type { Translations } from '../translations.ts'
import { demandOf, type Demand } from './demand.ts'
import { translationsOf } from './modules.ts'

/** Which messages go where. It is the same for every locale. */
interface Layout extends Pick<Split, 'parts'> {
  idsByPart: string[][]
  /** The part that has the whole catalog, where a lazy chunk needs that. */
  wholePart: number | undefined
}

const MIN_KEY_LENGTH = 4
const SEEDS_FOR_EACH_LENGTH = 16

/** Gives `undefined` where the whole catalogs serve as well. */
export function splitCatalogs(
  store: CatalogStore,
  chunks: Chunks,
  context: Context,
): Split | undefined {
  const sources = store.sources(context)
  const eager = demandOf(chunks.eager, sources, context)
  const lazy = chunks.lazy.map(modules => demandOf(modules, sources, context))
  reportOpenModules([eager, ...lazy], context)
  if (eager.open.length > 0) return undefined

  const layout = layOut(eager, lazy)
  const { parts, idsByPart } = layout
  if (idsByPart.length === 1) return undefined

  const data: SplitData = { ...keySettingsFor(new Set(idsByPart.flat())), hashes: {} }
  const files = new Map<string, string>()
  for (const locale of store.settings.locales) {
    const { translations } = translationsOf(store, locale, context)
    const modules = compileParts(translations, layout, data)
    // One hash for all of a locale's parts keeps their list out of the page's first download.
    const hash = createHash('sha256').update(modules.join()).digest('base64url').slice(0, 8)
    data.hashes[locale] = hash
    modules.forEach((code, part) => files.set(`${locale}-${hash}-${part}`, code))
  }
  context.log(`split each catalog into ${idsByPart.length} parts, which load with their chunks`)
  return { parts, files, data }
}

function layOut(eager: Demand, lazy: Demand[]): Layout {
  const idsByPart = [[...eager.ids]]
  const addPart = (ids: string[]): number => idsByPart.push(ids) - 1
  let wholePart: number | undefined
  const parts = lazy.map(({ ids, open }) => {
    if (open.length > 0) return (wholePart ??= addPart([]))
    const own = [...ids].filter(id => !eager.ids.has(id))
    return own.length > 0 ? addPart(own) : undefined
  })
  return { parts, idsByPart, wholePart }
}

function reportOpenModules(demands: Demand[], { root, log }: Context): void {
  const names = demands
    .flatMap(({ open }) => open)
    .map(({ file }) => (file ? relativePath(root, file) : 'a virtual module'))
  const [first, ...others] = new Set(names)
  if (first === undefined) return
  const subject = others.length > 0 ? `${first} and ${others.length} more` : first
  log(`${subject} may ask for any message, so a page that loads it downloads a whole catalog`)
}

/** The shortest keys that tell the messages apart. Four characters do for some 3,000, and five for 18,000. */
function keySettingsFor(ids: Set<string>): KeySettings {
  for (let seed = 0; ; seed++) {
    const settings = { seed, length: MIN_KEY_LENGTH + Math.floor(seed / SEEDS_FOR_EACH_LENGTH) }
    if (new Set(Array.from(ids, id => messageKey(id, settings))).size === ids.size) return settings
  }
}

function compileParts(
  translations: Translations,
  { idsByPart, wholePart }: Layout,
  settings: KeySettings,
): string[] {
  const { messages } = translations
  return idsByPart.map((ids, part) => {
    const translated = ids.filter(id => messages.has(id))
    return compilePart({
      byKey: new Map(translated.map(id => [messageKey(id, settings), messages.get(id)!])),
      empty: part === 0 ? translations : undefined,
      all: part === wholePart ? messages : undefined,
    })
  })
}
