// The options that name source files by globs: `scan` and `exclude`.
import path from 'node:path'
import type { Diagnostic } from '../../source/diagnostic.ts'
import { isExclusion, portableGlob } from '../../source/globs.ts'
import { lazy } from '../../source/lazy.ts'
import { canonicalPath, relativePath } from '../../source/paths.ts'
import { templatePath, type Settings } from '../options.ts'

const tinyglobby = lazy<typeof import('tinyglobby')>('tinyglobby')
const picomatch = lazy<typeof import('picomatch')>('picomatch')

export interface Scan {
  files: string[]
  /** One for each glob that names no file. */
  warnings: Diagnostic[]
}

export function scanFiles(settings: Settings, root: string): Scan {
  const files = new Set<string>()
  const warnings: Diagnostic[] = []
  const exclusions = settings.scan.filter(isExclusion)
  for (const pattern of settings.scan.filter(each => !isExclusion(each))) {
    const options = { cwd: root, ignore: ['**/node_modules/**'] }
    const matches = tinyglobby().globSync([pattern, ...exclusions].map(portableGlob), options)
    for (const match of matches) files.add(canonicalPath(path.resolve(root, match)))
    if (matches.length > 0) continue
    warnings.push({
      path: templatePath(settings, root),
      message: `gettext.scan has "${pattern}", which matches no file`,
      hint: 'A glob starts from the root, and does not reach into node_modules.',
    })
  }
  return { files: [...files], warnings }
}

/** As in `scan`, a folder stands for all that is in it, and a glob after `!` takes files out again. */
export function globMatcher(globs: readonly string[], root: string): (file: string) => boolean {
  if (globs.length === 0) return () => false
  const expand = (glob: string): string[] => {
    const fromRoot = path.isAbsolute(glob) ? relativePath(root, glob) : glob
    const pattern = portableGlob(fromRoot).replace(/\/$/, '')
    return [pattern, `${pattern}/**`]
  }
  const ignore = globs.filter(isExclusion).flatMap(glob => expand(glob.slice(1)))
  const patterns = globs.filter(glob => !isExclusion(glob)).flatMap(expand)
  const matches = picomatch()(patterns, { dot: true, ignore })
  return file => matches(relativePath(root, file))
}
