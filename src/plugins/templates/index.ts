import type { Context, Feature } from '../feature.ts'
import type { Warn } from '../source/diagnostic.ts'
import { isInDependency } from '../source/paths.ts'
import { checkTemplateOptions, type TemplateOptions } from './options.ts'

export type { TemplateOptions }

const FACON = 'unplugin-prebake/facon'

export function templates(options: TemplateOptions = {}): Feature {
  checkTemplateOptions(options)
  return {
    aliases: { facon: FACON, macon: FACON },
    rewriter: {
      mentions: /["'`](unplugin-prebake\/(dom|facon|saxt)|facon|macon)["'`]/,
      async rewrite(source, language, context) {
        const { compileScript } = await import('./compile-script.ts')
        return compileScript(source, language, warningsAbout(source.path, options, context))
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
        return compileSaxtFile(path, options.saxt ?? {}, warningsAbout(path, options, context))
      },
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
