import { isRecord } from '../../source/options.ts'

/**
 * Which arguments of a function hold its message: `[id]` or `[id, plural]`, or the same by name,
 * counted from 0; or xgettext's form, counted from 1, such as `'1c,2'`. A list in xgettext's form,
 * such as `['1,1t', '1c,2,2t']`, is chosen from by the number of arguments. `false` drops a default.
 */
export type KeywordSpec =
  | readonly number[]
  | { msgid: number; msgid_plural?: number; msgctxt?: number }
  | string
  | readonly string[]
  | false

/** Functions by name, such as `{ __: [0] }`, or a list in xgettext's form, such as `['_x:1c,2']`. */
export type KeywordSpecs = Record<string, KeywordSpec> | readonly string[]

/** The indexes of the arguments that hold a message's parts. */
export interface Signature {
  id: number
  plural?: number
  context?: number
  /** The number of arguments that a call must have. */
  total?: number
  /** The argument with the placeholders' values, known only for functions named as ours are. */
  params?: number
}

/** The parts of a message that a function takes, in the order in which a catalog has them. */
export function partsOf(signature: Signature): ('context' | 'id' | 'plural')[] {
  return (['context', 'id', 'plural'] as const).filter(part => signature[part] !== undefined)
}

export interface Keywords {
  /** By name, which may be a dotted path such as `i18n.t`. The preferred signature comes first. */
  signatures: Map<string, Signature[]>
  /** The names that a component's scripts give to exports of our runtime: name → export. */
  imports: ReadonlyMap<string, string>
  /** Matches wherever text might hold a message. Text with no match need not be parsed. */
  mention: RegExp
}

export const DEFAULT_KEYWORDS: KeywordSpecs = [
  '$t',
  '$gettext',
  '$ngettext:1,2',
  '$pgettext:1c,2',
  '$npgettext:1c,2,3',
  '$dgettext:2',
  '$dcgettext:2',
  '$dngettext:2,3',
  '$dpgettext:2c,3',
]

export const RUNTIME_MODULE = 'unplugin-prebake/gettext'

/** The translating functions that `RUNTIME_MODULE` exports. */
export const RUNTIME_FUNCTIONS: ReadonlyMap<string, Signature> = new Map(
  Object.entries({
    gettext: { id: 0, params: 1 },
    ngettext: { id: 0, plural: 1, params: 3 },
    pgettext: { context: 0, id: 1, params: 2 },
    npgettext: { context: 0, id: 1, plural: 2, params: 4 },
  }).flatMap(([name, signature]) =>
    [name, `$${name}`, ...(name === 'gettext' ? ['$t'] : [])].map(each => [each, signature]),
  ),
)

/**
 * A layer's specs for a name replace those of the layers before it, unless each of them is for one
 * number of arguments. Throws a `TypeError` for a spec that makes no sense.
 */
export function resolveKeywords(...layers: KeywordSpecs[]): Keywords {
  const signatures = new Map<string, Signature[]>()
  for (const [name, specs] of layers.flatMap(layer => [...specsByName(layer)])) {
    if (specs[0] === false) {
      signatures.delete(name)
      continue
    }
    const added = specs.map(spec => signatureOf(name, spec)).toReversed()
    const kept = added.every(({ total }) => total) ? (signatures.get(name) ?? []) : []
    signatures.set(name, [...added, ...kept].sort(byPreference))
  }
  const names = [...signatures.keys()].map(name => escapeName(name.split('.').at(-1)!))
  const mention = wholeWords([...names, RUNTIME_MODULE, 'v-translate', '(?<=<)[tT]ranslate'])
  return { signatures, imports: new Map(), mention }
}

/** The keywords for a component's markup, which can use what its scripts import. */
export function withImports(keywords: Keywords, imports: Keywords['imports']): Keywords {
  if (imports.size === 0) return keywords
  const names = [...imports.keys(), ...RUNTIME_FUNCTIONS.keys()].map(escapeName)
  return { ...withMentions(keywords, names), imports: new Map([...keywords.imports, ...imports]) }
}

/** The same keywords, but more text counts as a mention. `patterns` are regular expressions. */
export function withMentions(keywords: Keywords, patterns: string[]): Keywords {
  const mention = new RegExp(`${keywords.mention.source}|${wholeWords(patterns).source}`, 'gm')
  return { ...keywords, mention }
}

