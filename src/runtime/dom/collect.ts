export interface CollectOptions<Target = object> {
  /** The attribute that names references. Default: `ref`. */
  ref?: string
  /** Another name for `ref`. */
  attr?: string
  /** Leaves the attribute on the elements. Default: `false`. */
  keepAttribute?: boolean
  /** The object to add the references to. Default: a new one. */
  to?: Target
}

export interface Collectable {
  /**
   * Finds the elements that have a `ref` attribute, and removes it. A name that is used more than
   * once gives an array. It also works after the result has been appended.
   *
   * @example
   * const { title, items } = list.collect<{ title: HTMLElement; items: HTMLLIElement[] }>()
   */
  collect<References extends object = Record<string, HTMLElement>>(
    options?: CollectOptions,
  ): References
}

export function collectableElement(root: Element): HTMLElement & Collectable {
  const result = root as HTMLElement & Collectable
  result.collect = options => collect([root], options)
  return result
}

export function collectableFragment(fragment: DocumentFragment): DocumentFragment & Collectable {
  // Appending a fragment empties it, so its roots are noted now.
  const roots = elementsIn(fragment)
  const result = fragment as DocumentFragment & Collectable
  result.collect = options => collect(fragment.firstChild ? elementsIn(fragment) : roots, options)
  return result
}

function elementsIn(fragment: DocumentFragment): Element[] {
  const elements = []
  for (let next = fragment.firstElementChild; next; next = next.nextElementSibling) {
    elements.push(next)
  }
  return elements
}

function collect<References>(roots: Element[], options: CollectOptions = {}): References {
  const { ref = 'ref', attr = ref, keepAttribute, to = {} } = options
  const references = to as Record<string, unknown>
  const take = (element: Element): void => {
    const name = element.getAttribute(attr)?.trim()
    if (name === undefined) return
    if (!keepAttribute) element.removeAttribute(attr)
    const earlier = Object.hasOwn(references, name) && references[name]
    references[name] = earlier ? [earlier, element].flat() : element
  }
  for (const root of roots) {
    take(root)
    const inner = root.querySelectorAll(`[${attr}]`)
    for (let index = 0, { length } = inner; index < length; index++) take(inner[index])
  }
  return references as References
}
