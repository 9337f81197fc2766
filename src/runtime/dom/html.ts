import { choiceOf, chooseAgain } from './choice.ts'
import { collectableElement, collectableFragment, type Collectable } from './collect.ts'
import { descendants, ELEMENT } from './tree.ts'
import { prepare, type Prepared } from './uncompiled/prepare.ts'

/** Any value. The function type gives an inline listener's parameter its type. */
export type HtmlValue = ((event: Event) => unknown) | NonNullable<unknown> | null | undefined

const prepared = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Prepared>()

/**
 * Builds DOM from markup. Strings are always text; only `raw()` is markup. The result is the root
 * element, or a fragment where the roots are anything but one element.
 *
 * @example
 * const link = html<HTMLAnchorElement>`<a href=${url} onclick=${track}>${name}</a>`
 */
export function html<Root extends Element | DocumentFragment = HTMLElement>(
  strings: TemplateStringsArray,
  ...values: HtmlValue[]
): Root & Collectable {
  let template = prepared.get(strings)
  if (!template) {
    // Only what was written in the source is trusted as markup, and JSON cannot forge this shape.
    if (!Array.isArray(strings) || !('raw' in strings)) {
      throw new TypeError('html is a template tag: write html`…`, or html`${raw(markup)}`')
    }
    prepared.set(strings, (template = prepare(strings)))
  }
  const root = template.prototype.cloneNode(true)
  const nodes = [root, ...descendants(root)]
  const choices = template.selects.map(position => choiceOf(nodes[position] as Element))
  for (const { position, fill } of template.slots) fill(nodes[position], values)
  choices.forEach(chooseAgain)
  const result: Node =
    root.nodeType === ELEMENT
      ? collectableElement(root as Element)
      : collectableFragment(root as DocumentFragment)
  return result as Root & Collectable
}
