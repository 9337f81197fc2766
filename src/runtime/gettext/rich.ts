import { own, PLACEHOLDER, TAG } from './syntax.ts'

/** Makes the node for a tag from what stands inside it. */
// oxlint-disable-next-line no-explicit-any -- each framework has its own type for children
type TagFunction = (children: any[]) => unknown

/** Any value. It is spelt out so that the parameter of a tag's function needs no annotation. */
type RichParam = TagFunction | {} | null | undefined

/** What a parameter puts into the result. */
type Output<Param> = Param extends (children: never) => infer Node ? Node : NonNullable<Param>

/** A tag whose end has not come yet, and the index in the result at which its children start. */
interface OpenTag {
  name: string
  start: number
}

/**
 * Puts the app's own nodes into a translated message, and returns its parts in order. A function
 * in `params` makes the node for a tag; any other value fills a placeholder or a self-closing tag.
 *
 * Only the message is read for tags, never a value. A tag that `params` does not name is text, and
 * one that lacks its start or its end is left out, while the text around it stays.
 *
 * @example
 * rich($gettext('%{user} accepted the <link>terms</link>.'), {
 *   user: name,
 *   link: children => html`<a href="/terms">${children}</a>`,
 * })
 */
export function rich<Values extends Record<keyof Values, RichParam>>(
  message: string,
  params?: Values,
): (string | Output<Values[keyof Values]>)[]
export function rich(message: string, params?: Record<string, unknown>): unknown[] {
  const parts: unknown[] = []
  const open: OpenTag[] = []
  const uses = new Map<string, number>()
  let textStart = 0

  function addValue(name: string, value: unknown): void {
    const use = uses.get(name) ?? 0
    uses.set(name, use + 1)
    parts.push(withReactKey(value, `${name} ${use}`))
  }

  for (const token of message.matchAll(new RegExp(`${PLACEHOLDER.source}|${TAG.source}`, 'g'))) {
    const [written, placeholder, isEnd, tag, isSelfClosing] = token
    const name = tag ?? placeholder.trim()
    const value = own(params, name)
    const isFunction = typeof value === 'function'
    const standsAlone = placeholder || isSelfClosing
    if (value == null || !(isFunction || standsAlone)) continue
    if (token.index > textStart) parts.push(message.slice(textStart, token.index))
    textStart = token.index + written.length

    if (!isFunction || standsAlone) {
      addValue(name, isFunction ? value([]) : value)
    } else if (!isEnd) {
      open.push({ name, start: parts.length })
    } else {
      const depth = open.map(each => each.name).lastIndexOf(name)
      if (depth >= 0) addValue(name, value(printable(parts.splice(open.splice(depth)[0].start))))
    }
  }
  if (textStart < message.length) parts.push(message.slice(textStart))
  return printable(parts)
}

/** In an attribute such as `title`, an array would print with commas between its parts. */
function printable(parts: unknown[]): unknown[] {
  return Object.defineProperty(parts, 'toString', { value: () => textOf(parts) })
}

function textOf(part: unknown): string {
  if (Array.isArray(part)) return part.map(textOf).join('')
  if (part == null || typeof part === 'boolean') return ''
  return (part as Partial<Node>).textContent ?? String(part)
}

/**
 * React wants a key on each element in an array. Its elements are frozen, and in development have
 * hidden properties, so the key goes on a copy with the same descriptors.
 */
function withReactKey(value: unknown, key: string): unknown {
  const element = value as { $$typeof?: symbol; key?: unknown } | null | undefined
  if (!element?.$$typeof || element.key !== null) return value
  return Object.defineProperties(
    {},
    { ...Object.getOwnPropertyDescriptors(element), key: { value: key, enumerable: true } },
  )
}
