import { diagnosticAt, errorAt, type Diagnostic } from '../../source/diagnostic.ts'
import { languageOf, type Language } from '../../source/script.ts'
import type { Source } from '../../source/source.ts'
import type { MessageKey } from '../message.ts'
import { gapAt, SyntaxFault, type Finding } from './finding.ts'
import { mentions, type Keywords } from './keywords.ts'
import { searchMarkup, searchPug } from './markup.ts'
import { PUG_INCLUDE } from './pug.ts'
import { searchScript } from './script.ts'

/** The syntaxes that a file can have. */
export const KINDS = ['js', 'jsx', 'ts', 'tsx', 'vue', 'html', 'pug'] as const

/** `unsupported` is for files that may hold calls, in a syntax that we cannot read. */
export type Kind = Language | 'vue' | 'html' | 'pug' | 'unsupported'

/** One call of a keyword. */
export interface Occurrence extends MessageKey {
  plural?: string
  notes: string[]
  source: Source
  offset: number
}

/** A block of a component whose content is in another file. */
export interface ExternalBlock {
  src: string
  kind?: Kind
  source: Source
  offset: number
}

export interface Extraction {
  occurrences: Occurrence[]
  warnings: Diagnostic[]
  externals: ExternalBlock[]
  /** False where a part of the file could not be read, and may hold more messages. */
  whole: boolean
}

/** The kind of a file that can hold messages. */
export function kindOf(path: string): Kind | undefined {
  if (/\.d\.[cm]?ts$/.test(path)) return undefined
  if (/\.(?:[cm]?[jt]s|[jt]sx)$/.test(path)) return languageOf(path)
  if (path.endsWith('.vue')) return 'vue'
  if (/\.html?$/.test(path)) return 'html'
  if (/\.(?:pug|jade)$/.test(path)) return 'pug'
  return /\.(?:svelte|astro|md|mdx|marko|coffee)$/.test(path) ? 'unsupported' : undefined
}

const EXTERNAL_BLOCK = /<(?:template|script)\s[^>]*\bsrc\s*=/

/** Tells without parsing whether text can hold a message, or lead to a file that does. */
export function mayHoldMessages(text: string, kind: Kind, keywords: Keywords): boolean {
  if (mentions(text, keywords)) return true
  return (kind === 'vue' && EXTERNAL_BLOCK.test(text)) || includesFiles(text, kind)
}

/** Whether a file's messages depend on the text of other files. */
export function includesFiles(text: string, kind: Kind): boolean {
  const pug = kind === 'pug' || (kind === 'vue' && /\blang=["']?(?:pug|jade)\b/.test(text))
  return pug && PUG_INCLUDE.test(text)
}

/** Extracts the messages of one file, from its syntax tree. Throws its first syntax error. */
export function extract(source: Source, kind: Kind, keywords: Keywords): Extraction {
  const result: Extraction = { occurrences: [], warnings: [], externals: [], whole: true }
  for (const { offset, message, notes, problem, gap, external } of search(source, kind, keywords)) {
    if (message) result.occurrences.push({ ...message, notes, source, offset })
    if (problem) result.warnings.push(diagnosticAt(source, offset, problem.message, problem.hint))
    if (gap) result.whole = false
    if (external) {
      const named = KINDS.find(each => each === external.lang)
      result.externals.push({ src: external.src, kind: named, source, offset })
    }
  }
  return result
}

function search(source: Source, kind: Kind, keywords: Keywords): Finding[] {
  const { text } = source
  if (!mayHoldMessages(text, kind, keywords)) return []
  try {
    switch (kind) {
      case 'vue':
        return searchMarkup(source, 'component', keywords)
      case 'html':
        return searchMarkup(source, 'template', keywords)
      case 'pug':
        return searchPug(source, keywords)
      case 'unsupported':
        return [gapAt(text.search(keywords.mention), 'this kind of file is not supported')]
      default:
        return searchScript(text, kind, keywords)
    }
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error
    throw errorAt(source, error.offset, error.message, error.hint)
  }
}
