import { isDeleted, settingFor, textReader } from '../../../runtime/search/engine/fields.ts'
import type { TermIndex } from '../../../runtime/search/engine/terms.ts'
import { IndexWriter } from '../../../runtime/search/engine/writer.ts'
import { hasAccents } from '../../../runtime/search/text/fold.ts'
import { errorAt } from '../../source/diagnostic.ts'
import { MAX_TERMS } from '../limits.ts'
import type { DatasetOptions } from '../options.ts'
import { KEY_FIELD, type Table } from '../read/table.ts'
import { ShapeTally, type Shapes } from './shapes.ts'

/** The words of a dataset, and what ranking needs to know of each field. */
export interface IndexedText {
  terms: TermIndex
  termCount: number
  fields: ({ boost: number } & Shapes)[]
}

export function indexText(table: Table, settings: DatasetOptions, idField?: string): IndexedText {
  const writer = new IndexWriter()
  const textsOf = textReader(settings, idField)
  const keys = settings.searchInFields?.includes(KEY_FIELD) ? table.keys : undefined
  const tallies = new Map<string, ShapeTally>()

  table.rows.forEach((record, row) => {
    if (isDeleted(record)) return
    const texts = textsOf(record)
    if (keys) texts.push([KEY_FIELD, keys[row]])
    for (const [path, text] of texts) {
      let tally = tallies.get(path)
      if (!tally) tallies.set(path, (tally = new ShapeTally()))
      tally.add(row, writer.add(row, path, text), hasAccents(text))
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
      ...tallies.get(path)!.finish(table.rows.length),
    })),
  }
}
