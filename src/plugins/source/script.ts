import type { Comment, Program } from 'oxc-parser'
import { errorAt } from './diagnostic.ts'
import { lazy } from './lazy.ts'
import type { Source } from './source.ts'

export type Language = 'js' | 'jsx' | 'ts' | 'tsx'

/** A parsed script. Offsets count UTF-16 code units from the start of the source. */
export interface Script {
  program: Program
  comments: Comment[]
}

const oxc = lazy<typeof import('oxc-parser')>('oxc-parser')

/** JavaScript is read as JSX, which many projects keep in `.js` files. */
export function languageOf(path: string): Language {
  if (path.endsWith('.tsx')) return 'tsx'
  return /\.[cm]?ts$/.test(path) ? 'ts' : 'jsx'
}

/** Parses a module or a CommonJS file, and throws its first syntax error. */
export function parseScript(source: Source, lang: Language = languageOf(source.path)): Script {
  const result = oxc().parseSync(source.path, source.text, {
    lang,
    sourceType: 'unambiguous',
    preserveParens: false,
  })
  const [error] = result.errors
  if (error) {
    throw errorAt(
      source,
      error.labels[0]?.start ?? 0,
      error.message,
      error.helpMessage ?? undefined,
    )
  }
  return result
}
