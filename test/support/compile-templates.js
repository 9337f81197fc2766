import { templates } from '../../src/plugins/templates/index.ts'
import { analyse } from '../../src/plugins/source/analysis/index.ts'
import { Editor } from '../../src/plugins/source/editor.ts'
import { languageOf } from '../../src/plugins/source/script.ts'

export const IMPORTS =
  "import { html, svg, mathml, factory } from 'unplugin-prebake/dom'; import f from 'facon'; import saxt from 'unplugin-prebake/saxt'\n"

/** `line:column: message`. */
export function brief({ position, message }) {
  return position ? `${position.line}:${position.column}: ${message}` : message
}

/** Runs the templates feature on a script. Gives its result, its warnings, and its error if any. */
export function rewrite(text, { path = '/app/main.js', options } = {}) {
  const { rewriter, summarize } = templates(options)
  return observe(async context => {
    const editor = new Editor(path, analyse(text, languageOf(path)))
    await rewriter.rewrite(editor, context)
    const result = { ...editor.finish() }
    summarize({ log: summary => (result.templates = Number(/\d+/.exec(summary))) })
    return result
  })
}

/** The same for a `.saxt` file. */
export function load(path, options) {
  return observe(context => templates(options).loader.load(path, new URLSearchParams(), context))
}

async function observe(compile) {
  const warnings = []
  try {
    return {
      ...(await compile({ root: '/app', warn: warning => warnings.push(brief(warning)) })),
      warnings,
    }
  } catch (error) {
    if (!error.diagnostic) throw error
    return { error: brief(error.diagnostic), hint: error.diagnostic.hint, warnings }
  }
}
