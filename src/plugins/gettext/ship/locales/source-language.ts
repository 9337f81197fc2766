// The runtime takes the source language for English. Where it is another, each script that may ask
// for the language first tells the runtime so.
import type { Rewriter } from '../../../feature.ts'
import { quote } from '../../../source/literal.ts'

const COMPILED = '"unplugin-prebake/internal/gettext"'
const NAME = '_prebake$setSourceLanguage'

/** The ways to the language. `*` is that of `export *` and `import *`. */
const MAY_ASK = /getLocale|getDirection|onLocaleChange|(?:use|create)Gettext|(?:im|ex)port\s*\*/

export function sourceLanguage(locale: string): Rewriter {
  return {
    mentions: /["'`]unplugin-prebake\/gettext(\/(react|vue|svelte))?["'`]/,
    isRequired: true,
    async rewrite(editor) {
      const { findRuntimeImports } = await import('../../extract/runtime.ts')
      const { script } = editor
      if (!MAY_ASK.test(script.text) || script.text.includes(NAME)) return
      if (findRuntimeImports(script).length === 0) return

      const { describeLocale } = await import('../compile.ts')
      const { tag, dir } = describeLocale(locale)
      const declaration = script.isCommonJs
        ? `var ${NAME} = require(${COMPILED}).setSourceLanguage`
        : `import { setSourceLanguage as ${NAME} } from ${COMPILED}`
      editor.prepend(`${declaration}; ${NAME}(${quote(tag)}, ${quote(dir)}); `)
    },
  }
}
