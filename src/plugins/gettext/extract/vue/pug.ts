import { findInstalled, loadInstalled } from '../../../source/installed.ts'
import type { Source } from '../../../source/source.ts'
import { mentions, withMentions } from '../keywords.ts'
import { alignMentions, relocated, SyntaxFault, unreadSite, type Site } from '../site.ts'
import { searchTemplate, type TemplateContext } from './template.ts'

interface Pug {
  render(text: string, options: object): string
}

/** Matches Pug that takes in other files. */
export const PUG_INCLUDE: RegExp = /^[ \t]*(?:include|extends)\b/m

/** Matches `<translate>` as Pug writes it: first on its line, after a colon, or within text. */
export const PUG_TRANSLATE: RegExp = /(?<=^[ \t]*|: |#\[)[tT]ranslate/m

/** Searches the HTML that the project's own Pug makes of a template. */
export function searchPug(text: string, context: TemplateContext): Site[] {
  const { path } = context
  const keywords = withMentions(context.keywords, [PUG_TRANSLATE.source])
  if (!mentions(text, keywords) && !PUG_INCLUDE.test(text)) return []
  const entry = findInstalled(path, 'pug')
  if (!entry) return [unreadSite(0, 'Pug is not installed', 'Run: npm install --save-dev pug')]
  const html = renderPug(loadInstalled(entry, path), { path, text })
  return relocated(alignMentions(html, text, keywords), () => searchTemplate(html, context))
}

function renderPug(pug: Pug, { path: filename, text }: Source): string {
  try {
    return pug.render(dedent(text), {
      filename,
      doctype: 'html',
      plugins: [{ postLex: keepComments }],
    })
  } catch (error) {
    const { msg, message, line = 1 } = error as Error & { msg?: string; line?: number }
    const offset = text.split('\n', line - 1).reduce((sum, each) => sum + each.length + 1, 0)
    const cause = msg ?? message.split('\n').at(-1)
    throw new SyntaxFault({
      offset: Math.min(offset, text.length),
      message: `Pug failed: ${cause}`,
    })
  }
}

/** Pug leaves `//-` comments out of its HTML, and they may be meant for translators. */
function keepComments(tokens: { type: string }[]): object[] {
  return tokens.map(token => (token.type === 'comment' ? { ...token, buffer: true } : token))
}

/** A component may indent its whole template, which Pug does not allow. */
function dedent(text: string): string {
  const indents = text.match(/^[ \t]*(?=\S)/gm) ?? ['']
  const least = indents.reduce((width, indent) => Math.min(width, indent.length), Infinity)
  return text.replace(new RegExp(`^[ \\t]{0,${least}}`, 'gm'), '')
}
