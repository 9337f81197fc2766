import type { SFCBlock, SFCDescriptor, SFCParseResult, SFCTemplateBlock } from '@vue/compiler-sfc'
import { joinScripts, languageNamed, type ScriptBlock } from './blocks.ts'
import { errorAt } from './diagnostic.ts'
import { lazy } from './lazy.ts'
import type { Language, ScriptFault } from './script.ts'
import type { Source } from './source.ts'

export type TemplateNode = NonNullable<SFCTemplateBlock['ast']>['children'][number]
export type ElementNode = Extract<TemplateNode, { tag: string }>
export type AttributeNode = ElementNode['props'][number]

/** Vue's `NodeTypes`, which @vue/compiler-sfc does not export. */
export const ELEMENT = 1
export const TEXT = 2
export const COMMENT = 3
export const EXPRESSION = 4
export const INTERPOLATION = 5
export const ATTRIBUTE = 6
export const DIRECTIVE = 7

/** Two of Vue's `ElementTypes`. */
export const NATIVE_TAG = 0
export const COMPONENT_TAG = 1

const compiler = lazy<typeof import('@vue/compiler-sfc')>('@vue/compiler-sfc')

/**
 * Splits a Vue 2 or Vue 3 component into its blocks, and parses its template. What Vue 2 or a
 * browser would accept, such as a `<li>` with no end tag, is no fault here.
 */
export function tryParseVue(text: string): SFCDescriptor | ScriptFault {
  const { descriptor, errors } = parse(text)
  return findFault(errors, descriptor) ?? findUnclosedBlock(errors, descriptor) ?? descriptor
}

/** What `tryParseVueTemplate` puts before a template. Its nodes' offsets count this too. */
export const TEMPLATE_PREFIX = '<template>'

/** Parses markup that is not in a component: a page, a file named by `src`, or a string. */
export function tryParseVueTemplate(text: string): TemplateNode[] | ScriptFault {
  const { descriptor, errors } = parse(`${TEMPLATE_PREFIX}${text}</template>`)
  const { ast, loc } = descriptor.template!
  const isCutShort = errors.some(
    error =>
      'code' in error &&
      error.code === INVALID_END_TAG &&
      error.loc!.start.offset === TEMPLATE_PREFIX.length + text.length,
  )
  const fault = isCutShort
    ? { offset: loc.end.offset, message: 'this end tag has no start tag' }
    : findFault(errors, descriptor)
  if (!fault) return ast!.children
  return { ...fault, offset: Math.min(fault.offset - TEMPLATE_PREFIX.length, text.length) }
}

export function scriptBlockOf({ loc, lang }: SFCBlock): ScriptBlock {
  return { start: loc.start.offset, end: loc.end.offset, language: languageNamed(lang) }
}

/** A component's script blocks as one script: all else is blanked, so every offset still holds. */
export function vueScripts(component: Source): { source: Source; language: Language } {
  const parsed = tryParseVue(component.text)
  if ('message' in parsed) throw errorAt(component, parsed.offset, parsed.message)
  const blocks = [parsed.script, parsed.scriptSetup].filter(block => block !== null)
  return joinScripts(component, blocks.map(scriptBlockOf))
}

function parse(text: string): SFCParseResult {
  // Source maps and a Babel tree for every expression would take most of the time.
  return compiler().parse(text, {
    sourceMap: false,
    templateParseOptions: { prefixIdentifiers: false, comments: true },
  })
}

const INVALID_END_TAG = 23
const MISSING_END_TAG = 24

/** The codes of the errors after which Vue has skipped the rest of the text, and what is open. */
const UNCLOSED: Record<number, string> = {
  6: 'CDATA section',
  7: 'comment',
  9: 'tag',
  25: 'interpolation',
}

/** The errors with which Vue leaves a block out. They have no code. */
const DROPPED_BLOCK = /can contain only one|cannot use the "src"/

function findFault(
  errors: SFCParseResult['errors'],
  { source: text }: SFCDescriptor,
): ScriptFault | undefined {
  for (const error of errors) {
    const offset = ('loc' in error && error.loc?.start.offset) || 0
    const open = 'code' in error && UNCLOSED[error.code as number]
    if (open)
      return { offset: startOfOpen(open, text, offset), message: `this ${open} is not closed` }
    if (DROPPED_BLOCK.test(error.message)) return { offset, message: error.message }
  }
  return undefined
}

/** Vue reports an unclosed comment at the end of the file, which does not help to find it. */
function startOfOpen(open: string, text: string, reported: number): number {
  return open === 'comment' ? text.indexOf('<!--', text.lastIndexOf('-->') + 1) : reported
}

function findUnclosedBlock(
  errors: SFCParseResult['errors'],
  { source, template }: SFCDescriptor,
): ScriptFault | undefined {
  // Vue reports the elements that are open at the end of the file from the innermost outwards.
  const error = errors.findLast(each => 'code' in each && each.code === MISSING_END_TAG)
  if (!error || !('loc' in error)) return undefined
  const { offset } = error.loc!.start
  if (template && offset >= template.loc.start.offset && offset < template.loc.end.offset) {
    return undefined
  }
  const [tag] = /^<[^\s>]*/.exec(source.slice(offset))!
  return { offset, message: `this ${tag}> block is not closed` }
}
