// Finds where the JavaScript and the tags in a page end. Nothing here fails: what is not closed is text.
import jsTokens from 'js-tokens'

const BRACKETS: Record<string, number> = { '{': 1, '[': 1, '(': 1, '}': -1, ']': -1, ')': -1 }

/** Each token from `start` on, with the offset after it and the number of brackets then open. */
function* tokensFrom(text: string, start: number): Generator<{ end: number; depth: number }> {
  let end = start
  let depth = 0
  for (const { type, value } of jsTokens(text.slice(start), { jsx: true })) {
    end += value.length
    if (type.endsWith('Punctuator')) depth += BRACKETS[value] ?? 0
    yield { end, depth }
  }
}

/** The offset after the brace that closes the one at `start`. */
export function expressionEnd(text: string, start: number): number | undefined {
  for (const { end, depth } of tokensFrom(text, start)) {
    if (depth === 0) return text[end - 1] === '}' ? end : undefined
  }
  return undefined
}

/** The offset at which imports and exports give way to Markdown: a blank line outside any bracket. */
export function statementsEnd(text: string, start: number): number | undefined {
  const blankLine = /\n[ \t]*\n|$/y
  for (const { end, depth } of tokensFrom(text, start)) {
    blankLine.lastIndex = end
    if (depth === 0 && blankLine.test(text)) return end
  }
  return undefined
}

/** A fragment has no name, and a component's may have dots, as in `<Tabs.Item>`. */
const TAG_START = /<\/?(?:[a-z][\w.-]*(?=[\s/>])|(?=>))/iy
const TAG_END = /\s*\/?>/y
/** Vue's attributes start with `:`, `@` or `#`. */
const ATTRIBUTE = /\s*[\w:@#.$[\]-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>{`]+))?/y
/** What leads up to the brace of `name={value}` or `{...spread}`. */
const BEFORE_EXPRESSION = /\s*(?:[\w:$-]+\s*=\s*)?(?=\{)/y

/** Reads a tag of HTML, JSX or Vue. `html` is the tag without the attributes that are expressions. */
export function readTag(text: string, start: number): { html: string; end: number } | undefined {
  let end = start
  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = end
    const match = pattern.exec(text)?.[0]
    end += match?.length ?? 0
    return match
  }

  let html = take(TAG_START)
  if (html === undefined) return undefined
  for (;;) {
    const closing = take(TAG_END)
    if (closing) return { html: /^<\/?$/.test(html) ? '' : html + closing, end }
    if (take(BEFORE_EXPRESSION) !== undefined) {
      const after = expressionEnd(text, end)
      if (after === undefined) return undefined
      end = after
    } else {
      const attribute = take(ATTRIBUTE)
      if (!attribute) return undefined
      html += attribute
    }
  }
}
