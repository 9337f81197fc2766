import { isDeleted, settingFor, textReader } from '../../../runtime/search/engine/fields.ts'
import { lengthByte } from '../../../runtime/search/engine/rank.ts'
import type { TermIndex } from '../../../runtime/search/engine/terms.ts'
import { IndexWriter } from '../../../runtime/search/engine/writer.ts'
import { errorAt } from '../../source/diagnostic.ts'
import { MAX_TERMS } from '../limits.ts'
import type { DatasetOptions } from '../options.ts'
import type { Table } from '../read/table.ts'

/** The words of a dataset, and what ranking needs to know of each field. */
export interface IndexedText {
  terms: TermIndex
  termCount: number
  fields: { boost: number; lengths: Uint8Array | number }[]
}

/** How many words a field has in each of the rows that have any. */
interface WordCounts {
  rows: number[]
  words: number[]
}

/** A field in fewer rows than one in so many is not worth a byte for every row. */
const SPARSE = 64

export function indexText(table: Table, settings: DatasetOptions, idField?: string): IndexedText {
  const writer = new IndexWriter()
  const textsOf = textReader(settings, idField)
  const counts = new Map<string, WordCounts>()

  table.rows.forEach((record, row) => {
    if (isDeleted(record)) return
    for (const text of textsOf(record)) {
      const words = writer.add(row, text)
      let field = counts.get(text[0])
      if (!field) counts.set(text[0], (field = { rows: [], words: [] }))
      if (field.rows.at(-1) === row) field.words[field.words.length - 1] += words
      else if (words > 0) {
        field.rows.push(row)
        field.words.push(words)
      }
    }
    if (writer.termCount > MAX_TERMS) {
      const message = `the dataset is over the limit of ${MAX_TERMS.toLocaleString('en')} distinct words`
      throw errorAt(table.source, table.offsetOf(row), message, 'Search in fewer fields.')
    }
  })

  return {
    terms: writer.finish(settings.matchModes),
    termCount: writer.termCount,
    fields: writer.paths.map(path => ({
      boost: settingFor(path, settings.boost) ?? 1,
      lengths: lengthsOf(counts.get(path)!, table.rows.length),
    })),
  }
}

function lengthsOf({ rows, words }: WordCounts, rowCount: number): Uint8Array | number {
  if (rows.length * SPARSE < rowCount || words.every(count => count === words[0])) {
    return lengthByte(words.reduce((sum, count) => sum + count, 0) / words.length)
  }
  const column = new Uint8Array(rowCount)
  rows.forEach((row, index) => (column[row] = lengthByte(words[index])))
  return column
}
