// Edits a script so that all its lines keep their numbers: some loaders ignore a source map.
import type MagicString from 'magic-string'
import type { Node, Program } from 'oxc-parser'
import type { Format, GeneratedModule } from './emit/module.ts'
import type { Site } from './sites/find.ts'
import type { Replacement } from './syntaxes/replacement.ts'

export function replaceSite(
  code: MagicString,
  site: Site,
  replacement: Replacement,
  isTyped: boolean,
): void {
  const { kept, leading = [], isPure } = replacement
  const annotation = isPure && site.isDroppable ? '/* @__PURE__ */ ' : ''
  // A parenthesis at the start of a statement would continue the line before it.
  const semicolon = isTyped && site.startsListedStatement ? ';' : ''
  const callee = isTyped ? typedCallee(code.original, site, replacement) : replacement.callee
  const separator = leading.length > 0 && kept.length > 0 ? ', ' : ''

  let glue = `${semicolon}${annotation}${callee}(${leading.join(', ')}${separator}`
  let from = site.node.start
  for (const [index, { start, end, isSequence }] of kept.entries()) {
    overwrite(code, from, start, glue + (isSequence ? '(' : ''))
    glue = (isSequence ? ')' : '') + (index < kept.length - 1 ? ', ' : '')
    from = end
  }
  overwrite(code, from, site.node.end, glue, ')')
}

/** Adds the helpers' imports before the first statement, and the rest after the last one. */
export function addGenerated(
  code: MagicString,
  program: Program,
  module: GeneratedModule,
  format: Format,
): void {
  const first = program.body.find(statement => !('directive' in statement && statement.directive))!
  code.appendLeft(first.start, module.imports(format))
  if (module.declarations.length === 0) return
  code.appendLeft(program.body.at(-1)!.end, `; ${module.declarations.join(' ')}`)
}

export function calleeOf(node: Site['node']): Node {
  return node.type === 'CallExpression' ? node.callee : node.tag
}

/** Such as `<HTMLInputElement>`, or nothing. They are read from the text: the tree has no types. */
export function typeArgumentsOf(node: Site['node'], text: string): string {
  const next = node.type === 'CallExpression' ? node.arguments[0] : node.quasi
  const between = text.slice(calleeOf(node).end, next?.start ?? node.end)
  return /^[\s)]*(<.*>)[\s()]*$/s.exec(between)?.[1] ?? ''
}

/** Gives the callee the type of what it replaces, which also keeps that import in use. */
function typedCallee(text: string, { node }: Site, { callee, type }: Replacement): string {
  const original = calleeOf(node)
  const name = text.slice(original.start, original.end)
  if (!/^[\w$.]+$/.test(name)) return callee
  const typeArguments = typeArgumentsOf(node, text)
  const query = `typeof ${name}${/[\r\n]/.test(typeArguments) ? '' : typeArguments}`
  return `(${callee} as unknown as ${type(query)})`
}

/** Replaces a span, and keeps its line breaks. */
export function overwrite(
  code: MagicString,
  start: number,
  end: number,
  text: string,
  closing = '',
): void {
  const lineBreaks = code.original.slice(start, end).replace(/[^\r\n\u2028\u2029]+/g, '')
  code.overwrite(start, end, text + lineBreaks + closing)
}
