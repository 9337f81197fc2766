import { createRequire } from 'node:module'
import type { Generator, Loader } from '../feature.ts'

export const NAME = 'unplugin-prebake'

/** Any import from this package. */
export const OWN_ENTRY: RegExp = /^unplugin-prebake\//

/** A script, by its path or by the ending that a plugin gives to a part of another file. */
export const SCRIPT: RegExp = /\.[cm]?[jt]sx?(?:\?|$)/

/** A file that a framework compiles into a script, or a block of such a file. */
export const COMPONENT: RegExp = /\.(?:vue|svelte|astro|mdx?)(?:\?|$)/

/** A block of a component that holds no code. */
export const STYLE_BLOCK: RegExp = /[?&]type=style\b/

/** An import that asks for a file's text or address, not for its code. */
export const AS_DATA: RegExp = /[?&](?:raw|url)(?:&|$)/

/** Splits `path?query`. The query keeps its question mark. */
export function splitQuery(request: string): [path: string, query: string] {
  const mark = request.indexOf('?')
  return mark < 0 ? [request, ''] : [request.slice(0, mark), request.slice(mark)]
}

/** Matches the requests, with their queries, that a loader takes. */
export function requestPattern({ match }: Loader): RegExp {
  if ('query' in match) return new RegExp(`[?&]${match.query}(?:[&=?]|$)`)
  // Windows programs may save DE.PO. Not every bundler's filter takes the `i` flag.
  const inAnyCase = [match.extension]
    .flat()
    .map(ending => ending.replace(/[a-z]/g, letter => `[${letter}${letter.toUpperCase()}]`))
  return new RegExp(`(?:${inAnyCase.map(ending => `\\${ending}`).join('|')})$`)
}

/** Matches the specifiers that generators take. The groups are the entry and the name below it. */
export function generatedPattern(generators: Generator[]): RegExp {
  const entries = generators.map(({ entry }) => entry).join('|')
  return new RegExp(`^${NAME}/(${entries})(?:/(.+))?$`)
}

/** Matches these specifiers and no others. */
export function exactly(specifiers: string[]): RegExp {
  const escaped = specifiers.map(specifier => specifier.replace(/[^\w/-]/g, '\\$&'))
  return new RegExp(`^(?:${escaped.join('|')})$`)
}

/** What Node would load for `specifier` from the file `importer`. */
export function resolveAsNode(specifier: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(specifier)
  } catch {
    return undefined
  }
}

/**
 * The file of one of our entries. Generated code imports them from places where this package may
 * not be installed: a sibling workspace, a dependency, a virtual module.
 */
export function resolveOwnEntry(specifier: string): string | undefined {
  return resolveAsNode(specifier, import.meta.url)
}
