// Finds a message's text in a file where extraction has not: in the call of a function that is no
// keyword, in another library's element, in a server's template. Such tools spell placeholders and
// tags in their own ways, so only the phrases between them are compared:
//
//     msgid "Joined <0>{0}</0> ago"    <Trans>Joined <b>{date}</b> ago</Trans>    "Joined", "ago"
import type { JSXChild, Node } from 'oxc-parser'
import { walk } from 'oxc-walker'
import { constantText } from '../../source/expressions.ts'
import { lazy } from '../../source/lazy.ts'
import { tryParseScript, type Language } from '../../source/script.ts'
import type { Kind, Occurrence } from '../extract/extract.ts'

const entities = lazy<typeof import('entities/decode')>('entities/decode')

/** A string, or a run of text in markup. */
interface Text {
  text: string
  offset: number
}

/** The strings and the markup of one file, less the messages that were extracted from it. */
export class UnreadTexts {
  readonly #code: string
  readonly #kind: Kind
  readonly #extracted: Occurrence[]
  #offsetsByPhrase: Map<string, number[]> | undefined

  constructor(code: string, kind: Kind, extracted: Occurrence[]) {
    this.#code = code
    this.#kind = kind
    this.#extracted = extracted
  }

  /** Where the file has a message's text, if it has all of its phrases. */
  find(message: string): number | undefined {
    const phrases = phrasesOf(message)
    if (phrases.length === 0) return this.#findPlaceholder(message)
    // Most files can be ruled out without parsing. No escape is likely to hide plain letters.
    const word = /[a-z]{3,}/i.exec(message.replace(/[{<%&][^]*/, ''))?.[0] ?? ''
    if (!this.#code.includes(word)) return undefined
    const offsetsByPhrase = (this.#offsetsByPhrase ??= this.#index())
    const offsets = phrases.map(phrase => offsetsByPhrase.get(phrase)?.[0])
    return offsets.includes(undefined) ? undefined : offsets[0]
  }

  /** A message such as `{title}` has no text, which leaves the name of its placeholder to go by. */
  #findPlaceholder(message: string): number | undefined {
    const [name] = /\w+/.exec(message) ?? []
    return name && this.#code.includes(name) ? this.#code.indexOf(name) : undefined
  }

  #index(): Map<string, number[]> {
    const index = new Map<string, number[]>()
    for (const { text, offset } of textsIn(this.#code, this.#kind)) {
      for (const phrase of phrasesOf(text)) {
        if (!index.has(phrase)) index.set(phrase, [])
        index.get(phrase)!.push(offset)
      }
    }
    for (const { context = '', id, plural = '', offset } of this.#extracted) {
      for (const phrase of [context, id, plural].flatMap(phrasesOf)) {
        const offsets = index.get(phrase) ?? []
        const inCall = offsets.findIndex(each => each >= offset)
        offsets.splice(inCall, 1)
      }
    }
    return index
  }
}

/** `{{ name }}`, a tag, or a placeholder of Python or Twig; and else one brace or angle bracket. */
const SEPARATOR = /(\{\{[^{}]*\}\}|<\/?\w[^<>]*>|%\(\w+\)[a-z]|%\w+%|[{}<>])/

/**
 * The phrases of a text, with no white space. Braces take turns to enclose code and text, as in ICU's
 * `{count, plural, one {# file} other {# files}}`.
 */
function phrasesOf(text: string): string[] {
  const decoded = text.includes('&') ? entities().decodeHTML(text) : text
  const phrases: string[] = []
  let isCode = false
  decoded.split(SEPARATOR).forEach((part, index) => {
    if (part === '{' || part === '}') isCode = !isCode
    // The `$` of `${name}` belongs to the placeholder, and some tools double each `%`.
    else if (index % 2 === 0 && !isCode) phrases.push(part.replace(/\s+|\$$|%(?=%)/g, ''))
  })
  return phrases.filter(Boolean)
}

function textsIn(code: string, kind: Kind): Text[] {
  const isScript = kind === 'js' || kind === 'jsx' || kind === 'ts' || kind === 'tsx'
  return (isScript ? textsInScript(code, kind, 0) : undefined) ?? textsInMarkup(code)
}

/** Nothing where the script cannot be parsed. */
function textsInScript(code: string, language: Language, start: number): Text[] | undefined {
  const script = tryParseScript(code, language, 'js')
  if (!('program' in script)) return undefined
  const texts: Text[] = []
  const add = (text: string, node: Node): number => texts.push({ text, offset: start + node.start })
  const joined = new Set<Node>()
  walk(script.program, {
    enter(node) {
      if (joined.has(node)) return this.skip()
      const constant = constantText(node)
      if (constant !== undefined) {
        add(constant, node)
        this.skip()
      } else if (node.type === 'TemplateElement') {
        add(node.value.cooked ?? node.value.raw, node)
      } else if (node.type === 'JSXElement' || node.type === 'JSXFragment') {
        // `One{' '}two` is one text, and any other child stands in it as a placeholder would.
        const parts = node.children.map(textOfChild)
        node.children.forEach((child, index) => parts[index] !== undefined && joined.add(child))
        if (parts.length > 0) add(parts.map(part => part ?? '{}').join(''), node.children[0])
      }
    },
  })
  return texts
}

function textOfChild(child: JSXChild): string | undefined {
  if (child.type === 'JSXText') return child.value
  if (child.type !== 'JSXExpressionContainer') return undefined
  return child.expression.type === 'JSXEmptyExpression' ? '' : constantText(child.expression)
}

const COMMENT_OR_SCRIPT = /<!--[^]*?-->|(<script\b[^>]*>)([^]*?)<\/script>/g

/** Any quote may open a string, since an apostrophe in prose would put a stricter reading out of step. */
const QUOTED = /(?<!\\)(["'`])(?=((?:\\[^]|(?!\1)[^\\]){1,10000})\1)/g
const CONCATENATION = /(["'`])\s*\+\s*\1/g
const BETWEEN_TAGS = /(?<=^|[>}])[^<>{}]+/g

/** A loose reading, which suits any template language, and a script with a syntax error. */
function textsInMarkup(code: string): Text[] {
  const scripts: Text[][] = []
  const markup = code.replace(COMMENT_OR_SCRIPT, (whole, tag, script, offset) => {
    const texts = tag ? textsInScript(script, 'tsx', offset + tag.length) : []
    if (!texts) return whole
    scripts.push(texts)
    return blank(whole)
  })
  const joined = markup.replace(CONCATENATION, blank)
  const strings = Array.from(joined.matchAll(QUOTED), ({ 2: text, index }) => ({
    text: text.replace(/\\[nrt]|\\(.)/g, '$1'),
    offset: index,
  }))
  const runs = Array.from(markup.matchAll(BETWEEN_TAGS), ({ 0: text, index }) => ({
    text,
    offset: index,
  }))
  return [...scripts.flat(), ...strings, ...runs]
}

/** Takes text out, and leaves the offsets of what follows as they are. */
function blank(text: string): string {
  return ' '.repeat(text.length)
}
