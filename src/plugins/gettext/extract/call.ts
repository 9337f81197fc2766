// Reads the messages of a keyword's call, or of a template that it tags.
import type { CallExpression, Node, TaggedTemplateExpression } from 'oxc-parser'
import { constantText } from '../../source/expressions.ts'
import { partsOf, type Signature } from './keywords.ts'
import { checkParams } from './params.ts'
import { keywordIn, type Keyword, type Scope } from './scope.ts'
import type { Site, SiteMessage, Warning } from './site.ts'
import { outcomesIn, readTexts, type Texts } from './texts.ts'

type Reading = Pick<Site, 'warning' | 'gap'> & { messages: SiteMessage[] }

/** What a call holds, if it is a call of a keyword. */
export function readCall(call: CallExpression, scope: Scope): Site | undefined {
  const keyword = keywordIn(call.callee, scope)
  if (!keyword) return undefined
  const site = { offset: keyword.offset, notes: [] }
  let refusal: Reading | undefined
  for (const signature of keyword.signatures) {
    if (!takesArguments(signature, call)) continue
    const reading = readArguments(call.arguments, keyword, signature, scope)
    if (reading.messages.length > 0) {
      const linesBelowCall = linesBetween(keyword.offset, call.arguments[signature.id].start, scope)
      if (linesBelowCall > 0)
        for (const each of reading.messages) each.linesBelowCall = linesBelowCall
      const messageCall = { call, keyword, signature, messages: reading.messages }
      return { ...site, ...reading, warning: reading.warning ?? checkParams(messageCall, scope) }
    }
    refusal ??= reading
  }
  return { ...site, ...(refusal ?? { warning: describeWrongCount(call, keyword), gap: 'hidden' }) }
}

/** Libraries such as Lingui and ttag take ``t`Save` `` for `t('Save')`. Our runtime has no tags. */
export function readTag({ tag, quasi }: TaggedTemplateExpression, scope: Scope): Site | undefined {
  const keyword = keywordIn(tag, scope)
  if (!keyword) return undefined
  const { name, offset, signatures, isOurs } = keyword
  const signature = signatures.find(each => partsOf(each).length === 1) ?? signatures[0]
  // Each library has its own way to spell a substitution in a msgid, even where that is constant.
  const text = quasi.expressions.length === 0 ? quasi : tag
  const reading = readArguments([text], keyword, signature, scope)
  const misuse = { message: `${name} is used as a tag here`, hint: `Call it: ${name}('…').` }
  return { offset, notes: [], ...reading, warning: isOurs ? misuse : reading.warning }
}

function linesBetween(start: number, end: number, { script }: Scope): number {
  return script.text.slice(start, end).split('\n').length - 1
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

/** Gives each message that the arguments may have, and a warning for the first that cannot be read. */
function readArguments(
  given: Node[],
  { name, isOurs }: Keyword,
  signature: Signature,
  { script }: Scope,
): Reading {
  const parts = partsOf(signature)
  // A spread stands for all the arguments from its place on.
  const nodes = parts.map(
    part => given.slice(0, signature[part]).find(isSpread) ?? given[signature[part]!],
  )
  const refuse = (index: number, reason: string, hint?: string): Warning => ({
    message: `the ${PART_NAMES[parts[index]]} of this ${name} call ${reason}, so it is not extracted`,
    hint,
  })

  function readMessage(texts: Texts): Reading {
    for (const [index, part] of parts.entries()) {
      if (index === texts.length) return { messages: [], warning: refuse(index, 'is missing') }
      const text = texts[index]
      if (text === undefined) {
        const hint =
          'Write it out, with %{name} for what varies, or put a prebake-ignore comment above.'
        const warning = refuse(index, 'is not a constant string', hint)
        return { messages: [], warning, gap: 'variable' }
      }
      if (text === '' && part !== 'context')
        return { messages: [], warning: refuse(index, 'is empty') }
      if (UNSTORABLE.test(text)) {
        return { messages: [], warning: refuse(index, 'has a character that no catalog can hold') }
      }
    }
    const named = Object.fromEntries(parts.map((part, index) => [part, texts[index]]))
    return { messages: [{ id: '', ...named, isOurs }] }
  }

  const present = nodes.includes(undefined!) ? nodes.slice(0, nodes.indexOf(undefined!)) : nodes
  const readings = outcomesIn(readTexts(present, script)).map(readMessage)
  const refusal = readings.find(({ gap }) => gap) ?? readings.find(({ warning }) => warning)
  return { ...refusal, messages: readings.flatMap(({ messages }) => messages) }
}
