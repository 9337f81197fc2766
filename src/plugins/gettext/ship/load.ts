import type { Compiled, Context } from '../../feature.ts'
import { isSameFile } from '../../source/paths.ts'
import { reviewCatalog } from '../merge/review.ts'
import type { CatalogStore } from '../store.ts'
import { compileCatalog } from './compile.ts'
import { shipLocale } from './shipped.ts'

/** Compiles an imported `.po` or `.mo` file. */
export function loadCatalog(store: CatalogStore, path: string, context: Context): Compiled {
  const catalog = store.files.imported(path, context.root)
  // A listed catalog is reviewed after its merge, whether or not it is imported.
  if (!catalog.listedAs) for (const warning of reviewCatalog(catalog)) context.warn(warning)

  const { translations, dependencies, volatile } = shipLocale(store, catalog, context)
  return {
    code: compileCatalog(translations),
    dependencies: dependencies.filter(file => !isSameFile(file, path)),
    volatile,
  }
}
