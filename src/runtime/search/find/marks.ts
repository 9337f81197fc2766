/*
 * Highlights and excerpts. They come from the positions that the index has for the matches, so they
 * mark whatever matched, and nothing else. A value is only cut into words again, to turn positions
 * into offsets.
 */
import type { Index } from '../dataset/index-files.ts'
import { checkAmong } from '../text/names.ts'
import type { Excerpt, FindHit, FindOptions, Highlight, Hit } from '../dataset/types.ts'
import { analyze, VALUE_GAP } from '../text/analyze.ts'
import { fold } from '../text/fold.ts'
import { visibleText } from '../text/html.ts'
import { mergeRanges, type Rewritten, type TextRange } from '../text/ranges.ts'
import type { Found } from './find.ts'
import { phraseStart, phraseWalker, type Occurrence } from './phrases.ts'
import { PREFIX } from './matches.ts'

/** One value of a field, as text, with the matches in it. */
interface MarkedValue {
  text: string
  /** From a range in the text to that in the value, which differ where the value is HTML. */
  originOf: Rewritten[1]
  isInArray: boolean
  marks: Mark[]
}

interface Mark extends TextRange {
  /** The position of the query's word. */
  word: number
}

const EXCERPT_LENGTH = 160
/** How much of an excerpt may come before its first match. */
const LEAD_LENGTH = 40

type Marker = <Item>(hits: Hit<Item>[], rows: number[], found: Found) => FindHit<Item>[]

/** Checks the options, and makes the function that adds highlights and excerpts to a page of hits. */
export function markHits(index: Index, { highlight = [], excerpt }: FindOptions): Marker {
  const { manifest } = index
  const highlighted = [highlight].flat()
  const paths = excerpt == null ? highlighted : [...highlighted, excerpt]
  if (manifest.rows > 0)
    for (const path of paths) checkAmong('stored fields', manifest.textFields, path)

  return (hits, rows, found) => {
    const occurrences = paths.length > 0 ? occurrencesIn(index, rows, found) : []
    return hits.map(({ id, score, item }, place) => {
      const valuesOf = (path: string): MarkedValue[] => {
        const own = occurrences.filter(
          ({ row, field }) => row === rows[place] && manifest.fields[field].path === path,
        )
        return markValues(index, item, path, own)
      }
      const hit: FindHit<typeof item> = { id, score, item, highlights: {} }
      for (const path of highlighted) hit.highlights[path] = valuesOf(path).flatMap(highlightsOf)
      if (excerpt != null) hit.excerpt = excerptOf(valuesOf(excerpt))
      return hit
    })
  }
}

/** Attached words count only where all of them are, and stop words only beside another word. */
function occurrencesIn(index: Index, rows: number[], { words, relaxed }: Found): Occurrence[] {
  const wanted = new Set(rows)
  const found: Occurrence[] = []
  const walk = phraseWalker(index, words, row => wanted.has(row))
  words.forEach(({ isQuoted, isOptional }, word) => {
    const mustBeWhole = isQuoted || relaxed !== 'words'
    const start = isOptional ? word - 1 : mustBeWhole ? phraseStart(words, word) : word
    walk(word, last => {
      if (last.first > start || (mustBeWhole && words[word + 1]?.isAttached)) return
      for (let each: Occurrence | undefined = last; each; each = each.previous) found.push(each)
    })
  })
  return found
}

function markValues(
  { manifest }: Index,
  item: unknown,
  path: string,
  occurrences: Occurrence[],
): MarkedValue[] {
  let firstPosition = 0
  return valuesAt(item, path, '', false).map(([value, isInArray]) => {
    const [text, originOf] = visibleText(value, path, manifest.html)
    const words = occurrences.length > 0 ? analyze(text).words : []
    const marks = occurrences.flatMap(({ position, span, match }): Mark[] => {
      const first = words[position - firstPosition]
      if (!first) return []
      let { end } = words[position - firstPosition + span - 1] ?? first
      if (match.grade === PREFIX) end = prefixEnd(text, first.start, end, match.probe.term)
      return [{ start: first.start, end, word: match.probe.position }]
    })
    firstPosition += words.length + VALUE_GAP
    return { text, originOf, isInArray, marks: marks.sort((a, b) => a.start - b.start) }
  })
}

/** Where the part of a word that was typed ends, or the word's end if it is spelt in another way. */
function prefixEnd(text: string, start: number, end: number, prefix: string): number {
  const letters = (part: string): string => fold(part).replace(/[^\p{L}\p{M}\d]/gu, '')
  for (let offset = start + 1; offset < end; offset++) {
    if (letters(text.slice(start, offset)) === letters(prefix) && fold(text[offset])) return offset
  }
  return end
}

/** The strings and numbers at a dotted path, in the order in which the build indexes them. */
function valuesAt(
  value: unknown,
  path: string,
  here: string,
  isInArray: boolean,
): [string, boolean][] {
  if (Array.isArray(value)) return value.flatMap(item => valuesAt(item, path, here, true))
  if (typeof value !== 'object')
    return here === path && typeof value !== 'boolean' ? [[`${value}`, isInArray]] : []
  return Object.entries(value ?? {}).flatMap(([key, inner]) =>
    valuesAt(inner, path, here ? `${here}.${key}` : key, isInArray),
  )
}

function highlightsOf({ originOf, isInArray, marks }: MarkedValue, index: number): Highlight[] {
  return mergeRanges(marks)
    .map(originOf)
    .map(range => (isInArray ? { ...range, index } : range))
}

/** The stretch of any value that has the most different words of the query, with single spaces. */
function excerptOf(values: MarkedValue[]): Excerpt {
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
