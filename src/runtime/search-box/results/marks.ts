import { html } from '../../dom/index.ts'
import type { Excerpt, FindHit, TextRange } from '../../search/index.ts'

/** A text, with a `<mark>` around each of the ranges. One that overlaps an earlier one is cut. */
export function marked(text: string, ranges: TextRange[]): (string | Node)[] {
  const parts: (string | Node)[] = []
  let done = 0
  for (const range of ranges) {
    const start = Math.max(done, range.start)
    if (start >= range.end) continue
    parts.push(text.slice(done, start), html`<mark>${text.slice(start, range.end)}</mark>`)
    done = range.end
  }
  return [...parts, text.slice(done)]
}

/**
 * What matched in a text that was made from a hit. A highlight is a range in one of the record's
 * values, so it holds wherever the text has that value: `Łódź, Poland` gets those of both fields.
 */
export function matchesIn(text: string, { item, highlights }: FindHit<unknown>): TextRange[] {
  return Object.entries(highlights)
    .flatMap(([path, ranges]) => {
      const values = valuesAt(item, path)
      return ranges.flatMap(({ start, end, index = 0 }) => {
        const offset = text.indexOf(values[index])
        return offset < 0 ? [] : { start: offset + start, end: offset + end }
      })
    })
    .sort((first, second) => first.start - second.start)
}

/** The excerpt of a hit, with an ellipsis at each end where the text of `field` goes on. */
export function quoted({ text, ranges }: Excerpt, item: unknown, field: string): unknown[] {
  const wholes = valuesAt(item, field).map(value => value.replace(/\s+/g, ' ').trim())
  // The text of a field of HTML is in none of its values, and may be whole.
  const whole = wholes.find(value => value.includes(text)) ?? text
  return [
    whole.startsWith(text) ? '' : '… ',
    marked(text, ranges),
    whole.endsWith(text) ? '' : ' …',
  ]
}

/** The strings and numbers at a dotted path. It passes through arrays, and a key may have a dot. */
function valuesAt(value: unknown, path: string, here = ''): string[] {
  if (Array.isArray(value)) return value.flatMap(each => valuesAt(each, path, here))
  if (typeof value !== 'object')
    return here === path && typeof value !== 'boolean' ? [`${value}`] : []
  return Object.entries(value ?? {}).flatMap(([key, inner]) =>
    valuesAt(inner, path, here ? `${here}.${key}` : key),
  )
}
