// Splits a component or a template where Vue's compiler does, which the tests hold it to. Importing
// and warming up that compiler costs more than all the rest of extracting a large app's messages.

export interface Span {
  start: number
  end: number
}

export interface Attribute {
  name: string
  /** Inside the quotes, with entities as they are written. */
  value?: Span
}

export interface Element extends Span {
  type: 'element'
  parent?: Element
  tag: string
  attributes: Attribute[]
  /** Between the tags. */
  content: Span
  /** Under `v-pre`, where directives and braces are mere text. */
  verbatim: boolean
  /** Within SVG or MathML, where `<style>` and `<title>` are elements like any other. */
  foreign: boolean
}

export interface Leaf extends Span {
  type: 'comment' | 'interpolation'
  parent?: Element
  /** Between the delimiters. */
  content: Span
}

export type MarkupNode = Element | Leaf

export interface Markup {
  /** In the order of the text. An element comes before the nodes in it. */
  nodes: MarkupNode[]
  /** The comment, tag, interpolation or block that the text ends in the middle of. */
  unclosed?: { what: string; offset: number }
}

/** In a `component`, top-level elements are blocks, and only an HTML template's content is markup. */
export function scanMarkup(text: string, mode: 'component' | 'template'): Markup {
  return new Scanner(text, mode === 'component').scan()
}

export function attributeOf(element: Element, name: string, text: string): string | undefined {
  const value = element.attributes.find(attribute => attribute.name === name)?.value
  return value && text.slice(value.start, value.end)
}

const VOID_TAG = /^(?:area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/
const RAW_TEXT_TAG = /^(?:script|style)$/
const INTERPOLATED_TEXT_TAG = /^(?:textarea|title)$/
const HTML_ISLAND_TAG = /^(?:foreignObject|desc|title|m[inos]|mtext)$/

const OPENER = /\{\{|<(?:!--|!\[CDATA\[|[!?/]|[a-zA-Z][^ \t\n\f\r/>]*)/g
const END_TAG = /[ \t\n\f\r]*([a-zA-Z][^ \t\n\f\r>]*)?[^>]*>/y
const TAG_CLOSER = /[ \t\n\f\r/]*>/y
const ATTRIBUTE =
  /[ \t\n\f\r/]*([^ \t\n\f\r/][^ \t\n\f\r/>=]*)(?:[ \t\n\f\r]*=[ \t\n\f\r]*(?:"([^"]*)"?|'([^']*)'?|([^ \t\n\f\r>]*)))?/y

class Scanner {
  readonly #text: string
  readonly #component: boolean
  readonly #markup: Markup = { nodes: [] }
  #open: Element | undefined
  #offset = 0

  constructor(text: string, component: boolean) {
    this.#text = text
    this.#component = component
  }

  scan(): Markup {
    for (let match; (match = this.#match(OPENER));) {
      const { 0: opener, index } = match
      if (opener === '{{') this.#readInterpolation(index)
      else if (opener === '<!--') this.#readLeaf('comment', index, '-->')
      else if (opener === '</') this.#readEndTag(index)
      else if (opener === '<![CDATA[') this.#skipPast(']]>')
      else if (opener === '<!' || opener === '<?') this.#skipPast('>')
      else this.#readElement(opener.slice(1), index)
    }
    // HTML lets many end tags be left out, but a component must close its blocks.
    for (let element = this.#open; element && this.#component; element = element.parent) {
      if (!element.parent) this.#endsInside(`<${element.tag}> block`, element.start)
    }
    return this.#markup
  }

  #readInterpolation(start: number): void {
    if (!this.#open?.verbatim) this.#readLeaf('interpolation', start, '}}')
  }

  #readLeaf(type: Leaf['type'], start: number, closer: string): void {
    const contentStart = this.#offset
    // The dashes that open a comment may also close it, as in <!-->.
    this.#offset = start + 2
    if (!this.#skipPast(closer)) return this.#endsInside(type, start)
    const content = { start: contentStart, end: this.#offset - closer.length }
    this.#markup.nodes.push({ type, start, end: this.#offset, parent: this.#open, content })
  }

  #readElement(tag: string, start: number): void {
    const attributes: Attribute[] = []
    let closer
    while (!(closer = this.#match(TAG_CLOSER))) {
      const attribute = this.#readAttribute()
      if (!attribute) return this.#endsInside('tag', start)
      attributes.push(attribute)
    }
    const parent = this.#open
    const inForeign = parent !== undefined && parent.foreign && !HTML_ISLAND_TAG.test(parent.tag)
    const empty = VOID_TAG.test(tag) || /\/\s*>/.test(closer[0])
    const end = empty ? this.#offset : this.#text.length
    const element: Element = {
      type: 'element',
      start,
      end,
      parent,
      tag,
      attributes,
      content: { start: this.#offset, end },
      verbatim: parent?.verbatim || attributes.some(({ name }) => name === 'v-pre'),
      foreign: inForeign || tag === 'svg' || tag === 'math',
    }
    this.#markup.nodes.push(element)
    if (empty) return
    this.#open = element
    if (this.#component && !parent) {
      const lang = attributeOf(element, 'lang', this.#text) || 'html'
      if (tag !== 'template' || lang !== 'html') this.#skipText(tag, false)
    } else if (!parent?.foreign) {
      if (RAW_TEXT_TAG.test(tag)) this.#skipText(tag, false)
      else if (INTERPOLATED_TEXT_TAG.test(tag)) this.#skipText(tag, true)
    }
  }

  #readAttribute(): Attribute | undefined {
    const match = this.#match(ATTRIBUTE)
    if (!match) return undefined
    const [, name, doubleQuoted, singleQuoted, bare] = match
    const value = doubleQuoted ?? singleQuoted ?? bare
    if (value === undefined) return { name }
    const end = this.#offset - (bare === undefined ? 1 : 0)
    return { name, value: { start: end - value.length, end } }
  }

  /** An end tag closes the nearest element of its name, and those left open inside that. */
  #readEndTag(start: number): void {
    const match = this.#match(END_TAG)
    if (!match) return this.#endsInside('tag', start)
    const name = match[1]?.toLowerCase()
    let closed = this.#open
    while (closed && closed.tag.toLowerCase() !== name) closed = closed.parent
    while (closed && this.#open !== closed.parent) {
      const element = this.#open!
      element.content.end = start
      element.end = element === closed ? this.#offset : start
      this.#open = element.parent
    }
  }

  /** Moves to the end tag of an element that holds no other elements. */
  #skipText(tag: string, interpolated: boolean): void {
    const endTag = `</${tag.replace(/[^\w-]/g, '\\$&')}[ \\t\\n\\f\\r>]`
    const stop = new RegExp(interpolated ? `\\{\\{|${endTag}` : endTag, 'gi')
    let match
    while ((match = this.#match(stop))?.[0] === '{{') this.#readInterpolation(match!.index)
    this.#offset = match?.index ?? this.#text.length
  }

  #skipPast(closer: string): boolean {
    const index = this.#text.indexOf(closer, this.#offset)
    this.#offset = index < 0 ? this.#text.length : index + closer.length
    return index >= 0
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset
    const match = pattern.exec(this.#text)
    if (match) this.#offset = pattern.lastIndex
    return match
  }

  #endsInside(what: string, offset: number): void {
    this.#markup.unclosed ??= { what, offset }
    this.#offset = this.#text.length
  }
}
