import type { Problem } from '../markup/template.ts'
import type { Nesting } from './nesting.ts'
import { unclosedQuote } from './start-tag.ts'

export interface Token {
  /** A declaration is a comment, a doctype, a CDATA section or a processing instruction. */
  kind: 'text' | 'rawText' | 'declaration' | 'startTag' | 'endTag'
  text: string
  offset: number
}

const MARKUP_START = /<(?:\/?[a-z]|[!?])/i
/** The last characters to arrive, where they may yet start a tag or be half of a pair. */
const UNDECIDED_END = /(?:<\/?[a-z]*|[\r\ud800-\udbff])?$/i

/**
 * Cuts a template into tokens as it arrives. Only tags are shown to sax, which knows no raw text
 * and takes `a < b` for a tag.
 */
export class Scanner {
  readonly #nesting: Nesting
  /** Whether a text must come in one token, even if that means waiting for its end. */
  readonly #keepsTextWhole: boolean
  /** What has arrived and is in no token yet, and where it starts in the template. */
  #pending = ''
  #offset = 0
  /** How much of an unfinished start tag sax has been shown. */
  #shown = 0
  #rawTextEnd: RegExp | undefined

  constructor(nesting: Nesting, keepsTextWhole: boolean) {
    this.#nesting = nesting
    this.#keepsTextWhole = keepsTextWhole
  }

  /** Lazy, because the reader of a start tag decides how what follows it is scanned. */
  *scan(arrived: string, isLast: boolean): Generator<Token> {
    this.#pending += arrived
    while (this.#pending) {
      const [kind, length] = this.#measure(this.#pending, isLast)
      if (length === 0) return
      const token = { kind, text: this.#pending.slice(0, length), offset: this.#offset }
      this.#pending = this.#pending.slice(length)
      this.#offset += length
      yield token
    }
  }

  /** Takes all that follows for text, up to this element's end tag. */
  enterRawText(element: string): void {
    this.#rawTextEnd = new RegExp(`</${element}[\\s/>]`, 'i')
  }

  /** What is wrong, where the template has ended in the middle of a token. */
  findUnfinished(): Problem | undefined {
    const offset = this.#offset
    if (!this.#pending) return undefined
    if (this.#pending.startsWith('<!--')) {
      return { offset, message: 'this comment is not closed', hint: 'Add the missing -->.' }
    }
    for (const match of this.#pending.matchAll(/=\s*("[^"]*"?|'[^']*'?)/g)) {
      const [whole, value] = match
      const isClosed = value.length > 1 && value.at(-1) === value[0] && value.at(-2) !== '='
      if (!isClosed) return unclosedQuote(offset + match.index + whole.length - value.length)
    }
    return { offset, message: 'this tag is not closed', hint: 'Add the missing >.' }
  }

  /** The token that `text` starts with. Its length is 0 where its end is still to come. */
  #measure(text: string, isLast: boolean): [kind: Token['kind'], length: number] {
    const next = text.search(this.#rawTextEnd ?? MARKUP_START)
    if (next !== 0) {
      const kind = this.#rawTextEnd ? 'rawText' : 'text'
      if (next > 0 || isLast) return [kind, next > 0 ? next : text.length]
      return [kind, this.#keepsTextWhole ? 0 : text.search(UNDECIDED_END)]
    }
    this.#rawTextEnd = undefined
    if (text[1] === '/') return ['endTag', text.indexOf('>') + 1]
    if (text[1] === '!' || text[1] === '?') return ['declaration', declarationLength(text)]
    return ['startTag', this.#startTagLength(text)]
  }

  #startTagLength(text: string): number {
    for (;;) {
      const end = text.indexOf('>', this.#shown) + 1
      if (end === 0) return 0
      const hasEnded = this.#nesting.continueStartTag(text.slice(this.#shown, end))
      this.#shown = hasEnded ? 0 : end
      if (hasEnded) return end
    }
  }
}

function declarationLength(text: string): number {
  if (text.startsWith('<!--')) return /^<!--(?:-?>|.*?--!?>)/s.exec(text)?.[0].length ?? 0
  const closer = text.startsWith('<![CDATA[') ? ']]>' : '>'
  const index = text.indexOf(closer)
  return index < 0 ? 0 : index + closer.length
}
