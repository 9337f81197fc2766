import type { Feature, Loader } from '../feature.ts'
import { anObject, checkOptions } from '../source/options.ts'
import type { Collections } from './collections/index.ts'
import { checkCollectionOptions, type CollectionOptions } from './collections/options.ts'
import { DATASET_OPTIONS, type DatasetOptions } from './options.ts'

export type { CollectionOptions, DatasetOptions }

export interface SearchOptions {
  /**
   * Settings by file. A key is a path or a glob from `root`, or a package specifier. Where several
   * keys match a file, the later ones override the earlier, option by option.
   */
  datasets?: Record<string, DatasetOptions>
  /** Folders of pages. The one named `docs` is imported from `unplugin-prebake/collections/docs`. */
  collections?: Record<string, CollectionOptions>
}

/** Turns `./data.json?search`, and each collection, into a prebuilt index and shards of records. */
export function search(options: SearchOptions = {}): Feature {
  checkSearchOptions(options)
  const { datasets = {}, collections = {} } = options

  let loader: Promise<Loader['load']> | undefined
  const getLoader = (): Promise<Loader['load']> =>
    (loader ??= import('./loader.ts').then(({ createLoader }) => createLoader(datasets)))

  let generator: Promise<Collections> | undefined
  const getGenerator = (): Promise<Collections> =>
    (generator ??= import('./collections/index.ts').then(
      ({ Collections }) => new Collections(collections),
    ))

  return {
    async prepare(context) {
      if (Object.keys(datasets).length === 0) return
      const { warnOfKeysWithoutFile } = await import('./settings.ts')
      await warnOfKeysWithoutFile(datasets, context)
    },
    loader: {
      match: { query: 'search' },
      volatile: Object.values(datasets).some(({ schema }) => schema !== undefined),
      load: async (path, query, context) => (await getLoader())(path, query, context),
    },
    generator: {
      entry: 'collections',
      generate: async (name, context) => (await getGenerator()).generate(name, context),
      folders: async (name, context) => (await getGenerator()).folders(name, context),
    },
  }
}

function checkSearchOptions(options: SearchOptions): void {
  checkOptions('search', options, { datasets: anObject, collections: anObject })
  for (const [key, dataset] of Object.entries(options.datasets ?? {})) {
    checkOptions(`search.datasets['${key}']`, dataset, DATASET_OPTIONS)
  }
  for (const [name, collection] of Object.entries(options.collections ?? {})) {
    checkCollectionOptions(name, collection)
  }
}
