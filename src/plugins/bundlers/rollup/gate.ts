// Makes the dynamic imports of a rendered chunk pass through the gate that plugins/chunks.ts describes.
import type MagicString from 'magic-string'
import type { Node } from 'oxc-parser'
import { walk } from 'oxc-walker'
import { errorAt } from '../../source/diagnostic.ts'
import { constantText } from '../../source/expressions.ts'
import { quote } from '../../source/literal.ts'
import { tryParseScript } from '../../source/script.ts'

/** An expression for the gate, in a chunk that ends with `gateFunctions`. */
export const GATE = '__prebakeGate()'

/**
 * Chunks share no module with the feature's runtime, and may run before it, so the gate is a global.
 * Its key is a URL, which tells apart two apps on one page.
 *
 * `__prebakeGated` starts to download the parts, and gives a function that calls `load` once they
 * are there. A failure is reported by that function, which may be called much later.
 *
 * This code has no newer syntax than it needs: Rolldown has lowered the chunk's syntax already.
 */
export function gateFunctions(relativeUrl: string): string {
  return `
function __prebakeGate() {
  const key = Symbol.for(new URL(${quote(relativeUrl)}, import.meta.url));
  return globalThis[key] || (globalThis[key] = { requested: new Set() });
}
function __prebakeGated(parts, path, load) {
  const gate = ${GATE};
  for (const part of parts) gate.requested.add(part);
  const ready = Promise.resolve(gate.wait && gate.wait(parts, import.meta.resolve && import.meta.resolve(path)));
  ready.catch(() => {});
  return () => ready.then(load);
}
`
}

/** `partsOf` gives the parts that an import of a specifier must wait for. */
export function gateImports(
  code: MagicString,
  fileName: string,
  partsOf: (specifier: string) => number[],
): void {
  for (const { specifier, node, loader } of findImports(code.original, fileName)) {
    const parts = partsOf(specifier)
    if (parts.length === 0) continue
    const call = `__prebakeGated([${parts}], ${quote(specifier)}, `
    if (loader) code.appendRight(loader.start, call).prependLeft(loader.end, ')')
    else code.appendRight(node.start, `${call}() => `).prependLeft(node.end, ')()')
  }
}

interface DynamicImport {
  specifier: string
  node: Node
  /**
   * The function that Vite has put around it, and calls once the chunk's style sheets have loaded.
   * A gate inside that function would ask for the parts a round trip late.
   */
  loader: Node | undefined
}

function findImports(text: string, fileName: string): DynamicImport[] {
  const parsed = tryParseScript(text, 'jsx')
  if (!('program' in parsed)) throw errorAt({ path: fileName, text }, parsed.offset, parsed.message)

  const imports: DynamicImport[] = []
  let loader: Node | undefined
  walk(parsed.program, {
    enter(node) {
      if (isVitePreload(node)) loader = node.arguments[0]
      if (node.type !== 'ImportExpression') return
      const specifier = constantText(node.source)
      if (specifier) {
        imports.push({
          specifier,
          node,
          loader: loader && node.end <= loader.end ? loader : undefined,
        })
      }
      loader = undefined
    },
  })
  return imports
}

function isVitePreload(node: Node): node is Extract<Node, { type: 'CallExpression' }> {
  return (
    node.type === 'CallExpression' &&
    node.callee.type === 'Identifier' &&
    node.callee.name.startsWith('__vitePreload')
  )
}
