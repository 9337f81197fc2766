import {
  ESCAPABLE_TEXT,
  MAX_DEPTH,
  OPTIONAL_END_TAG,
  RAW_TEXT,
  TOO_DEEP,
  TOO_DEEP_HINT,
  VOID,
} from '../markup/elements.ts'
import type { Finding } from '../markup/template.ts'
import type { SaxtOptions } from '../options.ts'
import { Nesting } from './nesting.ts'
import type { Segment } from './segments.ts'
import { holdsPartialBinding, readStartTag, unclosedQuote, type StartTag } from './start-tag.ts'

/** Hears what is wrong at an offset in the template. */
export interface Complaints {
  /** Makes the error for a fault. */
  fail(fault: Finding): Error
  doubt?(doubt: Finding): void
}

export function readTemplate(
  text: string,
  options: SaxtOptions,
  complaints: Complaints,
): Segment[] {
  return new Reader(options, complaints).read(text, true)
}

/** Turns a template into segments, as much of it at a time as has arrived. */
export class Reader {
  readonly #options: SaxtOptions
  readonly #complaints: Complaints
  readonly #nesting = new Nesting()
  /** The names of the open elements, as they are printed. */
  readonly #open: string[] = []
  /** Counts the open elements but those, such as `<li>`, whose end may be implied. */
  #depth = 0
  /** Finds the end of the raw-text element that is open, if one is. */
  #rawTextEnd: RegExp | undefined
  /** The text that has arrived and is not read yet, and where it starts in the template. */
  #pending = ''
  #offset = 0
  /** How much of an unfinished start tag sax has been given. */
  #given = 0
  #segments: Segment[] = []

  constructor(options: SaxtOptions, complaints: Complaints) {
    this.#options = options
    this.#complaints = complaints
  }

  read(text: string, isLast: boolean): Segment[] {
    this.#pending += text
    this.#segments = []
    while (this.#pending) {
      const length = this.#readToken(this.#pending, isLast)
      if (length === 0) break
      this.#pending = this.#pending.slice(length)
      this.#offset += length
    }
    if (isLast && this.#pending)
      throw this.#complaints.fail(unfinished(this.#pending, this.#offset))
    return this.#segments
  }

  /** The length of the token that `text` starts with, or 0 where its end is still to come. */
  #readToken(text: string, isLast: boolean): number {
    const next = text.search(this.#rawTextEnd ?? /<(?:\/?[a-z]|[!?])/i)
    if (next !== 0) return this.#readText(text, next, isLast)
    this.#rawTextEnd = undefined
    if (/^<[a-z]/i.test(text)) return this.#readStartTag(text)
    if (text[1] === '/') return this.#readEndTag(text)
    return this.#readDeclaration(text)
  }

  #readText(text: string, next: number, isLast: boolean): number {
    const { trim, normalize } = this.#options
    const isWhole = next > 0 || isLast
    if (!isWhole && (trim || normalize)) return 0
    // The last few characters to arrive may yet turn out to start a tag, or to be half of a pair.
    const end =
      next > 0 ? next : isLast ? text.length : text.search(/(?:<\/?[a-z]*|[\r\ud800-\udbff])?$/i)
    let markup = text.slice(0, end)
    if (trim && !this.#rawTextEnd) markup = markup.trim()
    if (normalize && !this.#rawTextEnd) markup = markup.replace(/\s+/g, ' ')
    this.#print(markup)
    return end
  }

  /** A comment, a doctype, a CDATA section or a processing instruction. */
  #readDeclaration(text: string): number {
    const pattern = text.startsWith('<!--')
      ? /^<!--(?:-?>|.*?--!?>)/s
      : text.startsWith('<![CDATA[')
        ? /^.*?\]\]>/s
        : /^[^>]*>/
    const written = pattern.exec(text)?.[0] ?? ''
    if (this.#options.includeDoctype !== false || !/^<!doctype/i.test(written)) this.#print(written)
    return written.length
  }

