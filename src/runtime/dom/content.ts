import { isRaw, PARSE } from './raw.ts'
import { ownText } from './text.ts'
import { isNode } from './tree.ts'

type Item = Node | string

/** Gives an empty element its content. */
export function fillElement(parent: Element, value: unknown): void {
  // The DOM prints a number faster than we can, but happy-dom takes 0 for no text.
  const isText = typeof value === 'string' || typeof value === 'number'
  if (isText && value) parent.textContent = value as string
  else appendAll(parent, value)
}

function appendAll(parent: Element, value: unknown): void {
  const items: Item[] = []
  const text = flatten(value, '', items, parent)
  if (items.length === 0) {
    parent.textContent = text
    return
  }
  // Read first, because a form's controls hide its methods: think of <input name="append">.
  const { append } = parent
  for (const item of items) append.call(parent, item)
  if (text) append.call(parent, text)
}

/** Puts content in the place of an empty text node. */
export function fillText(place: Text, value: unknown): void {
  const items: Item[] = []
  const text = flatten(value, '', items, place)
  for (const item of items) place.before(item)
  if (text) place.data = text
  else place.remove()
}

/**
 * What one value adds to content that has several. A call for each gives each hole a place of its own
 * in the stack of an error.
 */
export function itemsOf(value: unknown, place: Node): string | Item[] {
  if (typeof value === 'string') return value
  const items: Item[] = []
  const text = flatten(value, '', items, place)
  return items.length > 0 ? [...items, text] : text
}

/**
 * Lists a value's nodes in `items`, and returns the text after the last of them. Text that meets
 * text is joined, as a parser would leave it. Nothing moves yet, so a live list is read whole.
 */
function flatten(value: unknown, text: string, items: Item[], place: Node): string {
  if (typeof value === 'string') return text + value
  if (value == null || typeof value === 'boolean') return text
  if (typeof value === 'object') {
    if (isNode(value)) {
      if (text) items.push(text)
      items.push(value)
      return ''
    }
    const list = isRaw(value) ? value[PARSE](place) : value
    if (Symbol.iterator in list) {
      for (const item of list as Iterable<unknown>) text = flatten(item, text, items, place)
      return text
    }
  }
  const own = ownText(value, 'content')
  if (own === undefined)
    throw new TypeError('content cannot take an object with no text of its own')
  return text + own
}
