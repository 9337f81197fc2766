import { collectableFragment, type Collectable } from './collect.ts'
import { settle } from './fits.ts'
import { nodeMarker } from './markers.ts'
import { parse } from './parse.ts'
import { placeNodes } from './place-nodes.ts'

/**
 * A stand-in for the `facon` package. It returns a fragment, and inserts nodes as they are.
 * **Any other value is markup**: for users' text, use `html` from `unplugin-prebake/dom`.
 *
 * @example
 * const { title } = f`<h1 ref="title">Hello</h1>`.collect()
 */
export default function f(
  template: ArrayLike<string>,
  ...values: unknown[]
): DocumentFragment & Collectable {
  const strings = typeof template === 'string' ? [template] : template
  const nodes = new Map<string | undefined, Node>()
  let markup = ''
  for (const [index, value] of values.map(settle).entries()) {
    if (typeof value === 'object') nodes.set(nodeMarker(index), value)
    markup += strings[index] + (typeof value === 'object' ? nodeMarker(index) : value)
  }
  const content = parse(markup + strings[strings.length - 1])
  if (nodes.size > 0) placeNodes(content, nodes)
  return collectableFragment(content)
}
