// Compares a message's %{placeholders} and <tags> with the parameters that its call writes out.
import type { CallExpression, Node } from 'oxc-parser'
import { PLACEHOLDER } from '../../../runtime/gettext/syntax.ts'
import type { Script } from '../../source/analysis/script.ts'
import { calleeName, lastName, outcomesOf, propertiesOf, unwrap } from '../../source/expressions.ts'
import { describeMessage } from '../catalog/message.ts'
import { firstUnbalanced, tagsIn } from '../catalog/tags.ts'
import type { Signature } from './keywords.ts'
import type { Keyword, Scope } from './scope.ts'
import type { Site, SiteMessage, Warning } from './site.ts'
import { outcomesIn, readTexts } from './texts.ts'

export interface MessageCall {
  call: CallExpression
  keyword: Keyword
  signature: Signature
  /** More than one where a condition picks the message. They share the parameters. */
  messages: SiteMessage[]
}

interface Params {
  values: Map<string, Node>
  /** False where a spread, a computed key or a variable may bring more names. */
  isComplete: boolean
}

/** The functions that fill the placeholders left in their first argument from their second. */
const FILLERS = new Set(['rich', '$gettextInterpolate', 'gettextInterpolate', 'interpolate'])

/** Counts are often passed for the sake of translations, where the source text spells them out. */
const COUNT_NAMES = new Set(['n', 'count'])

/** A warning for a placeholder or a tag that does not fit the parameters. */
export function checkParams(messageCall: MessageCall, scope: Scope): Warning | undefined {
  const outerCall = callTaking(messageCall.call, scope.script)
  const rich = outerCall && isRich(outerCall, scope) ? outerCall : undefined
  return (
    checkPlaceholders(messageCall, outerCall, scope) ??
    (rich && checkTags(rich, messageCall.messages, scope))
  )
}

/** A site with a warning, where the call is one of `rich` with a text whose tags do not fit. */
export function checkRichText(call: CallExpression, scope: Scope): Site | undefined {
  if (!isRich(call, scope)) return undefined
  const texts = outcomesIn(readTexts(call.arguments.slice(0, 1), scope.script)).flat()
  const messages = texts.flatMap(id => (id ? { id } : []))
  const warning = checkTags(call, messages, scope)
  return warning && { offset: call.start, notes: [], warning }
}

/** The call whose first argument this one may be, as in `rich($gettext(…), …)`. */
function callTaking(call: Node, script: Script): CallExpression | undefined {
  const outer = script.ancestorsOf(call).find(node => node.type === 'CallExpression')
  return outer?.arguments[0] && outcomesOf(outer.arguments[0]).includes(call) ? outer : undefined
}

function isRich({ callee }: CallExpression, { runtime }: Scope): boolean {
  return runtime.exportOf(callee) === 'rich'
}

/** A warning for a placeholder with no parameter, or for a parameter with no placeholder. */
function checkPlaceholders(
  messageCall: MessageCall,
  outerCall: CallExpression | undefined,
  scope: Scope,
): Warning | undefined {
  const { call, keyword, signature, messages } = messageCall
  const message = messages.find(each => placeholdersOf([each]).length > 0) ?? messages[0]
  if (signature.params === undefined) return undefined
  if (keyword.isOurs && isPositional(call.arguments[signature.params])) {
    return {
      message: `${describeMessage(message)} is given a value that has no name`,
      hint: 'Write %{name} in the message, and pass { name: value }. %s and %d are not filled in.',
    }
  }
  const own = readParams(call, signature.params)
  const later = outerCall && isFiller(outerCall, scope) ? readParams(outerCall, 1) : undefined
  const placeholders = placeholdersOf(messages)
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
    ? placeholders.filter(
        each => !given.some(({ values }) => [...values.keys()].some(name => fills(name, each))),
      )
    : []
  const unused = [...(own?.values.keys() ?? [])].filter(
    name => !placeholders.some(each => fills(name, each)) && !isCount(name, messageCall),
  )
  return describeMismatch(message, missing, unused)
}

