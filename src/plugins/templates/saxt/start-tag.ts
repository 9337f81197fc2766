// Reads a start tag from its own text, because sax mangles names such as `@click`, decodes
// entities, and takes the slash of `{path}/>` for part of the value.
import type { Problem, Reporter } from '../markup/template.ts'
import { findBracesInValue } from './braces.ts'
import type { Binding } from './segments.ts'

export interface StartTag {
  name: string
  attributes: WrittenAttribute[]
  isSelfClosing: boolean
}

export interface WrittenAttribute {
  name: string
  offset: number
  /** What follows the name: the equals sign and the value, with its quotes. */
  assignment: string
  /** As it is written, but for its quotes. */
  value: string
  binding?: Pick<Binding, 'offset' | 'path'>
}

const ATTRIBUTE =
  /([\s/]*)([^\s/>][^\s/>=]*)(\s*=\s*("[^"]*"|'[^']*'|\{[^{}>]*\}(?=[\s/>])|[^\s>]*))?/y
const KEY = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$-]*`
const PATH = new RegExp(
  String.raw`^\{\s*((?:${KEY}|\[\d+\])(?:\.(?:${KEY}|\d+)|\[\d+\])*)\s*\}$`,
  'u',
)

/** `tag` runs from `<` to `>`, and starts at `base` in the template. */
export function readStartTag(tag: string, base: number, reporter: Reporter): StartTag {
  const name = /[^\s/<>]+/.exec(tag)![0]
  const attributes = new Map<string, WrittenAttribute>()
  let position = 1 + name.length
  for (;;) {
    ATTRIBUTE.lastIndex = position
    const match = ATTRIBUTE.exec(tag)
    if (!match) break
    const [whole, space, attribute, assignment = '', value = ''] = match
    const offset = base + position + space.length
    position += whole.length
    const valueOffset = base + position - value.length
    const fault = faultIn(attribute, offset, value, valueOffset, tag[position])
    if (fault) throw reporter.error(fault)
    const unquoted = value.replace(/^["'](.*)["']$/s, '$1')
    const path = pathIn(unquoted)
    const binding = path && { path, offset: valueOffset + value.indexOf('{') }
    const braces = !binding && findBracesInValue(attribute, unquoted, offset)
    if (braces) reporter.warn?.(braces)
    // Were a second one printed, it would count whenever the first one's value is missing.
    const key = attribute.toLowerCase()
    if (attributes.has(key)) {
      reporter.warn?.({ offset, message: `${attribute} is given twice; the first one counts` })
    } else {
      attributes.set(key, { name: attribute, offset, assignment, value: unquoted, binding })
    }
  }
  const isSelfClosing = tag.slice(position).endsWith('/>')
  return { name, attributes: [...attributes.values()], isSelfClosing }
}

export function unclosedQuote(offset: number): Problem {
  return { offset, message: 'this quote is not closed', hint: 'Add the closing quote.' }
}

function faultIn(
  name: string,
  offset: number,
  value: string,
  valueOffset: number,
  next: string,
): Problem | undefined {
  if (name.includes('<')) {
    const message = 'a tag starts before the one before it is closed'
    return { offset: offset + name.indexOf('<'), message, hint: 'Add the missing >.' }
  }
  if (name.includes('{')) {
    const message = 'a binding cannot be an attribute name'
    return { offset, message, hint: 'Write name={path}.' }
  }
  if (/^["']/.test(value)) {
    // Where a quote is missing, the value ends at the quote that was meant to start the next one.
    const runsOn = value.at(-2) === '=' && !/[\s/>]/.test(next)
    return value.length < 2 || value.at(-1) !== value[0] || runsOn
      ? unclosedQuote(valueOffset)
      : undefined
  }
  if (!value.startsWith('{') || pathIn(value)) return undefined
  const message = value.includes('}') ? `${value} is not a path` : 'this brace is not closed'
  return {
    offset: valueOffset,
    message,
    hint: 'A binding is a whole value, such as {user.tags[0]}.',
  }
}

function pathIn(value: string): Binding['path'] | undefined {
  const keys = PATH.exec(value)?.[1].match(/[^.[\]]+/g)
  return keys?.map(key => (/^\d+$/.test(key) ? Number(key) : key))
}
