// The code in a Vue template: interpolations, and the values of directives.
import { ATTRIBUTE, EXPRESSION, type AttributeNode } from '../../../source/vue.ts'
import { mentions, RUNTIME_FUNCTIONS, type Keywords } from '../keywords.ts'
import { searchScript } from '../script.ts'
import { alignMentions, relocated, SyntaxFault, type Site } from '../site.ts'

export interface Code {
  /** As it is written, from the offset `start`. */
  raw: string
  /** With its entities decoded. */
  code: string
  start: number
}

/** Makes a whole script of a piece of code from a template. */
type Wrapper = (code: string) => string

const asExpression: Wrapper = code => `(${code}\n)`
const asStatements: Wrapper = code => `async () => {${code}\n}`
const asParameters: Wrapper = code => `(${code}\n) => {}`

export function codeOf(node: { content: string; loc: AttributeNode['loc'] }): Code {
  return { raw: node.loc.source, code: node.content, start: node.loc.start.offset }
}

export function searchExpression(code: Code, keywords: Keywords): Site[] {
  if (!mentions(code.raw, keywords)) return []
  const plain = readPlainCall(code, keywords)
  return plain ? [plain] : searchCode(code, [asExpression], keywords)
}

export function searchAttribute(attribute: AttributeNode, keywords: Keywords): Site[] {
  if (!mentions(attribute.loc.source, keywords)) return []
  if (attribute.type === ATTRIBUTE) {
    // Vue 2 has these two in place of v-slot.
    const isSlotScope = attribute.name === 'slot-scope' || attribute.name === 'scope'
    if (!isSlotScope || !attribute.value) return []
    return searchCode(codeOf(attribute.value), [asParameters], keywords)
  }
  if (attribute.exp?.type !== EXPRESSION) return []
  const code = codeOf(attribute.exp)
  if (attribute.name === 'on') return searchCode(code, [asExpression, asStatements], keywords)
  if (attribute.name === 'slot') return searchCode(code, [asParameters], keywords)
  if (!attribute.forParseResult) return searchExpression(code, keywords)

  const { value, key, index, source } = attribute.forParseResult
  const [list, ...aliases] = [source, value, key, index].flatMap(part =>
    part?.type === EXPRESSION ? part.content : [],
  )
  // The aliases are not in scope in the list, so the two are written side by side.
  return searchCode(
    code,
    [() => `${asParameters(aliases.join())}, ${asExpression(list)}`],
    keywords,
  )
}

/** Searches the first form that is valid code. TypeScript's grammar serves for all templates. */
function searchCode(code: Code, [wrap, ...otherForms]: Wrapper[], keywords: Keywords): Site[] {
  const script = wrap(code.code)
  const align = alignMentions(script, code.raw, keywords)
  try {
    return relocated(
      offset => code.start + align(offset),
      () => searchScript(script, 'ts', keywords).sites,
    )
  } catch (error) {
    if (!(error instanceof SyntaxFault) || otherForms.length === 0) throw error
    return searchCode(code, otherForms, keywords)
  }
}

/** A name, and in brackets one string with no quotes, escapes, entities or control characters. */
const PLAIN_CALL = /^(\s*)([\w$]+)\((['"])([^'"\\&\p{Control}\p{Surrogate}]+)\3\)\s*$/u

/** Most of a template's calls are just `$gettext('Save')`, which can be read without a parser. */
function readPlainCall({ raw, start }: Code, { signatures, imports }: Keywords): Site | undefined {
  const match = PLAIN_CALL.exec(raw)
  if (!match) return undefined
  const { 1: space, 2: name, 4: id } = match
  const ours = RUNTIME_FUNCTIONS.get(imports.get(name) ?? '')
  const signature = ours ?? signatures.get(name)?.[0]
  if (signature?.id !== 0) return undefined
  const takesIdAlone = (signature.plural ?? signature.context ?? signature.total) === undefined
  const messages = [{ id, isOurs: ours !== undefined }]
  return takesIdAlone ? { offset: start + space.length, notes: [], messages } : undefined
}
