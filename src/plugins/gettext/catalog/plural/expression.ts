/** A C expression in `n`, as a catalog's Plural-Forms header holds one. */
export type Expression =
  | number
  | Variable
  | { operator: '!'; operands: [Expression] }
  | { operator: Operator; operands: [Expression, Expression] }
  | { operator: '?'; operands: [Expression, Expression, Expression] }

/**
 * The count, the digits after its point as a number, and how many of them there are: 2.05, 5 and 2.
 * A catalog may use only the first. The others are for the rules of fractions.
 */
type Variable = 'n' | 'f' | 'v'

/** Binary operators, from the loosest to the tightest. */
const LEVELS = [
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/', '%'],
] as const

type Operator = (typeof LEVELS)[number][number]

/** The longest rule of a real language has about a hundred. The limit bounds the recursion. */
const MAX_TOKENS = 1000

/** Throws a `SyntaxError` for anything but variables, whole numbers, parentheses and C's operators. */
export function parseExpression(text: string, variables: Variable[] = ['n']): Expression {
  const tokens = text.match(/\d{1,15}|\w+|[<>=!]=|&&|\|\||\S/g) ?? []
  if (tokens.length > MAX_TOKENS) throw new SyntaxError('it is too long')
  let next = 0

  const take = (token: string): boolean => tokens[next] === token && ++next > 0
  const unexpected = (): never => {
    throw new SyntaxError(
      next < tokens.length ? `"${tokens[next]}" is out of place` : 'it ends too soon',
    )
  }

  function conditional(): Expression {
    const test = binary(0)
    if (!take('?')) return test
    const consequent = conditional()
    return take(':') ? { operator: '?', operands: [test, consequent, conditional()] } : unexpected()
  }

  function binary(level: number): Expression {
    if (level === LEVELS.length) return operand()
    const operators: readonly Operator[] = LEVELS[level]
    let left = binary(level + 1)
    for (let operator; (operator = operators.find(take));) {
      left = { operator, operands: [left, binary(level + 1)] }
    }
    return left
  }

  function operand(): Expression {
    const variable = variables.find(take)
    if (variable) return variable
    if (take('!')) return { operator: '!', operands: [operand()] }
    if (/^\d+$/.test(tokens[next] ?? '')) return Number(tokens[next++])
    if (!take('(')) return unexpected()
    const inner = conditional()
    return take(')') ? inner : unexpected()
  }

  const expression = conditional()
  return next === tokens.length ? expression : unexpected()
}

/** The expression's value for `n`. Throws a `RangeError` where it divides by zero. */
export function evaluate(expression: Expression, n: number): number {
  if (typeof expression === 'number') return expression
  if (typeof expression === 'string') return VARIABLES[expression].value(n)
  const { operator, operands } = expression
  const left = evaluate(operands[0], n)
  if (operator === '!') return Number(!left)
  if (operator === '?') return evaluate(operands[left ? 1 : 2], n)
  if (operator === '&&' && !left) return 0
  if (operator === '||' && left) return 1
  const right = evaluate(operands[1], n)
  if (right === 0 && (operator === '/' || operator === '%')) {
    throw new RangeError(`it divides by zero for n = ${n}`)
  }
  return Number(OPERATIONS[operator](left, right))
}

/** Each variable's value, and the same as code that reads nothing but `n`. */
const VARIABLES: Record<Variable, { value(n: number): number; code: string }> = {
  n: { value: n => n, code: 'n' },
  f: { value: n => Number(`${n}`.split('.')[1]), code: '+("" + n).split(".")[1]' },
  v: { value: n => `${n}`.split('.')[1]?.length, code: '("" + n).split(".")[1]?.length' },
}

/** C's numbers here are whole and unsigned: division truncates, and subtraction wraps around. */
const OPERATIONS: Record<Operator, (left: number, right: number) => number | boolean> = {
  '||': (_, right) => right !== 0,
  '&&': (_, right) => right !== 0,
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '+': (left, right) => left + right,
  '-': (left, right) => (left - right) >>> 0,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.trunc(left / right),
  '%': (left, right) => left % right,
}

/** JavaScript with the same value. It is made from the tree, so nothing else gets through. */
export function toJavaScript(expression: Expression): string {
  if (typeof expression === 'number') return String(expression)
  if (typeof expression === 'string') return VARIABLES[expression].code
  const { operator, operands } = expression
  if (operator === '?') {
    return `(${toCondition(operands[0])} ? ${toJavaScript(operands[1])} : ${toJavaScript(operands[2])})`
  }
  if (isCondition(operator)) return `(${toCondition(expression)} ? 1 : 0)`
  const arithmetic = `(${operands.map(toJavaScript).join(` ${operator} `)})`
  if (operator === '/') return `Math.trunc${arithmetic}`
  return operator === '-' ? `(${arithmetic} >>> 0)` : arithmetic
}

function isCondition(operator: string): boolean {
  return !'?+-*/%'.includes(operator)
}

/** JavaScript that is truthy where the expression is not zero. */
export function toCondition(expression: Expression): string {
  if (typeof expression !== 'object' || !isCondition(expression.operator)) {
    return toJavaScript(expression)
  }
  const { operator, operands } = expression
  if (operator === '!') return `!${toCondition(operands[0])}`
  const logical = operator === '&&' || operator === '||'
  return `(${operands.map(logical ? toCondition : toJavaScript).join(` ${operator} `)})`
}

/** How to build a choice among plural forms, as code or as another rule. */
export interface ChoiceBuilder<Choice> {
  form(index: number): Choice
  branch(test: Expression, whenTrue: Choice, whenFalse: Choice): Choice
}

/**
 * Rewrites a rule as tests that lead to forms. Where the rule computes its form, as `n % 3` does,
 * each of `formCount` forms gets a test, and all other results lead to the index `formCount`.
 */
export function toChoice<Choice>(
  rule: Expression,
  formCount: number,
  builder: ChoiceBuilder<Choice>,
): Choice {
  if (typeof rule === 'number') return builder.form(rule)
  if (typeof rule === 'object' && rule.operator === '?') {
    const [test, ...branches] = rule.operands
    const [whenTrue, whenFalse] = branches.map(branch => toChoice(branch, formCount, builder))
    return builder.branch(test, whenTrue, whenFalse)
  }
  if (typeof rule === 'object' && isCondition(rule.operator)) {
    return builder.branch(rule, builder.form(1), builder.form(0))
  }
  let choice = builder.form(formCount)
  for (let index = formCount - 1; index >= 0; index--) {
    choice = builder.branch(
      { operator: '==', operands: [rule, index] },
      builder.form(index),
      choice,
    )
  }
  return choice
}
