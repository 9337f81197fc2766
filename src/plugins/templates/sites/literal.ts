import type { StringLiteral, TemplateLiteral } from 'oxc-parser'
import type { Span } from '../../source/blocks.ts'
import { errorAt } from '../../source/diagnostic.ts'
import type { Source } from '../../source/source.ts'
import type { Template } from '../markup/template.ts'

export function templateOfLiteral(
  literal: TemplateLiteral | StringLiteral,
  source: Source,
): Template {
  const isString = literal.type === 'Literal'
  const spans = isString ? [{ start: literal.start + 1, end: literal.end - 1 }] : textSpans(literal)
  const cooked = isString ? [literal.value] : literal.quasis.map(({ value }) => value.cooked)
  const strings = cooked.map((text, index) => {
    if (text !== null) return text
    const message =
      'this text has an invalid escape sequence, so the tag would get undefined for it'
    throw errorAt(source, spans[index].start, message, 'Write a backslash as \\\\.')
  })
  return { source, strings, locate: (index, offset) => locate(source.text, spans[index], offset) }
}

/** The spans of a literal's texts. In TypeScript, oxc counts their delimiters in. */
export function textSpans({ start, quasis }: TemplateLiteral): Span[] {
  if (quasis[0].start > start) return quasis
  return quasis.map(quasi => ({ start: quasi.start + 1, end: quasi.end - (quasi.tail ? 1 : 2) }))
}

/** What takes more room in the source than in the string: an escape, or a Windows line ending. */
const LONG_FORM = /\\(?:u\{([\da-f]+)\}|u[\da-f]{4}|x[\da-f]{2}|(\r\n|[\r\n\u2028\u2029])|.)|\r\n/gi

function locate(text: string, { start, end }: Span, offset: number): number {
  let shift = 0
  for (const { 0: written, 1: code, 2: continuation, index } of text
    .slice(start, end)
    .matchAll(LONG_FORM)) {
    const length = continuation ? 0 : code && parseInt(code, 16) > 0xffff ? 2 : 1
    if (index - shift + length > offset) break
    shift += written.length - length
  }
  return start + offset + shift
}
