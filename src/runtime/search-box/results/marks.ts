import { html } from '../../dom/index.ts'
import type { Excerpt, FindHit, TextRange } from '../../search/index.ts'
import { valuesAt } from '../../search/text/values.ts'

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
      const values = textsAt(item, path)
      return ranges.flatMap(({ start, end, index = 0 }) => {
        const offset = text.indexOf(values[index])
        return offset < 0 ? [] : { start: offset + start, end: offset + end }
      })
    })
    .sort((first, second) => first.start - second.start)
}

/** The excerpt of a hit, with an ellipsis at each end where the text of `field` goes on. */
export function quoted({ text, ranges }: Excerpt, item: unknown, field: string): unknown[] {
  const wholes = textsAt(item, field).map(value => value.replace(/\s+/g, ' ').trim())
  // The text of a field of HTML is in none of its values, and may be whole.
  const whole = wholes.find(value => value.includes(text)) ?? text
  return [
    whole.startsWith(text) ? '' : '… ',
    marked(text, ranges),
    whole.endsWith(text) ? '' : ' …',
  ]
}

function textsAt(item: unknown, path: string): string[] {
  return valuesAt(item, path, '', false).map(([text]) => text)
}
