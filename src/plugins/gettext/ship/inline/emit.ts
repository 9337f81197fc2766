// Writes the expression that stands for a call. It must give what `translate` in the runtime gives,
// and evaluate the same arguments, once and in order. The shortest shape that does so is taken:
//
//   no parameters            "Speichern"
//   plain variables          `Hallo ${String(name ?? "%{name}")}`
//   one other expression     `Hallo ${String((user.name) ?? "%{name}")}`
//   anything else            ((_0, _1) => `${String(_1 ?? "%{to}")} …`)(from(), to())
//
// Where a condition picks the message, it picks one of these in its place: `(on ? "Stumm" : "Laut")`.
import type { ConditionalExpression, Node } from 'oxc-parser'
import { PLACEHOLDER } from '../../../../runtime/gettext/syntax.ts'
import type { Script } from '../../../source/analysis/script.ts'
import { argumentList, type Replacement } from '../../../source/editor.ts'
import { constantText } from '../../../source/expressions.ts'
import { quote, templateText } from '../../../source/literal.ts'
import {
  evaluate,
  toChoice,
  toCondition,
  type Expression,
} from '../../catalog/plural/expression.ts'
import { outcomesIn, type Choice } from '../../extract/texts.ts'
import type { Translations } from '../translations.ts'
import { isStable, type CalledMessage, type MessageCall } from './call.ts'

/** The globals that inlined code names. */
const GLOBALS = ['Math', 'Object', 'String']

/** A text, or a test of the count that leads to one. */
type Wording = string | { test: Expression; whenTrue: Wording; whenFalse: Wording }

/** Gives the code by which the new expression reads one of the call's operands. */
type Namer = (operand: Node) => string

/** Marks where an operand goes. The text of a translation cannot hold it, as that is escaped. */
const OPERAND = '\0'

export function emitCall(
  call: MessageCall,
  translations: Translations,
  script: Script,
): Replacement {
  const hidesGlobals = GLOBALS.some(name =>
    script.variablesNamed(name).some(each => each.declaration),
  )
  const global = hidesGlobals ? 'globalThis.' : ''
  const wording = (message: CalledMessage): Wording => wordingOf(message, call.count, translations)
  const operands = call.operands.filter(node => constantValue(node) === undefined)
  const unstable = operands.filter(node => !isStable(node, script))
  const unsignedCount = (nameOf: Namer): string =>
    call.count ? `${global}Math.abs(${nameOf(call.count)})` : ''
  const emit = (message: CalledMessage, nameOf: Namer, count = unsignedCount(nameOf)): string =>
    emitWording(wording(message), text => emitText(text, call, nameOf, global), count)
  const [first, ...others] = outcomesIn(call.messages)
  const readsCountOnce = [first, ...others].every(message => countReads(wording(message)) <= 1)

  const inPlace: Namer = node => (isStable(node, script) ? node.name : `(${OPERAND})`)
  if (unstable.length === 0 && readsCountOnce) {
    return emitChoice(call.messages, message => emit(message, inPlace), script)
  }
  if (unstable.length === 1 && others.length === 0 && typeof wording(first) === 'string') {
    const [before, after, ...more] = emit(first, inPlace).split(OPERAND)
    // The expression must run once, and before any value is printed: it may change that value.
    const isFirst = before.split('String(').length === 2
    if (after !== undefined && more.length === 0 && isFirst) return [before, unstable[0], after]
  }

  const parameter: Namer = node => `_${operands.indexOf(node)}`
  const count = call.count && parameter(call.count)
  const asFunction = (message: CalledMessage): string => {
    const body = readsCountOnce
      ? emit(message, parameter)
      : `(${count} = ${unsignedCount(parameter)}, ${emit(message, parameter, count)})`
    return `((${operands.map(parameter).join(', ')}) => ${body})`
  }
  return [...emitChoice(call.messages, asFunction, script), '(', ...argumentList(operands), ')']
}

function emitChoice(
  choice: Choice<CalledMessage>,
  emit: (message: CalledMessage) => string,
  script: Script,
): Replacement {
  if ('outcome' in choice) return [emit(choice.outcome)]
  const { test } = choice.fork as ConditionalExpression
  const [whenTrue, whenFalse] = choice.sides.map(side => emitChoice(side, emit, script))
  const condition = isStable(test, script) ? [test.name] : ['(', test, ')']
  return ['(', ...condition, ' ? ', ...whenTrue, ' : ', ...whenFalse, ')']
}

function wordingOf(
  message: CalledMessage,
  countNode: Node | undefined,
  { messages, rule: catalogRule }: Translations,
): Wording {
  const translation = messages.get(message.id)?.get(message.context) ?? ''
  const { forms, rule = catalogRule } =
    typeof translation === 'string' ? { forms: [translation], rule: 0 } : translation

  const count = countNode ? constantValue(countNode) : 1
  if (count !== undefined) {
    const size = Math.abs(Number(count))
    return forms[evaluate(rule, size)] || (size === 1 ? message.id : message.plural!)
  }
  const branch = (test: Expression, whenTrue: Wording, whenFalse: Wording): Wording =>
    whenTrue === whenFalse ? whenTrue : { test, whenTrue, whenFalse }
  const source = branch({ operator: '==', operands: ['n', 1] }, message.id, message.plural!)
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
function emitText(text: string, { params }: MessageCall, nameOf: Namer, global: string): string {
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
