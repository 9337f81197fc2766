import type { Feature, Loader } from '../feature.ts'
import { checkSearchOptions, type SearchOptions } from './options.ts'

export type { DatasetOptions, SearchOptions } from './options.ts'

/** Turns `import data from './data.json?search'` into a prebuilt index and shards of records. */
export function search(options: SearchOptions = {}): Feature {
  checkSearchOptions(options)
  const { datasets = {} } = options
  let loading: Promise<Loader['load']> | undefined
  return {
    loader: {
      match: { query: 'search' },
      volatile: Object.values(datasets).some(({ schema }) => schema !== undefined),
      async load(path, query, context) {
        loading ??= import('./loader.ts').then(({ createLoader }) => createLoader(datasets))
        return (await loading)(path, query, context)
      },
    },
  }
}
