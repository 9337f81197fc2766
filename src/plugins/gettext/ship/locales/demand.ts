// Which messages the modules of a chunk may ask a catalog for.
import { createRequire } from 'node:module'
import path from 'node:path'
import type { ChunkModule } from '../../../chunks.ts'
import type { Context } from '../../../feature.ts'
import { isInDependency, isInside } from '../../../source/paths.ts'
import { kindOf } from '../../extract/extract.ts'
import { mentions, RUNTIME_MODULE } from '../../extract/keywords.ts'
import type { Sources } from '../../merge/sources.ts'

export interface Demand {
  ids: Set<string>
  /** The modules that may ask for any message, such as with a variable. */
  open: ChunkModule[]
}

const IMPORTS_RUNTIME = /["'`]unplugin-prebake\/gettext\b/

/** Where this package is linked and not installed, its runtime looks like the project's own code. */
const RUNTIME_FOLDER = path.dirname(createRequire(import.meta.url).resolve(RUNTIME_MODULE))

export function demandOf(modules: ChunkModule[], sources: Sources, { root }: Context): Demand {
  const demand: Demand = { ids: new Set(), open: [] }
  for (const module of modules) {
    const { file } = module
    if (file === undefined || kindOf(file) === undefined) {
      if (IMPORTS_RUNTIME.test(module.code())) demand.open.push(module)
      continue
    }
    if (isInside(RUNTIME_FOLDER, file)) continue
    const isInPackage = isInDependency(file, root)
    if (isInPackage && !mentions(module.code(), sources.settings.keywords)) continue

    const results = [...sources.extractEvenIfExcluded(file).values()]
    for (const { id } of results.flatMap(({ occurrences }) => occurrences)) demand.ids.add(id)
    // In a package that does not import our runtime, `$t(value)` is more likely a minifier's work.
    const isOurs = !isInPackage || IMPORTS_RUNTIME.test(module.code())
    if (isOurs && results.some(({ asksForAny }) => asksForAny)) demand.open.push(module)
  }
  return demand
}
