import { transformSync } from 'esbuild'
import { gettext } from '../../../../../src/plugins/gettext/index.ts'
import { formatField } from '../../../../../src/plugins/gettext/catalog/po/strings.ts'
import { analyse } from '../../../../../src/plugins/source/analysis/index.ts'
import { Editor } from '../../../../../src/plugins/source/editor.ts'
import * as runtime from '../../../../../src/runtime/gettext/index.ts'
import { header } from '../../../../support/catalogs.js'

export const RUNTIME = 'unplugin-prebake/gettext'

/** A catalog's text. An entry is `{ context, id, plural, forms }`. */
export function catalogText(locale, rule, entries) {
  const blocks = entries.map(({ context, id, plural, forms }) => {
    const fields = [
      ['msgctxt', context],
      ['msgid', id],
      ['msgid_plural', plural],
      ...forms.map((form, index) => [plural === undefined ? 'msgstr' : `msgstr[${index}]`, form]),
    ]
    return fields
      .flatMap(([name, text]) => (text === undefined ? [] : formatField(name, text)))
      .join('\n')
  })
  return `${header(locale, rule)}${blocks.join('\n\n')}\n`
}

/** The gettext feature for a project, driven as a bundler would drive it. */
export function featureFor(project, options, { serving = false } = {}) {
  const [catalogs, inline] = [gettext(options)].flat()
  const warnings = []
  const logs = []
  const context = {
    root: project.root,
    cacheDir: project.path('cache'),
    outputDirs: [],
    serving,
    log: text => logs.push(text),
    warn: ({ position, message }) =>
      warnings.push(`${position?.line}:${position?.column}: ${message}`),
  }
  const load = (loader, file) => loader.load(project.path(file), new URLSearchParams(), context)

  return {
    warnings,
    logs,
    prepare: () => inline.prepare(context),
    async importCatalog(file) {
      return run((await load(catalogs.loader, file)).code).default
    },
    /** Gives the script as it is where there is nothing to rewrite. */
    async rewrite(text, language = 'jsx') {
      project.write('src/main.js', text)
      catalogs.refresh?.()
      const editor = new Editor(project.path('src/main.js'), analyse(text, language))
      const inputs = await inline.rewriter.rewrite(editor, context)
      return { code: text, ...inputs, ...editor.finish() }
    },
    /** Runs rewritten code, with the locale's own runtime for the calls that were left. */
    async run(code, modules) {
      const fixed = code.includes('?prebake-inline') && run((await load(inline.loader, '')).code)
      return run(code, name => (name.endsWith('?prebake-inline') ? fixed : modules?.[name]))
    },
  }
}

/** Runs a module and gives its exports. */
export function run(code, resolve = () => undefined) {
  const module = { exports: {} }
  const require = name => resolve(name) ?? (name === RUNTIME ? runtime : undefined)
  const script = transformSync(code, { format: 'cjs', loader: 'ts' }).code
  new Function('module', 'exports', 'require', script)(module, module.exports, require)
  return module.exports
}
