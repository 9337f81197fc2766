import type { Comment, ParseResult, Program } from 'oxc-parser'
import { lazy } from './lazy.ts'

export type Language = 'js' | 'jsx' | 'ts' | 'tsx'

/** A parsed script. Offsets count UTF-16 code units from the start of the source. */
export interface ParsedScript {
  program: Program
  comments: Comment[]
}

const oxc = lazy<typeof import('oxc-parser')>('oxc-parser')

/** JavaScript is read as JSX, which many projects keep in `.js` files. */
export function languageOf(path: string): Language {
  if (path.endsWith('.tsx')) return 'tsx'
  return /\.[cm]?ts$/.test(path) ? 'ts' : 'jsx'
}

export interface ScriptFault {
  offset: number
  message: string
  hint?: string
}

/**
 * Parses code that may be only a part of a file. A syntax error is returned, not thrown.
 * With `astType: 'js'` the tree lacks TypeScript's annotations, and takes a third less time.
 */
export function tryParseScript(
  text: string,
  lang: Language,
  astType?: 'js',
): ParsedScript | ScriptFault {
  const parse = (sourceType: 'unambiguous' | 'commonjs'): ParseResult =>
    oxc().parseSync('', text, { lang, sourceType, astType, preserveParens: false })
  const result = parse('unambiguous')
  if (result.errors.length === 0) return result
  // Only CommonJS may `return` at its top level.
  const commonJs = parse('commonjs')
  if (commonJs.errors.length === 0) return commonJs
  const [{ labels, message, helpMessage }] = result.errors
  return { offset: labels[0]?.start ?? 0, message, hint: helpMessage ?? undefined }
}
