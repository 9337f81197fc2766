import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import picomatch from 'picomatch'
import { isWithin } from '../../runtime/search/engine/fields.ts'
import type { Context } from '../feature.ts'
import { PrebakeError, type Warn } from '../source/diagnostic.ts'
import { IGNORES_CASE, portableGlob } from '../source/globs.ts'
import { lazy } from '../source/lazy.ts'
import { canonicalPath, isFile, relativePath, withSlashes } from '../source/paths.ts'
import { DATASET_OPTIONS, type DatasetOptions } from './options.ts'
import { KEY_FIELD } from './read/table.ts'

const levenshtein = lazy<typeof import('fastest-levenshtein')>('fastest-levenshtein')

/** The options for one import: those of the keys that match its file, then its own `fields`. */
export function settingsFor(
  path: string,
  query: URLSearchParams,
  datasets: Record<string, DatasetOptions>,
  root: string,
): DatasetOptions {
  const matching = Object.keys(datasets).filter(key => keyMatches(withoutQuery(key), path, root))
  return Object.assign({}, ...matching.map(key => datasets[key]), querySettings(path, query))
}

/** A key that matches no file is most likely misspelt, and what it would leave out gets published. */
export async function warnOfKeysWithoutFile(
  datasets: Record<string, DatasetOptions>,
  { root, warn }: Context,
): Promise<void> {
  for (const key of Object.keys(datasets)) {
    if (await matchesSomeFile(withoutQuery(key), root)) continue
    warn({
      path: resolve(root, withSlashes(withoutQuery(key))),
      message: `search.datasets['${key}'] matches no file, and has no effect`,
      hint: "A key is a path or a glob from the project's root, or a package specifier.",
    })
  }
}

async function matchesSomeFile(key: string, root: string): Promise<boolean> {
  if (filesNamed(key, root).length > 0) return true
  if (!picomatch.scan(portableGlob(key)).isGlob) return false
  const { glob } = await import('tinyglobby')
  const options = { cwd: root, dot: true, caseSensitiveMatch: !IGNORES_CASE }
  // Installed packages take long to walk, so they come second.
  for (const ignore of [['**/node_modules/**', '**/.git/**'], []]) {
    if ((await glob(portableGlob(key), { ...options, ignore })).length > 0) return true
  }
  return false
}

/** A key is often copied from its import, with `?search` at the end. */
function withoutQuery(key: string): string {
  return key.replace(/\?(?:[^/]*&)?search(?:&[^/]*)?$/, '')
}

function keyMatches(key: string, path: string, root: string): boolean {
  const file = canonicalPath(path)
  if (filesNamed(key, root).includes(file)) return true
  const { base, glob } = picomatch.scan(portableGlob(key))
  if (!glob) return false
  // The folder that a glob starts in may be a link, or be spelt in another case.
  const folder = canonicalPath(resolve(root, base.replaceAll('\\', '')))
  const options = { dot: true, nocase: IGNORES_CASE }
  return (
    picomatch(glob, options)(relativePath(folder, file)) ||
    // `**/cities.json` takes a file outside the root too.
    picomatch(portableGlob(key), options)(withSlashes(file))
  )
}

/** The canonical paths of what a key names as a path and as a package specifier. */
function filesNamed(key: string, root: string): string[] {
  const require = createRequire(join(root, 'package.json'))
  const candidates = [
    resolve(root, withSlashes(key)),
    // A package's `exports` may offer the file to `import` alone.
    ...(require.resolve.paths(key) ?? []).map(folder => join(folder, withSlashes(key))),
  ]
  try {
    candidates.push(require.resolve(withSlashes(key)))
  } catch {
    // The key is not a specifier.
  }
  return candidates.filter(isFile).map(canonicalPath)
}

/** A boost or a match mode does nothing for a field that is not searched. */
export function warnOfUnsearchedSettings(settings: DatasetOptions, path: string, warn: Warn): void {
  const { id, searchInFields, dontSearchInFields = [] } = settings
  function isSearched(field: string): boolean {
    if (dontSearchInFields.some(skipped => isWithin(field, skipped))) return false
    if (!searchInFields) return field !== id && field !== KEY_FIELD
    return searchInFields.some(each => isWithin(field, each) || isWithin(each, field))
  }
  for (const option of ['boost', 'matchModes'] as const) {
    for (const field of Object.keys(settings[option] ?? {})) {
      if (isSearched(field)) continue
      const hint = `Search that field, or take it out of ${option}.`
      warn({ path, message: `${option} names the field "${field}", which is not searched`, hint })
    }
  }
}

function querySettings(path: string, query: URLSearchParams): DatasetOptions {
  // Bundlers add parameters of their own, so only those that are meant for us can be refused.
  for (const name of query.keys()) {
    const isMisspelt = name !== 'fields' && levenshtein().distance(name, 'fields') <= 2
    if (isMisspelt || Object.hasOwn(DATASET_OPTIONS, name)) {
      const hint = 'An import takes only fields=a,b. The rest is set in search.datasets.'
      throw new PrebakeError({
        path,
        message: `the import has an unknown parameter "${name}"`,
        hint,
      })
    }
  }
  if (!query.has('fields')) return {}
  const fields = query.getAll('fields').flatMap(list => list.split(',').map(field => field.trim()))
  return { searchInFields: fields, dontSearchInFields: undefined }
}
