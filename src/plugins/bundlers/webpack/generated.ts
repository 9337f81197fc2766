// webpack's loaders and Turbopack's run only on files. So a generated module is requested as a file
// that is always there, with its specifier in the query, and our loader replaces the file's text.
import type { LoaderContext } from 'webpack'
import type { Generated } from '../build.ts'
import type { Host } from '../host.ts'
import { NAME } from '../requests.ts'

/** Turbopack looks a request up in `exports` with its query, so they also list `./package*`. */
export const STAND_IN: string = `${NAME}/package.json`

export const GENERATED_QUERY: RegExp = /\?prebake-generated=([^&]+)/

export function generatedQuery(specifier: string): string {
  return `?prebake-generated=${specifier}`
}

export function generatedBy(host: Host, context: LoaderContext<unknown>): Generated | undefined {
  const specifier = GENERATED_QUERY.exec(context.resourceQuery)?.[1]
  return specifier === undefined ? undefined : host.generatorFor(specifier)
}
