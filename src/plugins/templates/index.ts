import type { Context, Feature } from '../feature.ts'
import { counted } from '../source/counted.ts'
import type { Warn } from '../source/diagnostic.ts'
import { isInDependency } from '../source/paths.ts'
import { checkTemplateOptions, type TemplateOptions } from './options.ts'

export type { TemplateOptions }

const FACON = 'unplugin-prebake/facon'

export function templates(options: TemplateOptions = {}): Feature {
  checkTemplateOptions(options)
  /** How many templates each file has, of those that were compiled since the last summary. */
  const counts = new Map<string, number>()
  return {
    aliases: { facon: FACON, macon: FACON },
    rewriter: {
      mentions: /["'`](unplugin-prebake\/(dom|facon|saxt)|facon|macon)["'`]/,
      async rewrite(editor, context) {
        const { compileScript } = await import('./compile-script.ts')
        const { path } = editor.source
        const count = await compileScript(editor, warningsAbout(path, options, context))
        if (count > 0 && !context.isDryRun) counts.set(path, count)
      },
      missed(reason, context) {
        const message = `this file's templates are not compiled: ${reason.message}`
        warningsAbout(reason.path, options, context)({ ...reason, message })
      },
    },
    loader: {
      match: { extension: '.saxt' },
      async load(path, _query, context) {
        const { compileSaxtFile } = await import('./saxt/compile-file.ts')
        counts.set(path, 1)
        return compileSaxtFile(path, options.saxt ?? {}, warningsAbout(path, options, context))
      },
    },
    summarize({ log }) {
      const total = [...counts.values()].reduce((sum, count) => sum + count, 0)
      if (total > 0)
        log(`compiled ${counted(total, 'template')} in ${counted(counts.size, 'file')}`)
      counts.clear()
    },
  }
}

/** Nobody can act on a warning about a dependency's templates. */
function warningsAbout(
  path: string,
  { warnings = true }: TemplateOptions,
  { root, warn }: Context,
): Warn {
  return warnings && !isInDependency(path, root) ? warn : () => {}
}
