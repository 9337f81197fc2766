import { isCustom, isElement } from './tree.ts'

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

/** For a root whose kind shows only at run time. */
export function collectable(root: Element | DocumentFragment): Node & Collectable {
  if (!isElement(root)) return collectableFragment(root)
  return isCustom(root) ? collectableCustomElement(root) : collectableElement(root)
}

export function collectableElement(root: Element): HTMLElement & Collectable {
  const result = root as HTMLElement & Collectable
  result.collect ??= collectFromElement
  return result
}

/** A `collect` of the element's own wins over ours, even where its class is defined later. */
export function collectableCustomElement(root: Element): HTMLElement & Collectable {
  const descriptor: PropertyDescriptor = {
    configurable: true,
    get() {
      const prototype = Object.getPrototypeOf(root)
      return 'collect' in prototype ? Reflect.get(prototype, 'collect', root) : collectFromElement
    },
    set(value) {
      Reflect.deleteProperty(root, 'collect')
      Reflect.set(root, 'collect', value)
    },
  }
  if (!('collect' in root)) Object.defineProperty(root, 'collect', descriptor)
  return root as HTMLElement & Collectable
}

function collectFromElement<References>(this: Element, options?: CollectOptions): References {
  return collect([this], options)
}

export function collectableFragment(fragment: DocumentFragment): DocumentFragment & Collectable {
  // Appending a fragment empties it, so its roots are noted now. Whatever a node holds on to is
  // costly to the garbage collector: hence no array for a lone root, and no closure.
  const first = fragment.firstElementChild
  const roots = first && !first.nextElementSibling ? first : elementsIn(fragment)
  const result = fragment as DocumentFragment & Collectable
  result.collect = collectFromFragment.bind(fragment, roots) as Collectable['collect']
  return result
}

function collectFromFragment(
  this: DocumentFragment,
  roots: Element | Element[],
  options?: CollectOptions,
): object {
  return collect(this.firstChild ? elementsIn(this) : [roots].flat(), options)
}

/**
 * For a result whose `collect()` is about to be called, and whose references the compiler has found.
 * An object among its `contents` may have brought more, and then the search has to be made after all.
 */
export function withReferences<Result extends Collectable>(
  result: Result,
  found: Record<string, Element | Element[]>,
  contents: unknown[],
): Result {
  if (contents.some(value => typeof value === 'object' && value !== null)) {
    for (const [name, elements] of Object.entries(found)) {
      for (const element of [elements].flat()) element.setAttribute('ref', name)
    }
    return result
  }
  const search = result.collect
  result.collect = <References>(options?: CollectOptions): References => {
    result.collect = search
    const to = options?.to
    if (!to) return found as References
    for (const [name, elements] of Object.entries(found)) addReference(to, name, elements)
    return to as References
  }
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
  const take = (element: Element): void => {
    const name = element.getAttribute(attr)?.trim()
    if (name === undefined) return
    if (!keepAttribute) element.removeAttribute(attr)
    addReference(to, name, element)
  }
  for (const root of roots) {
    take(root)
    const inner = root.querySelectorAll(`[${attr}]`)
    for (let index = 0, { length } = inner; index < length; index++) take(inner[index])
  }
  return to as References
}

function addReference(to: object, name: string, added: Element | Element[]): void {
  const references = to as Record<string, unknown>
  const earlier = Object.hasOwn(references, name) && references[name]
  references[name] = earlier ? [earlier, added].flat() : added
}
