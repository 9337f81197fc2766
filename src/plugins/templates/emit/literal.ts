export { quote } from '../../source/literal.ts'

export function list(items: string[]): string {
  return `[${items.join(', ')}]`
}

export function call(callee: string, ...parameters: string[]): string {
  return `${callee}(${parameters.join(', ')})`
}

/** The variable that holds a hole's value. */
export function valueName(hole: number): string {
  return `value${hole}`
}

/** Bundlers recurse once for each operand of `a + b + c`, so long chains are split in groups. */
const MAX_OPERANDS = 64

/** The operands joined by an associative operator, in parentheses. */
export function chain(operands: string[], operator: '+' | '&&'): string {
  if (operands.length <= MAX_OPERANDS) return `(${operands.join(` ${operator} `)})`
  const groups = Array.from({ length: Math.ceil(operands.length / MAX_OPERANDS) }, (_, group) =>
    chain(operands.slice(group * MAX_OPERANDS, (group + 1) * MAX_OPERANDS), operator),
  )
  return chain(groups, operator)
}
