import { parse } from 'node:path'
import { isDeleted, isWithin, textReader } from '../../runtime/search/engine/fields.ts'
import type { Field, Manifest } from '../../runtime/search/engine/format.ts'
import type { Asset } from '../feature.ts'
import type { Diagnostic } from '../source/diagnostic.ts'
import { writeFacet } from './emit/facets.ts'
import { sizeOf, writeAssets } from './emit/files.ts'
import { invertText } from './emit/invert.ts'
import { writeRecords } from './emit/records.ts'
import { shardSizes, type ShardSizes } from './emit/sizes.ts'
import { writeTermShards } from './emit/term-shards.ts'
import { weightsOfPostings, wholeWeights, writeWeights } from './emit/weights.ts'
import { loadLanguage } from './languages.ts'
import type { DatasetOptions } from './options.ts'
import { checkFields } from './read/checks.ts'
import { readColumn, readWeights } from './read/column.ts'
import { identify } from './read/ids.ts'
import { pick } from './read/paths.ts'
import { KEY_FIELD, type Table } from './read/table.ts'

export interface CompiledDataset {
  /** The root, and then the shards that it names. */
  assets: [Asset, ...Asset[]]
  rows: number
  terms: number
  /** The size of the records and their ids. The rest of the assets is the index. */
  recordBytes: number
  warnings: Diagnostic[]
}

/** Turns the rows of a dataset into the files that the runtime searches. */
export function compileDataset(
  table: Table,
  settings: DatasetOptions,
  fileName: string,
  sizes: ShardSizes = shardSizes(),
): CompiledDataset {
  checkFields(table, settings)
  const { rows } = table
  const { searchInFields, dontSearchInFields, matchModes, store, facets = [] } = settings
  const language = settings.language ? loadLanguage(settings.language) : undefined
  const { ids, idField, warning } = identify(table, settings.id)

  const stored = store ? rows.map(record => pick(record, store)) : rows
  const records = writeRecords(stored, ids, sizes)
  const { index, ...text } = invertText(table, settings, records, idField, language)
  const weighted = settings.weight ? readWeights(table, settings.weight, settings) : undefined
  const weights = wholeWeights(weighted?.numbers ?? [])
  const postingWeights = weightsOfPostings(index.rows, records.documents, weights)
  const terms = writeTermShards(index, postingWeights, language, sizes)
  const weightShards = writeWeights(weights, records.hashes, sizes)
  const columns = facets.map(path => readColumn(table, path, settings))
  const facetShards = columns.map(({ cells }) => writeFacet(cells, records.hashes, sizes))

  const manifest: Manifest = {
    ...text,
    name: assetName(fileName),
    rows: rows.length,
    hidden: [...rows.keys()].filter(row => isDeleted(rows[row])),
    spec: { searchInFields, dontSearchInFields, matchModes },
    idField,
    stride: records.stride,
    firstTerms: terms.firstTerms,
    facets,
    facetTypes: columns.map(({ type }) => type),
    textFields: textFields(stored, text.fields, settings),
    language: language?.code,
    stopWords: [...(language?.stopWords ?? [])].sort(),
    initials: terms.initials,
    match: settings.match ?? 'all',
    maxWeight: weights.reduce((highest, weight) => Math.max(highest, weight), 0),
  }
  const indexShards = [terms.shards, ...facetShards, weightShards].flat()
  const embedded = new Set(sizeOf(indexShards) <= sizes.embedded ? indexShards : [])
  return {
    assets: writeAssets(
      manifest,
      { ...records, terms: terms.shards, facets: facetShards, weights: weightShards },
      embedded,
    ),
    rows: rows.length,
    terms: terms.termCount,
    recordBytes: sizeOf(records.records) + sizeOf(records.ids),
    warnings: [
      ...table.warnings,
      ...(warning ? [warning] : []),
      ...[...columns, weighted].flatMap(column => column?.warnings ?? []),
    ],
  }
}

/** The root lists these, so a dataset whose keys are data must not fill it with them. */
const MAX_UNSEARCHED_FIELDS = 100

/** The fields that a hit can be highlighted in, or quoted from: all stored text, searched or not. */
function textFields(
  stored: unknown[],
  searched: Field[],
  { store, searchInFields = [] }: DatasetOptions,
): string[] {
  const isStored = (path: string): boolean =>
    path !== KEY_FIELD && (!path || (store?.some(field => isWithin(path, field)) ?? true))
  const searchedPaths = searched.map(({ path }) => path)
  // A field that is null in every row today is no mistake in the program.
  const empty = searchInFields.filter(field => !searchedPaths.some(path => isWithin(path, field)))
  const paths = new Set([...searchedPaths, ...empty].filter(isStored))
  const limit = paths.size + MAX_UNSEARCHED_FIELDS
  const textsOf = textReader({})
  for (const record of stored) {
    for (const [path] of textsOf(record)) if (paths.size < limit) paths.add(path)
  }
  return [...paths].sort()
}

/** Safe in a URL, and without the leading `_` or `.` for which some hosts hide a file. */
function assetName(fileName: string): string {
  const words = parse(fileName).name.match(/[a-z\d]+/gi) ?? ['dataset']
  return words.join('-').slice(0, 40).toLowerCase()
}
