import { createRequire } from 'node:module'
import path from 'node:path'
import type { Source } from '../../source/source.ts'
import { SyntaxFault } from './finding.ts'

interface Pug {
  render(text: string, options: object): string
}

/** Matches Pug that takes in other files. */
export const PUG_INCLUDE: RegExp = /^[ \t]*(?:include|extends)\b/m

/** The Pug that a file's own project has installed. */
export function findPug(file: string): Pug | undefined {
  const require = createRequire(path.resolve(file))
  let entry: string
  try {
    entry = require.resolve('pug')
  } catch {
    return undefined
  }
  return require(entry) as Pug
}

/** The HTML that Vue makes of a Pug template. */
export function renderPug(pug: Pug, { path: filename, text }: Source): string {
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
