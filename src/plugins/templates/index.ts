import type { Feature } from '../feature.ts'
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
      async rewrite(source, language, { warn }) {
        const { compileScript } = await import('./compile-script.ts')
        return compileScript(source, language, warningsAbout(source.path, options, warn))
      },
    },
    loader: {
      match: { extension: '.saxt' },
      async load(path, _query, { warn }) {
        const { compileSaxtFile } = await import('./saxt/compile-file.ts')
        return compileSaxtFile(path, options.saxt ?? {}, warningsAbout(path, options, warn))
      },
    },
  }
}

/** Nobody can act on a warning about a dependency's templates. */
function warningsAbout(path: string, { warnings = true }: TemplateOptions, warn: Warn): Warn {
  return warnings && !isInDependency(path) ? warn : () => {}
}
