import path from 'node:path'
import type { Diagnostic } from '../../source/diagnostic.ts'
import { isExclusion, portableGlob } from '../../source/globs.ts'
import { templatePath, type Settings } from '../options.ts'

/** The files that the `scan` option names, and a warning for each glob that names none. */
export async function scanFiles(
  settings: Settings,
  root: string,
): Promise<{ files: string[]; warnings: Diagnostic[] }> {
  const files = new Set<string>()
  const warnings: Diagnostic[] = []
  const exclusions = settings.scan.filter(isExclusion)
  for (const pattern of settings.scan.filter(each => !isExclusion(each))) {
    const { glob } = await import('tinyglobby')
    const options = { cwd: root, ignore: ['**/node_modules/**'] }
    const matches = await glob([pattern, ...exclusions].map(portableGlob), options)
    for (const match of matches) files.add(path.resolve(root, match))
    if (matches.length > 0) continue
    warnings.push({
      path: templatePath(settings, root),
      message: `gettext.scan has "${pattern}", which matches no file`,
      hint: 'A glob starts from the root, and does not reach into node_modules.',
    })
  }
  return { files: [...files], warnings }
}
