import type { Compiled, Context } from '../feature.ts'
import { compileCatalog } from './compile.ts'
import type { Settings } from './options.ts'
import { reviewCatalog } from './review.ts'
import { shippedCatalog } from './shipped.ts'

/** Compiles an imported `.po` or `.mo` file. */
export async function loadCatalog(
  path: string,
  settings: Settings | undefined,
  context: Context,
): Promise<Compiled> {
  const { catalog, isMerged, dependencies, volatile } = await shippedCatalog(
    path,
    settings,
    context,
  )
  // A merged catalog is reviewed after its merge, whether or not it is imported.
  if (!isMerged) for (const warning of reviewCatalog(catalog)) context.warn(warning)
  const others = dependencies.filter(file => file !== path)
  return { code: compileCatalog(catalog), dependencies: others, volatile }
}
