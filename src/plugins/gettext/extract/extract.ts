// Extraction: a file's text → a cheap test for keywords → its own parser → sites → occurrences.
import type { ScriptStore } from '../../source/analysis/store.ts'
import { parseAstro } from '../../source/astro.ts'
import { diagnosticAt, errorAt, PrebakeError, type Diagnostic } from '../../source/diagnostic.ts'
import { markdownAsTemplate, parseMdx } from '../../source/markdown.ts'
import { languageOf } from '../../source/script.ts'
import type { Source } from '../../source/source.ts'
import { parseSvelte } from '../../source/svelte.ts'
import { searchComponent } from './component.ts'
import { mentions, type Keywords } from './keywords.ts'
import { SyntaxFault, tolerated, unreadSite, type Site, type SiteMessage } from './site.ts'
import { searchVueComponent } from './vue/component.ts'
import { PUG_INCLUDE, PUG_TRANSLATE, searchPug } from './vue/pug.ts'
import { searchScriptWithTemplates, searchTemplate } from './vue/template.ts'

/** The syntaxes that we read. */
export const KINDS = [
  'js',
  'jsx',
  'ts',
  'tsx',
  'vue',
  'svelte',
  'astro',
  'html',
  'pug',
  'md',
  'mdx',
] as const

/** `unsupported` is for files that may hold calls, in a syntax that we cannot read. */
export type Kind = (typeof KINDS)[number] | 'unsupported'

/** One use of a message. */
export interface Occurrence extends SiteMessage {
  notes: string[]
  source: Source
  offset: number
}

/** A block of a component whose content is in another file. */
export interface ExternalBlock {
  src: string
  kind?: Kind
  /** With the names that the component's scripts import. */
  keywords: Keywords
  source: Source
  offset: number
}

export interface Extraction {
  occurrences: Occurrence[]
  warnings: Diagnostic[]
  /** The warnings for calls whose messages are known only at run time. They are not among `warnings`. */
  variableCalls: Diagnostic[]
  externals: ExternalBlock[]
  /** False where a part of the file could not be read, and may hold more messages. */
  whole: boolean
  /** True where the file may ask for a message that is not among its occurrences, warning or not. */
  asksForAny: boolean
}

export function emptyExtraction(): Extraction {
  return {
    occurrences: [],
    warnings: [],
    variableCalls: [],
    externals: [],
    whole: true,
    asksForAny: false,
  }
}

/** Extracts the messages of one file. Throws its first syntax error, or that its compiler is missing. */
export function extract(
  source: Source,
  kind: Kind,
  keywords: Keywords,
  scripts?: ScriptStore,
): Extraction {
  const result = emptyExtraction()
  if (!mayHoldMessages(source.text, kind, keywords)) return result
  for (const site of findSites(source, kind, keywords, scripts)) {
    const { offset, messages = [], notes, warning, gap, external } = site
    for (const message of messages) result.occurrences.push({ ...message, notes, source, offset })
    const warnings = gap === 'variable' ? result.variableCalls : result.warnings
    if (warning) warnings.push(diagnosticAt(source, offset, warning.message, warning.hint))
    if (gap) result.asksForAny = true
    if (gap === 'unread') result.whole = false
    if (external) {
      const named = KINDS.find(each => each === external.lang)
      result.externals.push({ ...external, kind: named, source, offset })
    }
  }
  return result
}

function findSites(source: Source, kind: Kind, keywords: Keywords, scripts?: ScriptStore): Site[] {
  const { path, text } = source
  try {
    switch (kind) {
      case 'vue':
        return searchVueComponent(source, keywords)
      case 'svelte':
        return searchComponent(parseSvelte(source), keywords)
      case 'astro':
        return searchComponent(parseAstro(source), keywords)
      case 'html':
        return searchTemplate(text, { path, keywords })
      case 'pug':
        return searchPug(text, { path, keywords })
      case 'md':
        return tolerated(() => searchTemplate(markdownAsTemplate(source), { path, keywords }))
      case 'mdx':
        return searchMdx(source, keywords)
      case 'unsupported':
        return [unreadSite(text.search(keywords.mention), 'this kind of file is not supported')]
      default:
        return searchScriptWithTemplates(source, kind, keywords, scripts).sites
    }
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error
    throw errorAt(source, error.offset, error.message, error.hint)
  }
}

/** A project's plugins may add to MDX's syntax, so a page that cannot be read is only a warning. */
function searchMdx(source: Source, keywords: Keywords): Site[] {
  try {
    return searchComponent(parseMdx(source), keywords)
  } catch (error) {
    if (!(error instanceof PrebakeError)) throw error
    const { message, hint, position } = error.diagnostic
    const reason = position ? `line ${position.line}: ${message}` : message
    return [unreadSite(source.text.search(keywords.mention), reason, hint)]
  }
}

const KIND_BY_EXTENSION = new Map<string, Kind>([
  ['vue', 'vue'],
  ['svelte', 'svelte'],
  ['astro', 'astro'],
  ['html', 'html'],
  ['htm', 'html'],
  ['pug', 'pug'],
  ['jade', 'pug'],
  ['md', 'md'],
  ['mdx', 'mdx'],
  ...['marko', 'coffee', 'svx', 'gjs', 'gts', 'riot'].map(each => [each, 'unsupported'] as const),
])

/** The kind of a file that can hold messages. */
export function kindOf(path: string): Kind | undefined {
  const name = path.toLowerCase()
  if (/\.d\.[cm]?ts$/.test(name)) return undefined
  if (/\.(?:[cm]?[jt]s|[jt]sx)$/.test(name)) return languageOf(name)
  return KIND_BY_EXTENSION.get(/\.(\w+)$/.exec(name)?.[1] ?? '')
}

const EXTERNAL_BLOCK = /<(?:template|script)\s[^>]*\bsrc\s*=/

/** Tells without parsing whether text can hold a message, or lead to a file that does. */
export function mayHoldMessages(text: string, kind: Kind, keywords: Keywords): boolean {
  if (mentions(text, keywords) || (kind === 'vue' && EXTERNAL_BLOCK.test(text))) return true
  return hasPug(text, kind) && (PUG_INCLUDE.test(text) || PUG_TRANSLATE.test(text))
}

/** Whether a file's messages depend on the text of other files. */
export function includesFiles(text: string, kind: Kind): boolean {
  return hasPug(text, kind) && PUG_INCLUDE.test(text)
}

function hasPug(text: string, kind: Kind): boolean {
  return kind === 'pug' || (kind === 'vue' && /\blang=["']?(?:pug|jade)\b/.test(text))
}
