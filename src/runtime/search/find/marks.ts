/*
 * Highlights and excerpts. They come from the positions that the index has for the matches, so they
 * mark whatever matched, and nothing else. A value is only cut into words again, to turn positions
 * into offsets.
 */
import type { IndexReader } from '../engine/reader.ts'
import { analyze, VALUE_GAP } from '../text/analyze.ts'
import { fold } from '../text/fold.ts'
import type { visibleText } from '../text/html.ts'
import { checkAmong } from '../text/names.ts'
import { mergeRanges, type Rewritten, type TextRange } from '../text/ranges.ts'
import type { Token } from '../text/tokenize.ts'
import { valuesAt } from '../text/values.ts'
import { excerptOf, type Excerpt, type Mark, type MarkedText } from './excerpt.ts'
import type { Literals } from './matches.ts'
import { phraseStart, walkRuns, type Occurrence } from './phrases.ts'
import type { Query } from './query.ts'

export interface MarkOptions {
  /** The fields in which to mark what matched, or `true` for all that are stored. */
  highlight?: readonly string[] | true
  /** The field from which to quote the stretch that matches best. */
  excerpt?: string
}

export interface Marks {
  /** For each field that was asked for, the ranges of its value that matched, in order. */
  highlights: Record<string, Highlight[]>
  /** Present where it was asked for. */
  excerpt?: Excerpt
}

export interface Highlight extends TextRange {
  /** Where the field is in an array: which of its values the range is in. */
  index?: number
}

/** One value of a field, as the text that a reader sees. */
interface Value {
  text: string
  /** From a range in the text to that in the value, which differ where the value is HTML. */
  originOf: Rewritten[1]
  isInArray: boolean
}

type MarkedValue = Value & MarkedText

export interface MarkExtensions {
  visibleText?: typeof visibleText
  literals?: Literals
}

/** Given a query and the rows of a page, it makes the function that marks one of their records. */
type Marker = (query: Query, rows: number[]) => (row: number, item: unknown) => Marks

/** It is made before the matching, so that the options are checked first. */
export function marker(
  reader: IndexReader,
  { highlight = [], excerpt }: MarkOptions,
  { visibleText: readHtml, literals }: MarkExtensions,
): Marker {
  const { manifest } = reader
  const highlighted = highlight === true ? manifest.textFields : [highlight].flat()
  const paths = excerpt == null ? highlighted : [...highlighted, excerpt]
  if (manifest.rows > 0) {
    for (const path of paths) checkAmong('stored fields', manifest.textFields, path)
  }

  return (query, rows) => {
    const occurrences = paths.length > 0 ? occurrencesIn(reader, query, new Set(rows)) : []
    return (row, item) => {
      const valuesOf = (path: string): MarkedValue[] => {
        const field = manifest.fields.findIndex(each => each.path === path)
        const own = occurrences.filter(each => each.row === row && each.field === field)
        const values = valuesAt(item, path, '', false).map(([value, isInArray]): Value => {
          const [text, originOf] = readHtml?.(value, path, manifest.html) ?? [value, range => range]
          return { text, originOf, isInArray }
        })
        return markValues(values, own, text => (field >= 0 && literals?.locate(text, query)) || [])
      }
      const marks: Marks = { highlights: {} }
      for (const path of highlighted) marks.highlights[path] = valuesOf(path).flatMap(highlightsOf)
      if (excerpt != null) marks.excerpt = excerptOf(valuesOf(excerpt))
      return marks
    }
  }
}

/**
 * A stop word is marked only after another word. Attached words are marked only where all of them
 * stand together, unless the row has them nowhere together.
 */
function occurrencesIn(reader: IndexReader, { words }: Query, rows: Set<number>): Occurrence[] {
  const whole: Occurrence[] = []
  const broken: Occurrence[] = []
  walkRuns(
    reader,
    words,
    row => rows.has(row),
    (last, word) => {
      if (words[word].isStopWord && !last.previous) return
      if (last.first > phraseStart(words, word) || words[word + 1]?.isAttached) {
        if (!words[word].isQuoted) broken.push(last)
        return
      }
      for (let each: Occurrence | undefined = last; each; each = each.previous) whole.push(each)
    },
  )
  const phraseKey = ({ row, match }: Occurrence): string =>
    `${row} ${phraseStart(words, match.probe.position)}`
  const found = new Set(broken.length > 0 ? whole.map(phraseKey) : [])
  return [...whole, ...broken.filter(each => !found.has(phraseKey(each)))]
}

function markValues(
  values: Value[],
  occurrences: Occurrence[],
  literalsOf: (text: string) => Token[],
): MarkedValue[] {
  let firstPosition = 0
  return values.map(value => {
    const { text } = value
    const words = occurrences.length > 0 ? analyze(text).words : []
    const marks = occurrences.flatMap(({ position, span, match }): Mark[] => {
      const first = words[position - firstPosition]
      if (!first) return []
      let { end } = words[position - firstPosition + span - 1] ?? first
      if (match.kind === 'prefix') end = prefixEnd(text, first.start, end, match.probe.term)
      return [{ start: first.start, end, word: match.probe.position }]
    })
    for (const { term, start, end } of literalsOf(text)) marks.push({ start, end, word: term })
    firstPosition += words.length + VALUE_GAP
    return { ...value, marks: marks.sort((a, b) => a.start - b.start) }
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

function highlightsOf({ originOf, isInArray, marks }: MarkedValue, index: number): Highlight[] {
  return mergeRanges(marks)
    .map(originOf)
    .map(range => (isInArray ? { ...range, index } : range))
}