export function mentions(text: string, { mention }: Keywords): boolean {
  return text.search(mention) >= 0
}

export function mentionOffsets(text: string, { mention }: Keywords): number[] {
  const offsets: number[] = []
  // `matchAll` would copy the pattern, and this runs for every expression in every template.
  for (let match; (match = mention.exec(text));) offsets.push(match.index)
  return offsets
}

function escapeName(name: string): string {
  return name.replaceAll('$', '\\$')
}

function wholeWords(patterns: string[]): RegExp {
  return new RegExp(`(?<![\\w$])(?:${patterns.join('|')})(?![\\w$])`, 'g')
}

/** Of the signatures that fit a call, xgettext takes one with a context, then one with a plural. */
function byPreference(first: Signature, second: Signature): number {
  const rank = ({ context, plural, total }: Signature): number =>
    (context === undefined ? 0 : 4) + (plural === undefined ? 0 : 2) + (total ? 1 : 0)
  return rank(second) - rank(first)
}

function specsByName(layer: KeywordSpecs): Map<string, readonly unknown[]> {
  if (!Array.isArray(layer)) {
    const isList = (spec: unknown): spec is string[] =>
      Array.isArray(spec) && spec.length > 0 && spec.every(each => typeof each === 'string')
    return new Map(
      Object.entries(layer).map(([name, spec]) => [name, isList(spec) ? spec : [spec]]),
    )
  }
  const specs = new Map<string, string[]>()
  for (const text of layer as string[]) {
    const [name, ...positions] = text.split(':')
    specs.set(name, [...(specs.get(name) ?? []), positions.join(':') || usualSpec(name)])
  }
  return specs
}

/** xgettext knows gettext's own functions, so its users name them without their arguments. */
function usualSpec(name: string): string {
  const [, domain, plural, context] = /(?:^|\.)\$?(dc?)?(n)?(p)?gettext$/.exec(name) ?? []
  const first = domain ? 2 : 1
  const id = context ? first + 1 : first
  return [context && `${first}c`, id, plural && id + 1].filter(Boolean).join()
}

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*(?:\.[\p{ID_Start}$_][\p{ID_Continue}$]*)*$/u

function signatureOf(name: string, spec: unknown): Signature {
  if (!NAME.test(name)) throw new TypeError(`the keyword "${name}" is not the name of a function`)
  const signature = readSpec(spec) as Signature
  if (!isValid(signature)) {
    throw new TypeError(
      `the keyword "${name}" has the arguments ${JSON.stringify(spec)}: expected a form such as ` +
        `[0], [0, 1] or { msgctxt: 0, msgid: 1 }, counted from 0, or '1c,2' or '1c,2,2t', ` +
        `counted from 1`,
    )
  }
  const ours = RUNTIME_FUNCTIONS.get(name)
  const isLikeOurs = (['id', 'plural', 'context'] as const).every(
    part => signature[part] === ours?.[part],
  )
  return isLikeOurs ? { ...signature, params: ours!.params } : signature
}

function isValid({ id, plural, context, total }: Signature): boolean {
  const indexes = [id, ...[plural, context].filter(index => index !== undefined)]
  return (
    new Set(indexes).size === indexes.length &&
    indexes.every(index => Number.isInteger(index) && index >= 0) &&
    (total === undefined || (Number.isInteger(total) && total > Math.max(...indexes)))
  )
}

function readSpec(spec: unknown): Partial<Record<keyof Signature, unknown>> {
  if (Array.isArray(spec)) return spec.length > 2 ? {} : { id: spec[0], plural: spec[1] }
  if (isRecord(spec)) return { id: spec.msgid, plural: spec.msgid_plural, context: spec.msgctxt }
  if (typeof spec !== 'string') return {}
  const parts = spec.split(',').map(part => /^(.*?)([ct]?)$/s.exec(part.trim())!)
  const [texts, contexts, totals] = ['', 'c', 't'].map(suffix =>
    parts.filter(part => part[2] === suffix).map(part => Number(part[1])),
  )
  if (contexts.length > 1 || totals.length > 1) return {}
  const context = contexts.length > 0 ? contexts[0] - 1 : undefined
  return { ...readSpec(texts.map(position => position - 1)), context, total: totals[0] }
}
