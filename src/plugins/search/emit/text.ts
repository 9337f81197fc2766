import { isDeleted, settingFor, textReader } from '../../../runtime/search/engine/fields.ts'
import { shapeOf } from '../../../runtime/search/engine/rank.ts'
import type { TermIndex } from '../../../runtime/search/engine/terms.ts'
import { IndexWriter } from '../../../runtime/search/engine/writer.ts'
import { hasAccents } from '../../../runtime/search/text/fold.ts'
import { errorAt } from '../../source/diagnostic.ts'
import { MAX_TERMS } from '../limits.ts'
import type { DatasetOptions } from '../options.ts'
import type { Table } from '../read/table.ts'

/** The words of a dataset, and what ranking needs to know of each field. */
export interface IndexedText {
  terms: TermIndex
  termCount: number
  fields: ({ boost: number } & Shapes)[]
}

/** A field's shape in every row, or the one that stands for them all. */
interface Shapes {
  shape: number
  shapes?: Uint8Array
}

/** For each of the rows in which a field has words: how many, and whether any has accents. */
interface Tally {
  rows: number[]
  words: number[]
  accented: boolean[]
}

/** A field in fewer rows than one in so many is not worth a byte for every row. */
const SPARSE = 64

export function indexText(table: Table, settings: DatasetOptions, idField?: string): IndexedText {
  const writer = new IndexWriter()
  const textsOf = textReader(settings, idField)
  const tallies = new Map<string, Tally>()

  table.rows.forEach((record, row) => {
    if (isDeleted(record)) return
    for (const [path, text] of textsOf(record)) {
      let tally = tallies.get(path)
      if (!tally) tallies.set(path, (tally = { rows: [], words: [], accented: [] }))
      count(tally, row, writer.add(row, path, text), hasAccents(text))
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
      ...shapesOf(tallies.get(path)!, table.rows.length),
    })),
  }
}

function count(tally: Tally, row: number, words: number, isAccented: boolean): void {
  const last = tally.rows.length - 1
  if (last >= 0 && tally.rows[last] === row) {
    tally.words[last] += words
    tally.accented[last] ||= isAccented
  } else if (words > 0) {
    tally.rows.push(row)
    tally.words.push(words)
    tally.accented.push(isAccented)
  }
}

function shapesOf({ rows, words, accented }: Tally, rowCount: number): Shapes {
  const each = words.map((amount, index) => shapeOf(amount, accented[index]))
  const shape = each[0] ?? 0
  if (each.every(other => other === shape)) return { shape }
  if (rows.length * SPARSE < rowCount) {
    return { shape: shapeOf(words.reduce((sum, amount) => sum + amount) / words.length, false) }
  }
  const shapes = new Uint8Array(rowCount)
  rows.forEach((row, index) => (shapes[row] = each[index]))
  return { shape, shapes }
}
