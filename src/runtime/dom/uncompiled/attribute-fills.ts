import { affectsOthers, attributeKind, precedesType } from '../attribute-kind.ts'
import * as setters from '../attributes.ts'
import { isHole, splitMarked, type Part } from '../markers.ts'
import { misplacedInAttribute } from '../misplaced.ts'
import { refuse, resolve, type Fill } from './fill.ts'

interface Setting {
  name: string
  parts: Part[]
}

/** Ends the name of an attribute that the parser must not act on. */
const DISGUISE = '\ue003'

/**
 * Renames the attributes with a hole that the parser would act on: those that affect other
 * elements, and listeners, which a Content Security Policy would report as inline code.
 */
export function disguise(markup: string): string {
  return markup.replace(/<(\w+)\s[^<>]*/g, (tag, element: string) =>
    tag.replace(/\s(\w+)(?=\s*=\s*["']?z\ue000)/g, (written, name: string) =>
      isActedOn(element.toLowerCase(), name.toLowerCase()) ? written + DISGUISE : written,
    ),
  )
}

function isActedOn(element: string, name: string): boolean {
  return affectsOthers(element, name) || attributeKind(element, name) === 'listener'
}

export function undisguise(text: string): string {
  return text.replaceAll(DISGUISE, '')
}

/** Not by `element.attributes`, which a form's `<input name="attributes">` would hide. */
export function attributesOf(element: Element): [name: string, value: string][] {
  return element.getAttributeNames().map(name => [name, element.getAttribute(name)!])
}

/** Readies an element of the prototype, and lists what each call sets on its clone, in order. */
export function attributeFills(element: Element): Fill[] {
  const { localName } = element
  const onEachCall: Setting[] = []
  let isPastDisguise = false
  for (const [written, value] of attributesOf(element)) {
    const name = undisguise(written)
    const parts = splitMarked(undisguise(value))
    const misplacement = misplacedInAttribute(localName, name, parts)
    if (misplacement) refuse(misplacement)

    const hasHole = parts.some(isHole)
    const isListener = attributeKind(localName, name) === 'listener'
    // What follows a disguised attribute waits with it, to keep their order.
    isPastDisguise ||= name !== written && !isListener
    const leaves = isListener ? hasHole : isPastDisguise && /^[\w-]+$/.test(name)
    if (leaves) element.removeAttribute(written)
    if (leaves || hasHole) onEachCall.push({ name, parts })
  }
  if (localName === 'input') setTypeLast(element, onEachCall)
  return onEachCall.map(setting => attributeFill(localName, setting))
}

function setTypeLast(input: Element, onEachCall: Setting[]): void {
  const names = [...input.getAttributeNames(), ...onEachCall.map(({ name }) => name)]
  if (!names.includes('type') || !names.some(precedesType)) return
  const early = onEachCall.find(({ name }) => name === 'type')
  onEachCall.push({ name: 'type', parts: early?.parts ?? splitMarked(input.getAttribute('type')!) })
  // Until then it is empty, and only keeps its place.
  if (early) early.parts = []
  if (input.hasAttribute('type')) input.setAttribute('type', '')
  // The parser may have chosen or clamped a value, and a change to the attribute undoes that.
  const value = input.getAttribute('value')
  input.setAttribute('value', value ?? '')
  if (value === null) input.removeAttribute('value')
}

function attributeFill(element: string, { name, parts }: Setting): Fill {
  const set = {
    text: setters.setAttribute,
    word: setters.setWord,
    url: setters.setUrl,
    listener: setters.listen,
    srcdoc: setters.setSrcdoc,
    muted: setters.setMuted,
  }[parts.some(isHole) ? attributeKind(element, name) : 'text']
  return (node, values) => {
    const resolved = resolve(parts, values)
    set(node as Element, name, parts.length === 1 ? resolved[0] : setters.joinText(resolved))
  }
}
