import { basename } from 'node:path'
import type { Context, Loader, WithAssets } from '../feature.ts'
import { counted } from '../source/counted.ts'
import { relativePath } from '../source/paths.ts'
import { decodeSource, MEGABYTE, readBytes } from '../source/read.ts'
import { cacheEntry } from './cache.ts'
import { compileDataset, type CompiledDataset } from './compile.ts'
import { stemmerCode } from './languages.ts'
import { MAX_FILE_BYTES } from './limits.ts'
import type { DatasetOptions } from './options.ts'
import { readTable } from './read/table.ts'
import { checkSchema } from './read/checks.ts'
import { keysWithoutFile, settingsFor, unsearchedSettings } from './settings.ts'

/** Compiles each dataset once: later loads come from memory, and later builds from the disk. */
export function createLoader(datasets: Record<string, DatasetOptions>): Loader['load'] {
  const latest = new Map<string, { key: string; module: Promise<WithAssets> }>()

  return async (path, query, context) => {
    const settings = settingsFor(path, query, datasets, context.root)
    const bytes = readBytes(path, MAX_FILE_BYTES)
    const entry = cacheEntry(path, bytes, settings, context)

    async function build(): Promise<WithAssets> {
      warnOfKeysWithoutFile(datasets, path, context)
      // An import may pick fewer fields than the settings were written for.
      if (!query.has('fields')) warnOfUnsearchedSettings(settings, path, context)
      const cached = await entry.read()
      let compiled = cached
      // A schema is code, which no key can stand for: it runs on every build.
      if (!compiled || settings.schema) {
        const table = readTable(decodeSource(path, bytes), settings.records)
        if (settings.schema) await checkSchema(table, settings.schema)
        compiled ??= compileDataset(table, settings, basename(path))
      }
      if (!cached) await entry.write(compiled)
      for (const warning of compiled.warnings) context.warn({ ...warning, path })
      context.log(summary(relativePath(context.root, path), compiled, cached !== undefined))
      const { assets } = compiled
      return { assets, code: location => moduleCode(location, assets[0].name, settings) }
    }

    const known = latest.get(entry.slot)
    if (known?.key === entry.key) return known.module
    const module = build()
    latest.set(entry.slot, { key: entry.key, module })
    module.catch(() => latest.delete(entry.slot))
    return module
  }
}

function moduleCode(location: string, rootName: string, { language }: DatasetOptions): string {
  const parameters = [location, JSON.stringify(rootName)]
  if (language) parameters.push(stemmerCode(language))
  return [
    `import { openDataset } from 'unplugin-prebake/internal/search'`,
    `export default /* @__PURE__ */ openDataset(${parameters.join(', ')})`,
    '',
  ].join('\n')
}

function warnOfKeysWithoutFile(
  datasets: Record<string, DatasetOptions>,
  path: string,
  { root, warn }: Context,
): void {
  for (const key of keysWithoutFile(datasets, root)) {
    const hint = `To set this file's options, use '${relativePath(root, path)}'.`
    warn({ path, message: `search.datasets['${key}'] names no file, and has no effect`, hint })
  }
}

function warnOfUnsearchedSettings(settings: DatasetOptions, path: string, { warn }: Context): void {
  for (const { option, field } of unsearchedSettings(settings)) {
    const hint = `Search that field, or take it out of ${option}.`
    warn({ path, message: `${option} names the field "${field}", which is not searched`, hint })
  }
}

function summary(file: string, compiled: CompiledDataset, cached: boolean): string {
  const { assets, rows, terms, recordBytes } = compiled
  const allBytes = assets.reduce((sum, { bytes }) => sum + bytes.length, 0)
  return (
    `indexed ${file}${cached ? ' (cached)' : ''}: ${counted(rows, 'row')}, ${counted(terms, 'term')}; ` +
    `index ${size(allBytes - recordBytes)}, records ${size(recordBytes)}; ${counted(assets.length, 'file')}`
  )
}

function size(bytes: number): string {
  return bytes < MEGABYTE ? `${Math.ceil(bytes / 1024)} kB` : `${(bytes / MEGABYTE).toFixed(1)} MB`
}
