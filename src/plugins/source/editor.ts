// Collects every feature's changes to one script. All lines keep their numbers, since some loaders
// ignore a source map.
import type { ImportDeclaration, Node } from 'oxc-parser'
import { pathOfSpecifier, type Import } from './analysis/imports.ts'
import type { Script } from './analysis/script.ts'
import type { Span } from './blocks.ts'
import { unwrap } from './expressions.ts'
import { joinStretches, splitAtMarks, type MappedCode, type Stretch } from './map.ts'
import type { Source } from './source.ts'

/** New code, and between its strings the parts of the old that stay, in their order. */
export type Replacement = (string | Span)[]

/** Where an expression stands, and of what type it is. */
export type ExpressionSpan = Pick<Node, 'start' | 'end' | 'type'>

interface Edit extends Span {
  text: string
}

export class Editor {
  readonly source: Source
  readonly script: Script
  readonly #edits: Edit[] = []
  /** For each character of the script, whether an edit has taken it out. */
  readonly #removed: Uint8Array

  constructor(path: string, script: Script) {
    this.source = { path, text: script.text }
    this.script = script
    this.#removed = new Uint8Array(script.text.length)
  }

  /** Puts one expression in place of another. The parts that stay may have edits of their own. */
  replace(node: Node, replacement: Replacement): void {
    const pieces = this.#fitted(node, replacement)
    let text = ''
    let from = node.start
    for (const piece of pieces.slice(0, -1)) {
      if (typeof piece === 'string') {
        text += piece
      } else {
        this.overwrite({ start: from, end: piece.start }, text)
        text = ''
        from = piece.end
      }
    }
    // The line breaks go before the last piece, as neither `return` nor `as` allows one outside.
    const rest = { start: from, end: node.end }
    this.#add(rest, text + this.#lineBreaksIn(rest) + (pieces.at(-1) as string))
  }

  /** Puts text in place of a span, or at a place where the span is empty. */
  overwrite(span: Span, text: string): void {
    this.#add(span, text + this.#lineBreaksIn(span))
  }

  /** Adds statements before the script's first one. */
  prepend(statements: string): void {
    const { start } = this.script.program.body.find(
      each => !('directive' in each && each.directive),
    )!
    this.overwrite({ start, end: start }, statements)
  }

  /** Adds statements after the script's last one. */
  append(statements: string): void {
    const { end } = this.script.program.body.at(-1)!
    this.overwrite({ start: end, end }, `; ${statements}`)
  }

  /** Whether an edit has taken the start of this node out of the script. */
  isRemoved({ start }: Node): boolean {
    return this.#removed[start] === 1
  }

  /**
   * Takes out what an import gives where no use of it is left: Rollup warns of an unused import from
   * an external package, and a server would load it for nothing. Tells whether all of it is gone.
   *
   * @param mayGo Whether an export may be dropped. It gets nothing for the whole module.
   */
  dropUnused(found: Import, mayGo: (name?: string) => boolean): boolean {
    const { node, flow } = found
    if (node.type === 'ImportDeclaration') return this.#dropSpecifiers(node, mayGo)
    if (node.type !== 'CallExpression' && node.type !== 'ImportExpression') return false
    // An empty object can stand in for the module as long as no variable reaches into an export.
    const isUnused =
      flow.uses.every(use => this.isRemoved(use.node)) &&
      flow.aliases.every(({ path }) => path.length <= 1 && mayGo(path[0]))
    if (!isUnused || this.isRemoved(node)) return isUnused
    this.replace(node, [node.type === 'CallExpression' ? '({})' : '(async () => ({}))()'])
    return true
  }

  /** Nothing where the script is unchanged. */
  finish(): MappedCode | undefined {
    if (this.#edits.length === 0) return undefined
    const { text } = this.source
    const stretches: Stretch[] = []
    let copied = 0
    for (const edit of this.#edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      // An edit inside a replaced span goes with it.
      if (edit.start < copied) continue
      stretches.push({ text: text.slice(copied, edit.start), origin: copied, isCopy: true })
      stretches.push(...splitAtMarks(edit.text, edit.start))
      copied = edit.end
    }
    stretches.push({ text: text.slice(copied), origin: copied, isCopy: true })
    return joinStretches(stretches, this.source)
  }

  #add({ start, end }: Span, text: string): void {
    this.#edits.push({ start, end, text })
    this.#removed.fill(1, start, end)
  }

  /** A replacement that is read as one expression wherever `node` stands, and that ends in a string. */
  #fitted(node: Node, replacement: Replacement): Replacement {
    const outer = this.script.ancestorsOf(node)
    const isConstructor = outer.some(
      each => each.type === 'NewExpression' && each.callee.start === node.start,
    )
    const isOnePiece = replacement.length === 1 && this.#lineBreaksIn(node) !== ''
    let pieces = replacement
    // Other code runs while `(await import(…)).f()` waits, and so it must while the new code does.
    if (startsByAwaiting(node)) pieces = ['(await 0, ', ...pieces, ')']
    else if (isConstructor || isOnePiece) pieces = ['(', ...pieces, ')']

    // At the start of a statement, a bracket would continue the line before it, and a string
    // could be a directive.
    const statement = outer.findIndex(({ type }) => type === 'ExpressionStatement')
    const mayFollowAnother =
      outer[statement]?.start === node.start && STATEMENT_LIST.test(outer[statement + 1].type)
    return mayFollowAnother && !/^[\w$]/.test(pieces[0] as string) ? [';', ...pieces] : pieces
  }

  #dropSpecifiers(node: ImportDeclaration, mayGo: (name?: string) => boolean): boolean {
    const { script } = this
    const kept = node.specifiers.filter(each => {
      const { reads } = script.variableOf(each.local)!
      return !mayGo(pathOfSpecifier(each)[0]) || !reads.every(read => this.isRemoved(read))
    })
    if (kept.length === node.specifiers.length) return false
    if (kept.length === 0) {
      this.overwrite(node, ';')
      return true
    }
    const written = (each: Node): string => script.textOf(each).replace(/\s+/g, ' ')
    const named = kept.filter(({ type }) => type === 'ImportSpecifier').map(written)
    const clause = kept.filter(({ type }) => type !== 'ImportSpecifier').map(written)
    if (named.length > 0) clause.push(`{ ${named.join(', ')} }`)
    this.overwrite(
      { start: node.start, end: node.source.start },
      `import ${clause.join(', ')} from `,
    )
    return false
  }

  #lineBreaksIn({ start, end }: Span): string {
    return this.source.text.slice(start, end).replace(/[^\r\n\u2028\u2029]+/g, '')
  }
}

const STATEMENT_LIST = /^(?:Program|BlockStatement|StaticBlock|SwitchCase|TSModuleBlock)$/

function startsByAwaiting(expression: Node): boolean {
  const node = unwrap(expression)
  if (node.type === 'CallExpression') return startsByAwaiting(node.callee)
  if (node.type === 'TaggedTemplateExpression') return startsByAwaiting(node.tag)
  if (node.type === 'MemberExpression') return startsByAwaiting(node.object)
  return node.type === 'AwaitExpression'
}

/** Expressions of the source as the arguments of a call. */
export function argumentList(nodes: ExpressionSpan[]): Replacement {
  return nodes.flatMap((node, index) => [
    ...(index > 0 ? [', '] : []),
    ...(node.type === 'SequenceExpression' ? ['(', node, ')'] : [node]),
  ])
}