/** A warning for a tag that the `rich` call around a message would show as text, or leave out. */
function checkTags(
  rich: CallExpression,
  messages: SiteMessage[],
  { script }: Scope,
): Warning | undefined {
  const { values, isComplete } = readParams(rich, 1) ?? { values: new Map(), isComplete: true }
  const texts = messages.flatMap(message =>
    [message.id, message.plural ?? ''].map(text => ({ message, text })),
  )
  for (const { message, text } of texts) {
    const tags = tagsIn(text)
    // A start tag by itself, as in "Add a <select>", is meant as text.
    const missing = tags.find(({ name, kind }) => kind !== 'start' && !values.has(name))
    if (missing && isComplete) {
      return {
        message: `${describeMessage(message)} is given no value for <${missing.name}>`,
        hint: "Give rich a parameter of the tag's name, or put a prebake-ignore comment above.",
      }
    }
    const unbalanced = firstUnbalanced(tags.filter(({ name }) => values.has(name)))
    if (unbalanced) {
      return {
        message: `${describeMessage(message)} has an unbalanced ${unbalanced}`,
        hint: 'Write <name>…</name> around text, and <name/> for an element with no content.',
      }
    }
    const paired = tags.find(
      ({ name, kind }) => kind === 'end' && isNoFunction(values.get(name), script),
    )
    if (paired) {
      const { name } = paired
      return {
        message: `${describeMessage(message)} shows its <${name}> tags as text, because ${name} is not a function`,
        hint: `Give rich a function that makes the element: ${name}: children => <${name}>{children}</${name}>.`,
      }
    }
  }
  return undefined
}

const NO_FUNCTION =
  /^(?:JSX(?:Element|Fragment)|(?:Template)?Literal|(?:Object|Array|New)Expression)$/

/** What makes an element in React, Vue and Preact, in the DOM, and in our own templates. */
const MAKES_ELEMENT = /^(?:h|createElement|createVNode|html|svg|mathml)$/

function isNoFunction(param: Node | undefined, script: Script): boolean {
  return (param ? outcomesOf(script.valueOf(param)) : []).some(value => {
    if (value.type === 'Literal' && value.value === null) return false
    const maker =
      value.type === 'TaggedTemplateExpression' ? lastName(value.tag) : calleeName(value)
    return NO_FUNCTION.test(value.type) || MAKES_ELEMENT.test(maker ?? '')
  })
}

/** As for printf: a text, a number or a list, where an object is due. */
function isPositional(argument: Node | undefined): boolean {
  const value = argument && unwrap(argument)
  if (value?.type === 'Literal') return value.value !== null
  return value?.type === 'TemplateLiteral' || value?.type === 'ArrayExpression'
}

function placeholdersOf(messages: SiteMessage[]): string[] {
  const texts = messages.flatMap(({ id, plural = '' }) => [id, plural])
  const matches = texts.flatMap(text => [...text.matchAll(PLACEHOLDER)])
  return [...new Set(matches.map(match => match[1].trim()))]
}

/** vue-gettext and vue3-gettext follow a path such as `%{user.name}` or `%{rows[0]}`. */
function rootOfPath(placeholder: string): string {
  return placeholder.split(/[.[]/)[0]
}

function isFiller(call: CallExpression, { runtime }: Scope): boolean {
  return FILLERS.has(runtime.exportOf(call.callee) ?? calleeName(call) ?? '')
}

function isCount(name: string, { signature }: MessageCall): boolean {
  return signature.plural !== undefined && COUNT_NAMES.has(name)
}

function readParams(call: CallExpression, index: number): Params | undefined {
  // A spread stands for all the arguments from its place on.
  const spread = call.arguments.slice(0, index).find(({ type }) => type === 'SpreadElement')
  const argument: Node | undefined = spread ?? call.arguments[index]
  if (!argument) return undefined
  const { entries, isPlain } = propertiesOf(argument)
  return { values: new Map(entries), isComplete: isPlain }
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
