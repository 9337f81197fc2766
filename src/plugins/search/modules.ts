import type { Context, WithAssets } from '../feature.ts'
import { counted } from '../source/counted.ts'
import { quote } from '../source/literal.ts'
import { relativePath } from '../source/paths.ts'
import { MEGABYTE } from '../source/read.ts'
import { cacheEntry, type CacheEntry } from './cache.ts'
import type { CompiledDataset } from './compile.ts'
import { extensionsFor } from './extensions.ts'
import type { DatasetOptions } from './options.ts'

/** A dataset or a collection that is to become a module. */
export interface Indexable {
  /** What the summary calls it. No other has the same name. */
  name: string
  /** The runtime's function that opens it. */
  opener: 'openDataset' | 'openCollection'
  /** With `settings`, all that the index depends on. */
  content: Uint8Array
  settings: DatasetOptions
  /** Runs whenever the content is new to this process, even if the disk has its index. */
  check?(): Promise<void>
  compile(): CompiledDataset
}

/** Compiles each index once: later loads come from memory, and later builds from the disk. */
export class IndexModules {
  readonly #latest = new Map<string, { key: string; module: Promise<WithAssets> }>()

  get(indexable: Indexable, context: Context): Promise<WithAssets> {
    const entry = cacheEntry(indexable.name, indexable.content, indexable.settings, context)
    const known = this.#latest.get(entry.slot)
    if (known?.key === entry.key) return known.module
    const module = makeModule(indexable, entry, context)
    this.#latest.set(entry.slot, { key: entry.key, module })
    module.catch(() => this.#latest.delete(entry.slot))
    return module
  }
}

async function makeModule(
  indexable: Indexable,
  entry: CacheEntry,
  { root, warn, log }: Context,
): Promise<WithAssets> {
  const { name, opener } = indexable
  await indexable.check?.()
  const cached = await entry.read()
  const compiled = cached ?? withRelativePaths(indexable.compile(), root)
  if (!cached) await entry.write(compiled)
  for (const warning of compiled.warnings) warn(warning)
  log(`indexed ${name}${cached ? ' (cached)' : ''}: ${summary(compiled)}`)

  const { assets } = compiled
  const { imports, expression } = extensionsFor(assets[0])
  return {
    assets,
    code: location => moduleCode(opener, imports, [location, quote(assets[0].name), expression]),
  }
}

/** The cache may move to another folder with the project. */
function withRelativePaths(compiled: CompiledDataset, root: string): CompiledDataset {
  const warnings = compiled.warnings.map(each => ({ ...each, path: relativePath(root, each.path) }))
  return { ...compiled, warnings }
}

function moduleCode(opener: string, imports: string[], parameters: string[]): string {
  return [
    `import { ${[opener, ...imports].join(', ')} } from 'unplugin-prebake/internal/search'`,
    `export default /* @__PURE__ */ ${opener}(${parameters.join(', ')})`,
    '',
  ].join('\n')
}

function summary({ assets, rows, terms, recordBytes }: CompiledDataset): string {
  const allBytes = assets.reduce((sum, { bytes }) => sum + bytes.length, 0)
  return [
    `${counted(rows, 'row')}, ${counted(terms, 'term')}`,
    `index ${size(allBytes - recordBytes)}, records ${size(recordBytes)}`,
    counted(assets.length, 'file'),
  ].join('; ')
}

function size(bytes: number): string {
  return bytes < MEGABYTE ? `${Math.ceil(bytes / 1024)} kB` : `${(bytes / MEGABYTE).toFixed(1)} MB`
}
