// `children` and `textContent` are written as attributes, and fill their element.
import { RAW_TEXT, VOID } from '../markup/elements.ts'
import type { Problem } from '../markup/template.ts'
import type { Binding } from './segments.ts'
import type { WrittenAttribute } from './start-tag.ts'

export type Slot = Exclude<Binding['kind'], 'attribute'>

export function slotOf(attribute: string, isJsonScript: boolean): Slot | undefined {
  const name = attribute.toLowerCase()
  if (name === 'textcontent') return isJsonScript ? 'json' : 'textContent'
  return name === 'children' ? name : undefined
}

/** Whether the attribute makes its `<script>` hold JSON. A bound `type` could make it hold code. */
export function isJsonType({ name, value }: WrittenAttribute): boolean {
  const jsonType = /^\s*(\w+\/([\w.-]+\+)?json\s*(;.*)?|importmap|speculationrules)$/i
  return name.toLowerCase() === 'type' && jsonType.test(value)
}

/** The markup for a slot whose value is written out. */
export function fixedContent(slot: Slot, value: string): string {
  if (slot === 'children') return value
  return value.replaceAll('<', slot === 'json' ? '\\u003c' : '&lt;')
}

export function slotFault(slot: Slot, element: string, offset: number): Problem | undefined {
  if (VOID.has(element)) {
    const message = `<${element}> has no content, so it takes no ${slot}`
    return { offset, message, hint: 'Bind an attribute, such as value or alt.' }
  }
  if (slot !== 'textContent' || !RAW_TEXT.has(element)) return undefined
  return {
    offset,
    message: `text cannot be escaped inside <${element}>, so it takes no textContent`,
    hint: 'Pass data in <script type="application/json" textContent={data} />, or use children for content that you trust.',
  }
}

export const CHILDREN_AS_JSON = {
  message:
    'children is markup, so a string in it can end this script, and other data is percent-encoded',
  hint: 'Write textContent={path}, and pass the data itself.',
}
