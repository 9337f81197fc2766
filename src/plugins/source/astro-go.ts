// The Go compiler of Astro 5 and 6 leaves code as text, with elements in the middle of it. This
// file writes all of that code as one array, in which every element is an array too, and parses it:
//
//   <ul id={id}>{rows.map(row => <li>{row}</li>)}</ul>   →   [[id], [rows.map(row => [[row],])],]
import { walk } from 'oxc-walker'
import { isCodeType, type Component, type ScriptBlock } from './blocks.ts'
import { errorAt } from './diagnostic.ts'
import { tryParseScript } from './script.ts'
import type { Source } from './source.ts'

interface GoNode {
  type: string
  name?: string
  value?: string
  /** Of an attribute: `quoted`, `expression`, `spread`, `template-literal` and so on. */
  kind?: string
  attributes?: GoNode[]
  children?: GoNode[]
  position?: { start: { offset: number } }
}

export interface GoCompiler {
  parse(text: string, options: { position: true }): { ast: GoNode }
}

export function readGoTree(
  source: Source,
  compiler: GoCompiler,
  fromBytes: (offset: number) => number,
): Component {
  const writer = new CodeWriter(source.text, fromBytes)
  writer.writeElement(parse(source, compiler))
  const script = tryParseScript(writer.code, 'ts')
  if (!('program' in script)) {
    throw errorAt(source, writer.originalOffset(script.offset), script.message)
  }
  walk(script.program, {
    enter(node) {
      node.start = writer.originalOffset(node.start)
      node.end = writer.originalOffset(node.end)
    },
  })
  const { scripts, browserScripts } = writer
  return { source, scripts, browserScripts, markup: script.program.body }
}

function parse(source: Source, compiler: GoCompiler): GoNode {
  try {
    return compiler.parse(source.text, { position: true }).ast
  } catch (error) {
    throw errorAt(source, 0, `Astro's compiler failed: ${(error as Error).message}`)
  }
}

class CodeWriter {
  code = ''
  readonly scripts: ScriptBlock[] = []
  readonly browserScripts: ScriptBlock[] = []
  readonly #text: string
  readonly #fromBytes: (offset: number) => number
  /** The pieces of `code` that come from the component, in the order of `code`. */
  readonly #pieces: { generated: number; original: number; length: number }[] = []

  constructor(text: string, fromBytes: (offset: number) => number) {
    this.#text = text
    this.#fromBytes = fromBytes
  }

  /** An offset in the brackets and commas between two pieces maps to the end of the first. */
  originalOffset(offset: number): number {
    const piece = this.#pieces.findLast(({ generated }) => generated <= offset)
    return piece ? piece.original + Math.min(offset - piece.generated, piece.length) : 0
  }

  writeElement(element: GoNode): void {
    if (element.name) this.#mark(this.#find(element, `<${element.name}`), 1)
    this.code += '['
    for (const attribute of element.attributes ?? []) this.#writeAttribute(attribute)
    for (const child of element.children ?? []) {
      if (child.type === 'frontmatter') this.scripts.push(this.#blockOf(child))
      else if (child.type === 'expression') this.#writeExpression(child)
      else if (child.type === 'text' && isScript(element)) {
        this.browserScripts.push(this.#blockOf(child))
      } else if (child.attributes) {
        this.writeElement(child)
        this.code += ','
      }
    }
    this.code += ']'
  }

  #writeAttribute(attribute: GoNode): void {
    const { kind, name = '', value = '' } = attribute
    if (kind !== 'expression' && kind !== 'spread' && kind !== 'template-literal') return
    this.code += '['
    if (kind === 'template-literal') this.#copy(attribute, `\`${value}\``)
    else this.#copy(attribute, kind === 'spread' ? name : value)
    this.code += '\n],'
  }

  #writeExpression({ children = [] }: GoNode): void {
    this.code += '['
    let followsElement = false
    for (const child of children) {
      if (child.type === 'comment') continue
      if (child.type === 'text') {
        this.#copy(child, child.value!)
        followsElement &&= child.value!.replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '').trim() === ''
        continue
      }
      // Astro lets elements stand side by side, where JavaScript needs an operator between them.
      if (followsElement) this.code += '+'
      this.writeElement(child.type === 'expression' ? { type: 'root', children: [child] } : child)
      followsElement = true
    }
    this.code += '\n],'
  }

  #blockOf(node: GoNode): ScriptBlock {
    const start = this.#find(node, node.value!)
    return { start, end: start + node.value!.length, language: 'ts' }
  }

  #copy(node: GoNode, code: string): void {
    this.#mark(this.#find(node, code), code.length)
    this.code += code
  }

  #mark(original: number, length: number): void {
    this.#pieces.push({ generated: this.code.length, original, length })
  }

  /** The compiler's positions are near a node's text, but often a character past its start. */
  #find(node: GoNode, text: string): number {
    const near = this.#fromBytes(node.position?.start.offset ?? 0)
    const found = this.#text.indexOf(text, near - 1)
    return found >= 0 ? found : Math.max(this.#text.lastIndexOf(text, near), 0) || near
  }
}

function isScript({ name, attributes = [] }: GoNode): boolean {
  return name === 'script' && isCodeType(attributes.find(each => each.name === 'type')?.value)
}
