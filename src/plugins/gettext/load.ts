import { resolve } from 'node:path'
import type { Compiled, Context } from '../feature.ts'
import { withLanguage } from './catalog.ts'
import { compileCatalog } from './compile.ts'
import { catalogPaths, type Settings } from './options.ts'
import { poFromBytes, readPoBytes } from './po/file.ts'
import { reviewCatalog } from './review.ts'

/** Compiles an imported `.po` file. */
export function loadCatalog(
  path: string,
  settings: Settings | undefined,
  context: Context,
): Compiled {
  const configured = settings && catalogPaths(settings, context.root).get(resolve(path))
  const catalog = withLanguage(poFromBytes(path, readPoBytes(path)), configured)
  // A configured catalog is reviewed after its merge, whether or not it is imported.
  if (!configured) for (const warning of reviewCatalog(catalog)) context.warn(warning)
  return { code: compileCatalog(catalog) }
}
