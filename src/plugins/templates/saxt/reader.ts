import {
  ESCAPABLE_TEXT,
  MAX_DEPTH,
  OPTIONAL_END_TAG,
  RAW_TEXT,
  TOO_DEEP,
  TOO_DEEP_HINT,
  VOID,
} from '../markup/elements.ts'
import type { Reporter } from '../markup/template.ts'
import type { SaxtOptions } from '../options.ts'
import { findCallInText } from './braces.ts'
import { Nesting } from './nesting.ts'
import { Scanner, type Token } from './scanner.ts'
import type { Segment } from './segments.ts'
import { CHILDREN_AS_JSON, fixedContent, isJsonType, slotFault, slotOf } from './slots.ts'
import { readStartTag, type StartTag } from './start-tag.ts'

export function readTemplate(text: string, options: SaxtOptions, reporter: Reporter): Segment[] {
  return new Reader(options, reporter).read(text, true)
}

/** Turns a template into segments, as much of it at a time as has arrived. */
export class Reader {
  readonly #options: SaxtOptions
  readonly #reporter: Reporter
  readonly #nesting = new Nesting()
  readonly #scanner: Scanner
  /** The names of the open elements, as they are printed. */
  readonly #open: string[] = []
  /** Counts the open elements but those, such as `<li>`, whose end may be implied. */
  #depth = 0
  #segments: Segment[] = []

  constructor(options: SaxtOptions, reporter: Reporter) {
    this.#options = options
    this.#reporter = reporter
    this.#scanner = new Scanner(this.#nesting, Boolean(options.trim || options.normalize))
  }

  read(text: string, isLast: boolean): Segment[] {
    this.#segments = []
    for (const token of this.#scanner.scan(text, isLast)) this.#readToken(token)
    const fault = isLast && this.#scanner.findUnfinished()
    if (fault) throw this.#reporter.error(fault)
    return this.#segments
  }

  #readToken({ kind, text, offset }: Token): void {
    const { trim, normalize, includeDoctype = true } = this.#options
    switch (kind) {
      case 'startTag':
        return this.#startElement(readStartTag(text, offset, this.#reporter), offset)
      case 'endTag':
        return this.#endElement(text, offset)
      case 'text': {
        const call = findCallInText(text, offset)
        if (call) this.#reporter.warn?.(call)
        const trimmed = trim ? text.trim() : text
        return this.#print(normalize ? trimmed.replace(/\s+/g, ' ') : trimmed, offset)
      }
      case 'rawText':
        return this.#print(text, offset)
      case 'declaration':
        if (includeDoctype || !/^<!doctype/i.test(text)) this.#print(text, offset)
    }
  }

  #startElement(tag: StartTag, offset: number): void {
    const element = tag.name.toLowerCase()
    const name = this.#options.lowercase ? element : tag.name
    const isVoid = VOID.has(element)
    const voidEnd = this.#options.voidEndTags ? `></${name}>` : ' />'
    this.#print(`<${name}`, offset)
    const slots = this.#printAttributes(tag, element)
    this.#print(isVoid ? voidEnd : '>', offset)
    this.#segments.push(...slots)
    if (tag.isSelfClosing && !isVoid) this.#print(`</${name}>`, offset)

    const staysOpen = !isVoid && !tag.isSelfClosing
    this.#nesting.settle(staysOpen)
    if (!staysOpen) return
    this.#open.push(name)
    if (!OPTIONAL_END_TAG.has(element) && ++this.#depth > MAX_DEPTH) {
      throw this.#reporter.error({ offset, message: TOO_DEEP, hint: TOO_DEEP_HINT })
    }
    const isRawText = RAW_TEXT.has(element) && !(element === 'script' && this.#options.noscript)
    if (isRawText || ESCAPABLE_TEXT.has(element)) this.#scanner.enterRawText(element)
  }

  /** Gives what fills the element, to follow its start tag. */
  #printAttributes({ attributes }: StartTag, element: string): Segment[] {
    const slots: Segment[] = []
    const isJson = element === 'script' && attributes.some(isJsonType)
    for (const attribute of attributes) {
      const { name: written, offset, assignment, binding } = attribute
      const name = this.#options.lowercase ? written.toLowerCase() : written
      const slot = slotOf(written, isJson)
      if (slot) {
        const fault = slotFault(slot, element, offset)
        if (fault) throw this.#reporter.error(fault)
        if (isJson && slot === 'children' && binding)
          this.#reporter.warn?.({ offset, ...CHILDREN_AS_JSON })
        slots.push(
          binding
            ? { kind: slot, element, name, ...binding }
            : fixed(fixedContent(slot, attribute.value), offset),
        )
      } else if (binding) {
        this.#segments.push({ kind: 'attribute', element, name, ...binding })
      } else {
        this.#print(` ${name}${assignment}`, offset - 1)
      }
    }
    return slots
  }

  #endElement(tag: string, offset: number): void {
    const name = /[^\s</>]+/.exec(tag)![0]
    if (VOID.has(name.toLowerCase())) return
    const count = this.#nesting.close(name)
    // A template may be the end of a page whose start is another template.
    if (count === 0) this.#print(tag, offset)
    for (let left = count; left > 0; left--) {
      const closed = this.#open.pop()!
      const needsEndTag = !OPTIONAL_END_TAG.has(closed.toLowerCase())
      if (needsEndTag) this.#depth--
      if (needsEndTag && left > 1) {
        this.#reporter.warn?.({ offset, message: `<${closed}> is still open at </${name}>` })
      }
      if (needsEndTag || left === 1) this.#print(`</${closed}>`, offset)
    }
  }

  #print(text: string, offset: number): void {
    if (text) this.#segments.push(fixed(text, offset))
  }
}

function fixed(text: string, offset: number): Segment {
  return { kind: 'fixed', offset, markup: text.replace(/\r\n?/g, '\n') }
}
