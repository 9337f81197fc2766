import type { CallExpression, Node } from 'oxc-parser'
import { constantText, pathOf } from './expressions.ts'
import type { RuntimeImports } from './imports.ts'
import { RUNTIME_FUNCTIONS, type Keywords, type Signature } from './keywords.ts'
import { checkParams, checkTags } from './params.ts'
import type { Site, SiteMessage, Warning } from './site.ts'

/** What the names in a program mean. It has `imports` only where it can reach our runtime. */
export interface Scope {
  keywords: Keywords
  imports?: RuntimeImports
}

export interface Keyword {
  /** As the program writes it. */
  name: string
  /** Of the last name in its path. */
  offset: number
  signatures: Signature[]
  /** True where it is known to be a function of our runtime. */
  isOurs: boolean
}

/** The function of our runtime that an expression gives, or the longest keyword that it ends in. */
export function keywordIn(expression: Node, { keywords, imports }: Scope): Keyword | undefined {
  const path = pathOf(expression)
  if (path.length === 0) return undefined
  const { name: lastName, offset } = path.at(-1)!
  const ours = RUNTIME_FUNCTIONS.get(imports?.exportOf(expression) ?? '')
  if (ours) return { name: lastName, offset, signatures: [ours], isOurs: true }
  for (let from = 0; from < path.length; from++) {
    const name = path
      .slice(from)
      .map(step => step.name)
      .join('.')
    const signatures = keywords.signatures.get(name)
    if (signatures) return { name, offset, signatures, isOurs: false }
  }
  return undefined
}

/**
 * What a call holds, if it is a call of a keyword.
 * @param outerCall The call whose first argument this one is, as in `rich($gettext(…), …)`.
 */
export function readCall(
  call: CallExpression,
  outerCall: CallExpression | undefined,
  scope: Scope,
): Site | undefined {
  const keyword = keywordIn(call.callee, scope)
  if (!keyword) return undefined
  const { offset, name } = keyword
  let firstWarning: Warning | undefined
  for (const signature of keyword.signatures) {
    if (!takesArguments(signature, call)) continue
    const { message, warning } = readArguments(call, name, signature)
    if (message) {
      const messageCall = { call, outerCall, keyword, signature, message }
      const mistake = checkParams(messageCall, scope) ?? checkTags(messageCall, scope)
      return { offset, notes: [], message, warning: mistake }
    }
    firstWarning ??= warning
  }
  return { offset, notes: [], warning: firstWarning ?? describeWrongCount(call, keyword) }
}

function takesArguments({ total }: Signature, call: CallExpression): boolean {
  if (total === undefined) return true
  return total === call.arguments.length && !call.arguments.some(isSpread)
}

function isSpread({ type }: Node): boolean {
  return type === 'SpreadElement'
}

/** A call with no string in it is taken for another function of the same name, such as lodash's `_`. */
function describeWrongCount(call: CallExpression, { name }: Keyword): Warning | undefined {
  if (call.arguments.every(argument => constantText(argument) === undefined)) return undefined
  const count = call.arguments.some(isSpread) ? 'an unknown number' : call.arguments.length
  return {
    message: `no keyword spec of ${name} is for this call's number of arguments (${count}), so it is not extracted`,
    hint: 'Add a spec for that number, or put a prebake-ignore comment above.',
  }
}

/** NUL ends a string and EOT a context in gettext's formats; half a surrogate pair has no bytes. */
// oxlint-disable-next-line no-control-regex
export const UNSTORABLE: RegExp = /[\0\x04\p{Surrogate}]/u

const PART_NAMES = { context: 'context', id: 'message', plural: 'plural' } as const

function readArguments(
  call: CallExpression,
  name: string,
  signature: Signature,
): Pick<Site, 'message' | 'warning'> {
  const message: SiteMessage = { id: '' }
  for (const part of ['context', 'id', 'plural'] as const) {
    const index = signature[part]
    if (index === undefined) continue
    const refuse = (reason: string, hint?: string): Pick<Site, 'warning'> => ({
      warning: {
        message: `the ${PART_NAMES[part]} of this ${name} call ${reason}, so it is not extracted`,
        hint,
      },
    })
    const spread = call.arguments.slice(0, index).some(isSpread)
    if (!spread && index >= call.arguments.length) return refuse('is missing')
    const text = spread ? undefined : constantText(call.arguments[index])
    if (text === undefined) {
      const hint =
        'Write it out, with %{name} for what varies, or put a prebake-ignore comment above.'
      return refuse('is not a constant string', hint)
    }
    if (text === '' && part !== 'context') return refuse('is empty')
    if (UNSTORABLE.test(text)) return refuse('has a character that no catalog can hold')
    message[part] = text
  }
  return { message }
}
