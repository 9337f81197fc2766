import { lazy } from '../../source/lazy.ts'
import type { Attribute, Span } from '../../source/vue-markup.ts'
import { alignMentions } from './align.ts'
import { relocated, SyntaxFault, type Finding } from './finding.ts'
import { mentions, type Keywords } from './keywords.ts'
import { searchScript } from './script.ts'

const entities = lazy<typeof import('entities/decode')>('entities/decode')
const ENTITY = /&[#\w]/

/** Makes a whole script of a piece of code from a template. */
type Wrapper = (code: string) => string

const asExpression: Wrapper = code => `(${code}\n)`
const asStatements: Wrapper = code => `async () => {${code}\n}`
const asParameters: Wrapper = code => `(${code}\n) => {}`
const asLoop: Wrapper = code =>
  code.replace(/^\s*\(?(.*?)\)?\s+(?:in|of)\s+(.*)$/s, '($1) => ($2\n)')

/** The attributes that hold code, and the forms that it may take. `slot-scope` is Vue 2's. */
const DIRECTIVES: [name: RegExp, forms: Wrapper[]][] = [
  [/^(?:@|v-on\b(?!-))/, [asExpression, asStatements]],
  [/^v-for$/, [asLoop]],
  [/^(?:#|v-slot\b(?!-)|(?:slot-)?scope$)/, [asParameters]],
  [/^(?:[:.]|v-[a-z\d-])/i, [asExpression]],
]

export function searchInterpolation(content: Span, text: string, keywords: Keywords): Finding[] {
  const raw = text.slice(content.start, content.end)
  if (!mentions(raw, keywords)) return []
  const code = ENTITY.test(raw) ? entities().decodeHTML(raw) : raw
  return searchCode({ raw, code, start: content.start }, [asExpression], keywords)
}

export function searchAttribute(
  { name, value }: Attribute,
  text: string,
  keywords: Keywords,
): Finding[] {
  if (!value) return []
  const raw = text.slice(value.start, value.end)
  const forms = mentions(raw, keywords) && DIRECTIVES.find(([pattern]) => pattern.test(name))?.[1]
  if (!forms) return []
  const code = ENTITY.test(raw) ? entities().decodeHTMLAttribute(raw) : raw
  return searchCode({ raw, code, start: value.start }, forms, keywords)
}

interface Piece {
  raw: string
  code: string
  start: number
}

/** Searches the first form that is valid code. TypeScript's grammar serves for all templates. */
function searchCode(piece: Piece, [wrap, ...otherForms]: Wrapper[], keywords: Keywords): Finding[] {
  const plain = wrap === asExpression && readPlainCall(piece, keywords)
  if (plain) return [plain]
  const script = wrap(piece.code)
  const align = alignMentions(script, piece.raw, keywords)
  try {
    return relocated(
      offset => piece.start + align(offset),
      () => searchScript(script, 'ts', keywords),
    )
  } catch (error) {
    if (!(error instanceof SyntaxFault) || otherForms.length === 0) throw error
    return searchCode(piece, otherForms, keywords)
  }
}

/** A name, and in brackets one string with no quotes, escapes, entities or control characters. */
const PLAIN_CALL = /^(\s*)([\w$]+)\((['"])([^'"\\&\p{Control}\p{Surrogate}]+)\3\)\s*$/u

/** Most of a template's calls are just `$gettext('Save')`, which can be read in only one way. */
function readPlainCall({ raw, start }: Piece, { signatures }: Keywords): Finding | undefined {
  const match = PLAIN_CALL.exec(raw)
  if (!match) return undefined
  const { 1: space, 2: name, 4: id } = match
  const signature = signatures.get(name)
  const idAlone = signature?.id === 0 && (signature.plural ?? signature.context) === undefined
  return idAlone ? { offset: start + space.length, notes: [], message: { id } } : undefined
}