  #readStartTag(text: string): number {
    for (let end; (end = text.indexOf('>', this.#given) + 1);) {
      const hasEnded = this.#nesting.continueStartTag(text.slice(this.#given, end))
      this.#given = hasEnded ? 0 : end
      if (!hasEnded) continue
      this.#startElement(readStartTag(text.slice(0, end), this.#offset, this.#complaints.fail))
      return end
    }
    return 0
  }

  #startElement(tag: StartTag): void {
    const element = tag.name.toLowerCase()
    const name = this.#options.lowercase ? element : tag.name
    this.#print(`<${name}`)
    const slots = this.#printAttributes(tag, element)
    const isVoid = VOID.has(element)
    this.#print(!isVoid ? '>' : this.#options.voidEndTags ? `></${name}>` : ' />')
    for (const slot of slots) this.#segments.push(slot)
    if (tag.isSelfClosing && !isVoid) this.#print(`</${name}>`)

    const staysOpen = !isVoid && !tag.isSelfClosing
    this.#nesting.settle(staysOpen)
    if (!staysOpen) return
    this.#open.push(name)
    if (!OPTIONAL_END_TAG.has(element) && ++this.#depth > MAX_DEPTH) {
      throw this.#complaints.fail({ offset: this.#offset, message: TOO_DEEP, hint: TOO_DEEP_HINT })
    }
    const isRawText = RAW_TEXT.has(element) && !(element === 'script' && this.#options.noscript)
    if (isRawText || ESCAPABLE_TEXT.has(element)) {
      this.#rawTextEnd = new RegExp(`</${element}[\\s/>]`, 'i')
    }
  }

  /** Gives the bindings that fill the element, to follow its start tag. */
  #printAttributes({ attributes }: StartTag, element: string): Segment[] {
    const slots: Segment[] = []
    const seen = new Set<string>()
    for (const attribute of attributes) {
      const { name: written, offset, assignment, binding } = attribute
      const key = written.toLowerCase()
      const name = this.#options.lowercase ? key : written
      // Were a second one printed, it would count whenever the first one's value is missing.
      if (seen.has(key)) {
        this.#complaints.doubt?.({
          offset,
          message: `${written} is given twice; the first one counts`,
        })
        continue
      }
      seen.add(key)
      if (holdsPartialBinding(attribute)) this.#complaints.doubt?.({ offset, ...PARTIAL_BINDING })
      const kind = key === 'children' ? key : key === 'textcontent' ? 'textContent' : 'attribute'
      if (!binding) this.#print(` ${name}${assignment}`, offset - 1)
      else if (kind === 'attribute') this.#segments.push({ kind, element, name, ...binding })
      else {
        const fault = slotFault(kind, element)
        if (fault) throw this.#complaints.fail({ offset, ...fault })
        slots.push({ kind, element, name, ...binding })
      }
    }
    return slots
  }

  #readEndTag(text: string): number {
    const [written = '', name = ''] = /^<\/([^\s/>]+)[^>]*>/.exec(text) ?? []
    if (!written || VOID.has(name.toLowerCase())) return written.length
    const count = this.#nesting.close(name)
    // A template may be the end of a page whose start is another template.
    if (count === 0) this.#print(written)
    for (let left = count; left > 0; left--) {
      const closed = this.#open.pop()!
      const isOptional = OPTIONAL_END_TAG.has(closed.toLowerCase())
      if (!isOptional) this.#depth--
      if (left > 1 && isOptional) continue
      if (left > 1)
        this.#complaints.doubt?.({
          offset: this.#offset,
          message: `<${closed}> is still open at </${name}>`,
        })
      this.#print(`</${closed}>`)
    }
    return written.length
  }

  #print(markup: string, offset: number = this.#offset): void {
    if (markup)
      this.#segments.push({ kind: 'fixed', offset, markup: markup.replace(/\r\n?/g, '\n') })
  }
}

const PARTIAL_BINDING = {
  message: 'only a whole value can be a binding, so these braces are printed as they are',
  hint: 'Put the whole text in the view, and write name={path}.',
}

function slotFault(kind: string, element: string): Omit<Finding, 'offset'> | undefined {
  if (VOID.has(element)) return { message: `<${element}> has no content, so it takes no ${kind}` }
  if (kind === 'children' || !RAW_TEXT.has(element)) return undefined
  return {
    message: `text cannot be escaped inside <${element}>, so it takes no textContent`,
    hint: 'Use children for content that you trust, or pass data in an attribute.',
  }
}

function unfinished(text: string, offset: number): Finding {
  if (text.startsWith('<!--')) {
    return { offset, message: 'this comment is not closed', hint: 'Add the missing -->.' }
  }
  for (const { 0: whole, 1: value, index } of text.matchAll(/=\s*("[^"]*"?|'[^']*'?)/g)) {
    const isClosed = value.length > 1 && value.at(-1) === value[0] && value.at(-2) !== '='
    if (!isClosed) return unclosedQuote(offset + index + whole.length - value.length)
  }
  return { offset, message: 'this tag is not closed', hint: 'Add the missing >.' }
}
