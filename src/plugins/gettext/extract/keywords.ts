import { isRecord } from '../../source/options.ts'

/**
 * Which arguments of a function hold its message: `[id]` or `[id, plural]`, or the same by name,
 * counted from 0; or xgettext's form, counted from 1, such as `'1c,2'`. `false` drops a default.
 */
export type KeywordSpec =
  | readonly number[]
  | { msgid: number; msgid_plural?: number; msgctxt?: number }
  | string
  | false

/** Functions by name, such as `{ __: [0] }`, or a list in xgettext's form, such as `['_x:1c,2']`. */
export type KeywordSpecs = Record<string, KeywordSpec> | readonly string[]

/** The indexes of the arguments that hold a message's parts. */
export interface Signature {
  id: number
  plural?: number
  context?: number
}

export interface Keywords {
  /** By name, which may be a dotted path such as `i18n.t`. */
  signatures: Map<string, Signature>
  /** Matches wherever text might name a keyword. Text with no match need not be parsed. */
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

/** Later specs override earlier ones. Throws a `TypeError` for one that makes no sense. */
export function resolveKeywords(...layers: KeywordSpecs[]): Keywords {
  const signatures = new Map<string, Signature>()
  for (const [name, spec] of layers.flatMap(entriesOf)) {
    if (spec === false) signatures.delete(name)
    else signatures.set(name, signatureOf(name, spec))
  }
  const names = [...signatures.keys()].map(name => name.split('.').at(-1)!.replaceAll('$', '\\$'))
  const mention = new RegExp(`(?<![\\w$])(?:${names.join('|') || '(?!)'})(?![\\w$])`, 'g')
  return { signatures, mention }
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

function entriesOf(specs: KeywordSpecs): [string, KeywordSpec][] {
  if (!Array.isArray(specs)) return Object.entries(specs)
  return specs.map((text: string) => {
    const [name, ...positions] = text.split(':')
    return [name, positions.join(':') || '1']
  })
}

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*(?:\.[\p{ID_Start}$_][\p{ID_Continue}$]*)*$/u

function signatureOf(name: string, spec: unknown): Signature {
  if (!NAME.test(name)) throw new TypeError(`the keyword "${name}" is not the name of a function`)
  const { id, plural, context } = readSpec(spec)
  const indexes = [id, ...[plural, context].filter(index => index !== undefined)]
  const distinct = new Set(indexes).size === indexes.length
  if (!distinct || !indexes.every(index => Number.isInteger(index) && (index as number) >= 0)) {
    throw new TypeError(
      `the keyword "${name}" has the arguments ${JSON.stringify(spec)}: expected a form such as ` +
        `[0], [0, 1] or { msgctxt: 0, msgid: 1 }, counted from 0, or '1c,2', counted from 1`,
    )
  }
  return { id, plural, context } as Signature
}

function readSpec(spec: unknown): Partial<Record<keyof Signature, unknown>> {
  if (Array.isArray(spec)) return spec.length > 2 ? {} : { id: spec[0], plural: spec[1] }
  if (isRecord(spec)) return { id: spec.msgid, plural: spec.msgid_plural, context: spec.msgctxt }
  if (typeof spec !== 'string') return {}
  const positions = spec.split(',').map(position => position.trim())
  const contexts = positions.filter(position => position.endsWith('c'))
  const texts = positions.filter(position => !position.endsWith('c'))
  if (contexts.length > 1) return {}
  const context = contexts.length > 0 ? Number(contexts[0].slice(0, -1)) - 1 : undefined
  return { ...readSpec(texts.map(position => Number(position) - 1)), context }
}
