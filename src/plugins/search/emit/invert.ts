import { decodeHTML } from 'entities/decode'
import {
  isDeleted,
  settingFor,
  textReader,
  type FieldText,
} from '../../../runtime/search/engine/fields.ts'
import type { Field } from '../../../runtime/search/engine/format.ts'
import { normOf, PER_WORD } from '../../../runtime/search/engine/postings.ts'
import { IndexWriter, type InvertedIndex } from '../../../runtime/search/engine/writer.ts'
import { VALUE_GAP } from '../../../runtime/search/text/analyze.ts'
import { hasAccents } from '../../../runtime/search/text/fold.ts'
import { ENTITY, visibleText, type HtmlFields } from '../../../runtime/search/text/html.ts'
import { LITERAL_MARK } from '../../../runtime/search/text/literals.ts'
import { modeBits } from '../../../runtime/search/text/match.ts'
import { kindOf, tokenize } from '../../../runtime/search/text/tokenize.ts'
import type { Language } from '../languages.ts'
import { MAX_ENTRIES } from '../limits.ts'
import type { DatasetOptions } from '../options.ts'
import { imageFields } from '../read/images.ts'
import { errorIn, KEY_FIELD, type Table } from '../read/table.ts'
import type { RecordSections } from './records.ts'
import { readSynonyms } from './synonyms.ts'
import { termsOf } from './terms.ts'

export interface InvertedText {
  /** Its `rows` are document numbers. */
  index: InvertedIndex
  fields: Field[]
  positions: number
  html?: HtmlFields
  synonyms: string[]
  hasCompounds: boolean
  hasLiterals: boolean
  hasUnspaced: boolean
}

/** Analyses the searched fields of every row, and inverts them. */
export function invertText(
  table: Table,
  settings: DatasetOptions,
  { slices, documents }: RecordSections,
  idField: string | undefined,
  language: Language | undefined,
): InvertedText {
  const writer = new IndexWriter()
  const textsOf = textReader(settings, idField)
  const keys = settings.searchInFields?.includes(KEY_FIELD) ? table.keys : undefined
  const html = settings.htmlFields && findEntities(table, settings.htmlFields)
  const lengths = new Map<string, { sum: number; rows: number }>()
  const synonyms = readSynonyms(settings.synonyms ?? [], language)
  let positions = 0
  let hasCompounds = false

  function addField(document: number, path: string, texts: string[]): void {
    const values = texts.map(text => termsOf(text, language, synonyms))
    hasCompounds ||= values.some(value => value.hasCompounds)
    const length = values.reduce((sum, { tokenCount }) => sum + tokenCount, 0)
    writer.startField(document, path, normOf(length, texts.some(hasAccents)))
    let offset = 0
    for (const { terms, wordCount } of values) {
      for (const { term, isDerived, position, span, flags } of terms) {
        writer.add(term, isDerived, offset + position, PER_WORD * span + flags)
      }
      offset += wordCount + VALUE_GAP
    }
    positions = Math.max(positions, offset)
    if (!lengths.has(path)) lengths.set(path, { sum: 0, rows: 0 })
    const total = lengths.get(path)!
    total.sum += length
    total.rows += Math.sign(length)
  }

  // The writer takes document numbers in ascending order, which is that of the shards' keys.
  for (const { start, end } of slices.toSorted((a, b) => a.key - b.key)) {
    for (let row = start; row < end; row++) {
      if (isDeleted(table.rows[row])) continue
      const values = textsOf(table.rows[row])
      if (keys) values.push([KEY_FIELD, keys[row]])
      for (const [path, texts] of textsByField(values, html)) addField(documents[row], path, texts)
      if (writer.entryCount > MAX_ENTRIES) {
        const message = `the dataset is over the limit of ${MAX_ENTRIES.toLocaleString('en')} distinct terms`
        throw errorIn(table.placeOf(row), message, 'Search in fewer fields.')
      }
    }
  }

  const images = imageFields(table, settings)
  const fields = writer.paths.map((path): Field => {
    const mode = settingFor(path, settings.matchModes)
    const { sum, rows } = lengths.get(path)!
    return {
      path,
      mode: mode && modeBits(mode),
      boost: settingFor(path, settings.boost) ?? 1,
      isUnfindable: images.has(path) || undefined,
      meanLength: Number((sum / rows || 1).toPrecision(3)),
    }
  })
  const index = writer.finish()
  const synonymWords = tokenize(settings.synonyms?.join(' ') ?? '').map(({ term }) => term)
  const isUnspaced = (term: string): boolean => kindOf(term) === 'unspaced'
  const hasUnspaced = index.terms.some(isUnspaced) || synonymWords.some(isUnspaced)
  return {
    index,
    fields,
    positions,
    html,
    synonyms: [...synonyms.keys()].sort(),
    hasCompounds,
    hasLiterals: index.terms.some(term => term.startsWith(LITERAL_MARK)),
    hasUnspaced,
  }
}

function textsByField(values: FieldText[], html: HtmlFields | undefined): Map<string, string[]> {
  const texts = new Map<string, string[]>()
  for (const [path, value] of values) {
    const text = html ? visibleText(value, path, html)[0] : value
    if (!texts.get(path)?.push(text)) texts.set(path, [text])
  }
  return texts
}

/** The runtime has no table of character references, so it is given those that the dataset uses. */
function findEntities(table: Table, paths: readonly string[]): HtmlFields {
  const textsOf = textReader({ searchInFields: paths })
  const references = new Set(['&amp;', '&lt;', '&gt;', '&quot;', '&#39;', '&nbsp;'])
  for (const record of table.rows) {
    for (const [, text] of textsOf(record))
      for (const [found] of text.matchAll(ENTITY)) references.add(found)
  }
  const decoded = [...references].sort().map(reference => [reference, decodeHTML(reference)])
  return {
    paths,
    entities: Object.fromEntries(decoded.filter(([before, after]) => before !== after)),
  }
}
