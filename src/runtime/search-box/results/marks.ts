import { html } from '../../dom/index.ts'
import type { FindHit, TextRange } from '../../search/index.ts'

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
        const offset = text.indexOf(`${values[index]}`)
        return offset < 0 ? [] : { start: offset + start, end: offset + end }
      })
    })
    .sort((first, second) => first.start - second.start)
}

/** A dotted path passes through arrays. */
function valuesAt(item: unknown, path: string): unknown[] {
  let values = [item]
  for (const key of path.split('.')) values = values.flatMap(value => Object(value)[key] ?? [])
  return values
}
