import { basename } from 'node:path'
import type { Loader } from '../feature.ts'
import { relativePath } from '../source/paths.ts'
import { compileDataset } from './compile.ts'
import { IndexModules } from './modules.ts'
import type { DatasetOptions } from './options.ts'
import { checkSchema } from './read/checks.ts'
import { readTable } from './read/dataset.ts'
import { decodeDataset, readDatasetBytes } from './read/file.ts'
import type { Table } from './read/table.ts'
import { settingsFor, warnOfUnsearchedSettings } from './settings.ts'

/** Turns the file of a `?search` import into a module. */
export function createLoader(datasets: Record<string, DatasetOptions>): Loader['load'] {
  const modules = new IndexModules()

  return async (path, query, context) => {
    const settings = settingsFor(path, query, datasets, context.root)
    const content = readDatasetBytes(path)
    let table: Table | undefined
    const read = (): Table => (table ??= readTable(decodeDataset(path, content), settings.records))

    async function check(): Promise<void> {
      // An import may pick fewer fields than the settings were written for.
      if (!query.has('fields')) warnOfUnsearchedSettings(settings, path, context.warn)
      // A schema is code, which no key of the cache can stand for.
      if (settings.schema) await checkSchema(read(), settings.schema)
    }

    const name = relativePath(context.root, path)
    const compile = () => compileDataset(read(), settings, basename(path))
    return modules.get({ name, opener: 'openDataset', content, settings, check, compile }, context)
  }
}
