import { mergeRanges, type TextRange } from '../text/ranges.ts'

/** Plain text, and the ranges of it that matched. */
export interface Excerpt {
  text: string
  ranges: TextRange[]
}

/** A text, with its matches in order. */
export interface MarkedText {
  text: string
  marks: Mark[]
}

export interface Mark extends TextRange {
  /** The position of the query's word, or the term of its literal. */
  word: number | string
}

const EXCERPT_LENGTH = 160
/** How much of an excerpt may come before its first match. */
const LEAD_LENGTH = 40

/** The stretch of any value that has the most different words of the query, with single spaces. */
export function excerptOf(values: MarkedText[]): Excerpt {
  let best = { text: values[0]?.text ?? '', marks: [] as Mark[], score: 0 }
  for (const { text, marks } of values) {
    marks.forEach(({ start }, first) => {
      const near = marks
        .slice(first, first + EXCERPT_LENGTH)
        .filter(({ end }) => end <= start + EXCERPT_LENGTH - LEAD_LENGTH)
      const score = 1 + new Set(near.map(mark => mark.word)).size + near.length / EXCERPT_LENGTH
      if (score > best.score) best = { text, marks: marks.slice(first), score }
    })
  }

  const { text, marks } = best
  const lead = Math.min((marks[0]?.start ?? 0) - LEAD_LENGTH, text.length - EXCERPT_LENGTH)
  const start = lead > 0 ? wordEdge(text, lead) : 0
  const end = wordEdge(text, Math.max(start + EXCERPT_LENGTH, marks[0]?.end ?? 0))
  const upTo = (offset: number): string =>
    text.slice(start, offset).replace(/\s+/g, ' ').trimStart()
  const ranges = mergeRanges(values.find(value => value.text === text)?.marks ?? [])
    .filter(range => range.start >= start && range.end <= end)
    .map(range => ({ start: upTo(range.start).length, end: upTo(range.end).length }))
  return { text: upTo(end).trimEnd(), ranges }
}

/** The next space, if one is near. Text without spaces is cut anywhere but within a character. */
function wordEdge(text: string, offset: number): number {
  const ahead = text.slice(offset, offset + LEAD_LENGTH)
  const space = ahead.search(offset + LEAD_LENGTH > text.length ? /\s|$/ : /\s/)

  return offset + (space < 0 ? /^[\udc00-\udfff]?\p{M}*/u.exec(ahead)![0].length : space)
}
