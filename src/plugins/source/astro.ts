// Astro 7 has a compiler in Rust, @astrojs/compiler-rs. Astro 5 and 6 have one in Go.
import type { JSXElement, Node } from 'oxc-parser'
import { walk } from 'oxc-walker'
import { readGoTree, type GoCompiler } from './astro-go.ts'
import { isCodeType, type Component, type ScriptBlock, type Span } from './blocks.ts'
import { errorAt, PrebakeError } from './diagnostic.ts'
import { findDependency, findInstalled, loadInstalled } from './installed.ts'
import { tryParseScript } from './script.ts'
import type { Source } from './source.ts'

const RUST_COMPILER = '@astrojs/compiler-rs'
const GO_COMPILER = '@astrojs/compiler'
const FENCE = '---'

interface RustCompiler {
  parse(text: string): {
    ast: Span & { frontmatter?: Span; body: Node[] }
    diagnostics: { severity: string; text: string; labels: Span[] }[]
  }
}

/** Parses a component with the compiler that the project's Astro uses. */
export function parseAstro(source: Source): Component {
  const { name, entry } = findCompiler(source.path)
  const fromBytes = byteOffsetConverter(source.text)
  const component =
    name === RUST_COMPILER
      ? readRustTree(source, loadInstalled<RustCompiler>(entry, source.path), fromBytes)
      : readGoTree(source, loadInstalled<GoCompiler>(entry, source.path), fromBytes)
  const blocks = [...component.scripts, ...component.browserScripts]
  return { ...component, source: blocks.reduce(withoutTopLevelReturns, source) }
}

function findCompiler(path: string): { name: string; entry: string } {
  // Other tools may bring the other compiler along, and the two do not accept the same markup.
  const astro = findInstalled(path, 'astro/package.json')
  const used = astro && findDependency(astro, [GO_COMPILER, RUST_COMPILER])?.name
  for (const name of used ? [used] : [GO_COMPILER, RUST_COMPILER]) {
    const entry = findInstalled(path, name === GO_COMPILER ? `${name}/sync` : name, ['astro'])
    if (entry) return { name, entry }
  }
  throw new PrebakeError({
    path,
    message: "reading this file needs Astro's compiler, which is not installed",
    hint: 'Run: npm install astro',
  })
}

/** The Rust compiler gives an ESTree, with the markup as JSX. */
function readRustTree(
  source: Source,
  compiler: RustCompiler,
  fromBytes: (offset: number) => number,
): Component {
  const { ast, diagnostics } = compiler.parse(source.text)
  // A script with `define:vars` runs inside a function, which the parser does not take into account.
  const error = diagnostics.find(
    ({ severity, text }) => severity === 'error' && !text.includes("'return' statement"),
  )
  if (error) throw errorAt(source, fromBytes(error.labels[0]?.start ?? 0), error.text)

  // Early versions count bytes in the tree too, and later ones only in diagnostics.
  const toOffset = ast.end === source.text.length ? (offset: number) => offset : fromBytes
  const browserScripts: ScriptBlock[] = []
  for (const root of ast.body) {
    walk(root, {
      enter(node) {
        if (node.type === 'JSXElement' && isScript(node)) {
          const [start, end] = [node.openingElement.end, node.closingElement!.start].map(toOffset)
          browserScripts.push({ start, end, language: 'ts' })
          node.children = []
        }
        node.start = toOffset(node.start)
        node.end = toOffset(node.end)
      },
    })
  }
  const fenced = source.text.slice(0, toOffset(ast.frontmatter?.end ?? 0))
  const [start, end] = [fenced.indexOf(FENCE) + FENCE.length, fenced.lastIndexOf(FENCE)]
  const scripts: ScriptBlock[] = start < end ? [{ start, end, language: 'ts' }] : []
  return { source, scripts, browserScripts, markup: ast.body }
}

function isScript({ openingElement: { name, attributes }, closingElement }: JSXElement): boolean {
  if (name.type !== 'JSXIdentifier' || name.name !== 'script' || !closingElement) return false
  return attributes.every(attribute => {
    if (attribute.type !== 'JSXAttribute' || attribute.name.name !== 'type') return true
    return attribute.value?.type === 'Literal' && isCodeType(attribute.value.value)
  })
}

/** The compilers count UTF-8 bytes, where we count UTF-16 code units. */
function byteOffsetConverter(text: string): (offset: number) => number {
  if (Buffer.byteLength(text) === text.length) return offset => offset
  const offsets: number[] = []
  let offset = 0
  for (const character of text) {
    for (let left = Buffer.byteLength(character); left > 0; left--) offsets.push(offset)
    offset += character.length
  }
  return byteOffset => offsets[byteOffset] ?? text.length
}

/**
 * Frontmatter may both import and `return`, which no script may. Each such `return` gives way to
 * an expression of the same length.
 */
function withoutTopLevelReturns(source: Source, block: Span): Source {
  let { text } = source
  for (;;) {
    const code = text.slice(block.start, block.end)
    // The export makes it a module, whose errors the parser does not try to excuse as CommonJS.
    const fault = code.includes('return') && tryParseScript(`${code}\nexport {}`, 'ts')
    if (!fault || 'program' in fault || !code.startsWith('return', fault.offset)) break
    const start = block.start + fault.offset
    const rest = text.slice(start + 'return'.length)
    const hasValue = !/^[ \t]*(?:\/\*.*?\*\/[ \t]*)?(?:[;}\r\n]|\/\/)/.test(rest)
    text = text.slice(0, start) + (hasValue ? 'void  ' : 'void 0') + rest
  }
  return text === source.text ? source : { path: source.path, text }
}
