// Compares a message's %{placeholders} and <tags> with the parameters that its call writes out.
import type { CallExpression, Node } from 'oxc-parser'
import { PLACEHOLDER } from '../../../runtime/gettext/syntax.ts'
import { describeMessage } from '../catalog/message.ts'
import { firstUnbalanced, tagsIn } from '../catalog/tags.ts'
import type { Keyword, Scope } from './call.ts'
import { keyName, pathOf, unwrap } from './expressions.ts'
import type { Signature } from './keywords.ts'
import type { SiteMessage, Warning } from './site.ts'

export interface MessageCall {
  call: CallExpression
  outerCall?: CallExpression
  keyword: Keyword
  signature: Signature
  message: SiteMessage
}

interface Params {
  names: string[]
  /** False where a spread, a computed key or a variable may bring more names. */
  isComplete: boolean
}

/** The functions that fill the placeholders left in their first argument from their second. */
const FILLERS = new Set(['rich', '$gettextInterpolate', 'gettextInterpolate', 'interpolate'])

/** Counts are often passed for the sake of translations, where the source text spells them out. */
const COUNT_NAMES = new Set(['n', 'count'])

/** A warning for a placeholder with no parameter, or for a parameter with no placeholder. */
export function checkParams(messageCall: MessageCall, scope: Scope): Warning | undefined {
  const { call, outerCall, keyword, signature, message } = messageCall
  if (signature.params === undefined) return undefined
  if (keyword.isOurs && isPositional(call.arguments[signature.params])) {
    return {
      message: `${describeMessage(message)} is given a value that has no name`,
      hint: 'Write %{name} in the message, and pass { name: value }. %s and %d are not filled in.',
    }
  }
  const own = readParams(call, signature.params)
  const later = outerCall && isFiller(outerCall, scope) ? readParams(outerCall, 1) : undefined
  const placeholders = placeholdersOf(message)
  if (!own && !later) {
    // The text may be on its way to a function that fills it, but the count is at hand here.
    const counts = placeholders.filter(name => isCount(name, messageCall))
    return keyword.isOurs && !outerCall ? describeMismatch(message, counts, []) : undefined
  }

  // `$t('greeting', { name })` and `$t('Hi, {name}', { name })` are calls of other libraries.
  if (placeholders.length === 0 && !keyword.isOurs) return undefined
  const fills = (name: string, placeholder: string): boolean =>
    name === placeholder || (!keyword.isOurs && name === rootOfPath(placeholder))

  const given = [own, later].filter(params => params !== undefined)
  const missing = given.every(({ isComplete }) => isComplete)
    ? placeholders.filter(each => !given.some(({ names }) => names.some(name => fills(name, each))))
    : []
  const unused = (own?.names ?? []).filter(
    name => !placeholders.some(each => fills(name, each)) && !isCount(name, messageCall),
  )
  return describeMismatch(message, missing, unused)
}

/** A warning for a tag that the `rich` call around a message would show as text, or leave out. */
export function checkTags({ outerCall, message }: MessageCall, scope: Scope): Warning | undefined {
  if (!outerCall || scope.imports?.exportOf(outerCall.callee) !== 'rich') return undefined
  const { names, isComplete } = readParams(outerCall, 1) ?? { names: [], isComplete: true }
  for (const text of [message.id, message.plural ?? '']) {
    const tags = tagsIn(text)
    // A start tag by itself, as in "Add a <select>", is meant as text.
    const missing = tags.find(({ name, kind }) => kind !== 'start' && !names.includes(name))
    if (missing && isComplete) {
      return {
        message: `${describeMessage(message)} is given no value for <${missing.name}>`,
        hint: "Give rich a parameter of the tag's name, or put a prebake-ignore comment above.",
      }
    }
    const unbalanced = firstUnbalanced(tags.filter(({ name }) => names.includes(name)))
    if (unbalanced) {
      return {
        message: `${describeMessage(message)} has an unbalanced ${unbalanced}`,
        hint: 'Write <name>…</name> around text, and <name/> for an element with no content.',
      }
    }
  }
  return undefined
}

/** As for printf: a text, a number or a list, where an object is due. */
function isPositional(argument: Node | undefined): boolean {
  const value = argument && unwrap(argument)
  if (value?.type === 'Literal') return value.value !== null
  return value?.type === 'TemplateLiteral' || value?.type === 'ArrayExpression'
}

function placeholdersOf({ id, plural = '' }: SiteMessage): string[] {
  const matches = [id, plural].flatMap(text => [...text.matchAll(PLACEHOLDER)])
  return [...new Set(matches.map(match => match[1].trim()))]
}

/** vue-gettext and vue3-gettext follow a path such as `%{user.name}` or `%{rows[0]}`. */
function rootOfPath(placeholder: string): string {
  return placeholder.split(/[.[]/)[0]
}

function isFiller({ callee }: CallExpression, { imports }: Scope): boolean {
  return FILLERS.has(imports?.exportOf(callee) ?? pathOf(callee).at(-1)?.name ?? '')
}

function isCount(name: string, { signature }: MessageCall): boolean {
  return signature.plural !== undefined && COUNT_NAMES.has(name)
}

function readParams(call: CallExpression, index: number): Params | undefined {
  const unknown = { names: [], isComplete: false }
  if (call.arguments.slice(0, index).some(({ type }) => type === 'SpreadElement')) return unknown
  const argument: Node | undefined = call.arguments[index]
  if (!argument) return undefined
  const object = unwrap(argument)
  if (object.type !== 'ObjectExpression') return unknown
  const keys = object.properties.map(each => (each.type === 'Property' ? keyName(each) : undefined))
  const names = keys.filter(key => key !== undefined)
  return { names, isComplete: names.length === keys.length }
}

function describeMismatch(
  message: SiteMessage,
  missing: string[],
  unused: string[],
): Warning | undefined {
  const faults = [
    missing.length > 0 && `is given no value for ${missing.map(name => `%{${name}}`).join(', ')}`,
    unused.length > 0 && `has no placeholder for ${unused.map(name => `"${name}"`).join(', ')}`,
  ].filter(Boolean)
  if (faults.length === 0) return undefined
  return {
    message: `${describeMessage(message)} ${faults.join(', and ')}`,
    hint: "Give the parameters the placeholders' names, or put a prebake-ignore comment above.",
  }
}
