import type { Compiled, Context } from '../../feature.ts'
import { compileCatalog } from './compile.ts'
import { fallbackPaths, withFallbacks } from './fallback.ts'
import type { Settings } from '../options.ts'
import { reviewCatalog } from '../merge/review.ts'
import { shippedCatalog } from './shipped.ts'

/** Compiles an imported `.po` or `.mo` file. */
export async function loadCatalog(
  path: string,
  settings: Settings | undefined,
  context: Context,
): Promise<Compiled> {
  const own = await shippedCatalog(path, settings, context)
  // A merged catalog is reviewed after its merge, whether or not it is imported.
  if (!own.isMerged) for (const warning of reviewCatalog(own.asRead)) context.warn(warning)

  // A header may call `pt_BR.po` plain `pt`, while `fallback` speaks of it as `locales` does.
  const { listedAs, locale } = own.asRead
  const paths = settings ? fallbackPaths(listedAs ?? locale, settings, context.root) : []
  const { translations, dependencies, volatile } = await withFallbacks(
    [own],
    paths,
    settings,
    context,
  )
  return {
    code: compileCatalog(translations),
    dependencies: dependencies.filter(file => file !== path),
    volatile,
  }
}
