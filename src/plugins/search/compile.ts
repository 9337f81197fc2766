import { createHash } from 'node:crypto'
import { parse } from 'node:path'
import { isDeleted } from '../../runtime/search/engine/fields.ts'
import type { Asset } from '../feature.ts'
import type { Diagnostic } from '../source/diagnostic.ts'
import { indexFacets } from './emit/facets.ts'
import { writeIndexFile } from './emit/index-file.ts'
import { writeShards } from './emit/shards.ts'
import { indexText } from './emit/text.ts'
import type { DatasetOptions } from './options.ts'
import { checkFields } from './read/field-check.ts'
import { identify } from './read/ids.ts'
import type { Table } from './read/table.ts'

export interface CompiledDataset {
  /** The index, and then the files that it names. */
  assets: [Asset, ...Asset[]]
  rows: number
  terms: number
  warnings: Diagnostic[]
}

/** Turns the rows of a dataset into the files that the runtime searches. */
export function compileDataset(
  table: Table,
  settings: DatasetOptions,
  fileName: string,
): CompiledDataset {
  checkFields(table, settings)
  const { rows } = table
  const { searchInFields, dontSearchInFields, matchModes } = settings
  const name = assetName(fileName)

  const { ids, idField, warning } = identify(table, settings.id)
  const warnings = warning ? [...table.warnings, warning] : table.warnings
  const text = indexText(table, settings, idField)
  const facets = indexFacets(table, settings.facets ?? [])
  const { files, ...layout } = writeShards(name, rows, ids, settings.store)
  const bytes = writeIndexFile(text, facets, {
    name,
    rows: rows.length,
    hidden: rows.flatMap((record, row) => (isDeleted(record) ? [row] : [])),
    spec: { searchInFields, dontSearchInFields, matchModes },
    idField,
    ...layout,
  })

  const hash = createHash('sha256').update(bytes).digest('hex').slice(0, 10)
  const index = { name: `${name}-${hash}.bin`, bytes }
  return { assets: [index, ...files], rows: rows.length, terms: text.termCount, warnings }
}

/** Safe in a URL, and without the leading `_` or `.` for which some hosts hide a file. */
function assetName(fileName: string): string {
  const words = parse(fileName).name.match(/[a-z\d]+/gi) ?? ['dataset']
  return words.join('-').slice(0, 40).toLowerCase()
}
