// Writes the expression that stands for a call. It must give what `translate` in the runtime gives,
// and evaluate the same arguments, once and in order. The shortest shape that does so is taken:
//
//   no parameters            "Speichern"
//   plain variables          `Hallo ${String(name ?? "%{name}")}`
//   one other expression     `Hallo ${String((user.name) ?? "%{name}")}`
//   anything else            ((_0, _1) => `${String(_1 ?? "%{to}")} …`)(from(), to())
import type { Node } from 'oxc-parser'
import { PLACEHOLDER } from '../../../../runtime/gettext/syntax.ts'
import { quote, templateText } from '../../../source/literal.ts'
import {
  evaluate,
  toChoice,
  toCondition,
  type Expression,
} from '../../catalog/plural/expression.ts'
import type { Translations } from '../translations.ts'
import type { MessageCall } from './call.ts'
import { constantText } from './constants.ts'
import type { ScriptUses } from './uses.ts'

/** New code, and between its strings the expressions of the call that stay where they are. */
export type Replacement = (string | Node)[]

export interface CallScope {
  isStable: ScriptUses['isStable']
  /** What to write before the name of a global: nothing, or `globalThis.`. */
  global: string
}

/** A text, or a test of the count that leads to one. */
type Wording = string | { test: Expression; whenTrue: Wording; whenFalse: Wording }

/** Gives the code by which the new expression reads one of the call's operands. */
type Namer = (operand: Node) => string

/** Marks where an operand goes. The text of a translation cannot hold it, as that is escaped. */
const OPERAND = '\0'

export function emitCall(
  call: MessageCall,
  translations: Translations,
  scope: CallScope,
): Replacement {
  const wording = wordingOf(call, translations)
  const operands = call.operands.filter(node => constantValue(node) === undefined)
  const unstable = operands.filter(node => !scope.isStable(node))
  const unsignedCount = (nameOf: Namer): string =>
    call.count ? `${scope.global}Math.abs(${nameOf(call.count)})` : ''
  const emit = (nameOf: Namer, count = unsignedCount(nameOf)): string =>
    emitWording(wording, text => emitText(text, call, nameOf, scope), count)
  const readsCountOnce = countReads(wording) <= 1

  const inPlace: Namer = node => (scope.isStable(node) ? node.name : `(${OPERAND})`)
  if (unstable.length === 0 && readsCountOnce) return [emit(inPlace)]
  if (unstable.length === 1 && typeof wording === 'string') {
    const [before, after, ...more] = emit(inPlace).split(OPERAND)
    // The expression must run once, and before any value is printed: it may change that value.
    const isFirst = before.split('String(').length === 2
    if (after !== undefined && more.length === 0 && isFirst) return [before, unstable[0], after]
  }

  const parameter: Namer = node => `_${operands.indexOf(node)}`
  const count = call.count && parameter(call.count)
  const body = readsCountOnce
    ? emit(parameter)
    : `(${count} = ${unsignedCount(parameter)}, ${emit(parameter, count)})`
  return [`((${operands.map(parameter).join(', ')}) => ${body})(`, ...argumentList(operands), ')']
}

/** What is left of a call that has nothing to do: its arguments, for their effects. */
export function emitNothing(operands: Node[]): Replacement {
  return operands.length === 0 ? ['(void 0)'] : ['(void [', ...argumentList(operands), '])']
}

function argumentList(operands: Node[]): Replacement {
  return operands.flatMap((node, index) => [
    ...(index > 0 ? [', '] : []),
    ...(node.type === 'SequenceExpression' ? ['(', node, ')'] : [node]),
  ])
}

function wordingOf(call: MessageCall, { messages, rule: catalogRule }: Translations): Wording {
  const translation = messages.get(call.id)?.get(call.context) ?? ''
  const { forms, rule = catalogRule } =
    typeof translation === 'string' ? { forms: [translation], rule: 0 } : translation

  const count = call.count ? constantValue(call.count) : 1
  if (count !== undefined) {
    const size = Math.abs(Number(count))
    return forms[evaluate(rule, size)] || (size === 1 ? call.id : call.plural!)
  }
  const branch = (test: Expression, whenTrue: Wording, whenFalse: Wording): Wording =>
    whenTrue === whenFalse ? whenTrue : { test, whenTrue, whenFalse }
  const source = branch({ operator: '==', operands: ['n', 1] }, call.id, call.plural!)
  return toChoice(rule, forms.length, { form: index => forms[index] || source, branch })
}

/** A rule's code has `n` as a word wherever it reads the count, and nowhere else. */
const COUNT = /\bn\b/g

function countReads(wording: Wording): number {
  if (typeof wording === 'string') return 0
  const inTest = toCondition(wording.test).match(COUNT)?.length ?? 0
  return inTest + countReads(wording.whenTrue) + countReads(wording.whenFalse)
}

function emitWording(wording: Wording, text: (text: string) => string, count: string): string {
  if (typeof wording === 'string') return text(wording)
  const test = toCondition(wording.test).replace(COUNT, () => count)
  return `(${test} ? ${emitWording(wording.whenTrue, text, count)} : ${emitWording(wording.whenFalse, text, count)})`
}

/** A string, or a template literal where a placeholder gets its value at run time. */
function emitText(
  text: string,
  { params }: MessageCall,
  nameOf: Namer,
  { global }: CallScope,
): string {
  let template = ''
  let pending = ''
  let end = 0
  for (const { 0: placeholder, 1: spacedName, index } of text.matchAll(PLACEHOLDER)) {
    pending += text.slice(end, index)
    end = index + placeholder.length
    const name = spacedName.trim()
    let value: string
    if (params instanceof Map) {
      const node = params.get(name)
      const constant = node ? constantValue(node) : placeholder
      if (constant !== undefined) {
        pending += constant
        continue
      }
      value = nameOf(node!)
    } else if (constantValue(params) !== undefined) {
      pending += placeholder
      continue
    } else {
      const [object, key] = [nameOf(params), quote(name)]
      value = `(${global}Object.hasOwn(${object} || {}, ${key}) ? ${object}[${key}] : null)`
    }
    template += `${templateText(pending)}\${${global}String(${value} ?? ${quote(placeholder)})}`
    pending = ''
  }
  pending += text.slice(end)
  return template ? `\`${template}${templateText(pending)}\`` : quote(pending)
}

function constantValue(node: Node): string | number | undefined {
  return node.type === 'Literal' && typeof node.value === 'number' ? node.value : constantText(node)
}
