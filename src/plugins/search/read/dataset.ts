import { errorAt } from '../../source/diagnostic.ts'
import type { Source } from '../../source/source.ts'
import { checkRowCount } from '../limits.ts'
import { readCsv } from './csv.ts'
import { tableIn } from './document.ts'
import { formatOf } from './file.ts'
import { duplicateId } from './ids.ts'
import { isJson, keysAsWritten, offsetOf, parseJson, type JsonText } from './json.ts'
import { scanJson } from './scan.ts'
import type { Keys, Place, Table } from './table.ts'
import { outlineAt, outlineYaml, parseYaml, type Outline } from './yaml.ts'

/** Reads the rows of a dataset's file. `records` is the dotted path to them. */
export function readTable(source: Source, records?: string): Table {
  if (!/\S/.test(source.text)) throw emptyFile(source)
  const table = READERS[formatOf(source)](source, records)
  checkRowCount(source, table.rows.length)
  return table
}

const READERS = {
  csv(source: Source, records?: string): Table {
    refuseRecords(source, records, 'in a table each line is a row')
    if (!/[^\s,;]/.test(source.text)) throw emptyFile(source)
    return readCsv(source)
  },
  json(source: Source, records?: string): Table {
    const warnings = scanJson(source)
    const table = (isJsonLines(source) ? readJsonLines : readJson)(source, records)
    return { ...table, warnings: [...warnings, ...table.warnings] }
  },
  yaml: readYaml,
}

function emptyFile(source: Source): Error {
  const hint = 'A dataset without rows is written [], and a table as its header alone.'
  return errorAt(source, 0, 'the file is empty', hint)
}

function refuseRecords(source: Source, records: string | undefined, reason: string): void {
  if (!records) return
  throw errorAt(source, 0, `records is set to "${records}", but ${reason}`, 'Remove the option.')
}

/**
 * The content overrules the extension: database exports are often JSON Lines in a `.json` file, and
 * a `.jsonl` file may turn out to be one array.
 */
function isJsonLines({ path, text }: Source): boolean {
  if (/\.(jsonl|ndjson)$/i.test(path)) return !(/^\s*\[/.test(text) && isJson(text))
  const firstLine = /^\s*(\{[^\r\n]*)[\r\n]\s*\{/.exec(text)?.[1]
  return firstLine !== undefined && isJson(firstLine)
}

function readJsonLines(source: Source, records?: string): Table {
  refuseRecords(source, records, 'in JSON Lines each line is a row')
  const lines: JsonText[] = []
  // Files that were joined end to end may each have brought a byte-order mark.
  for (const { 0: line, index } of source.text.matchAll(/\S[^\r\n]*/g)) {
    checkRowCount(source, lines.push({ source, start: index, end: index + line.length }))
  }
  return {
    rows: lines.map(parseJson),
    warnings: [],
    placeOf: (row, within = []) => ({ source, offset: offsetOf(lines[row], within) }),
  }
}

function readJson(source: Source, records?: string): Table {
  const json = { source, start: 0, end: source.text.length }
  const placeOf = (keys: Keys): Place => ({ source, offset: offsetOf(json, keys) })

  function keysAt(keys: string[]): string[] {
    const places = new Map<string, Place>()
    for (const { key, offset } of keysAsWritten(json, keys)) {
      const first = places.get(key)
      if (first) throw duplicateId(key, { source, offset }, first)
      places.set(key, { source, offset })
    }
    return [...places.keys()]
  }

  return tableIn({ value: parseJson(json), placeOf, keysAt }, records)
}

/** Of several documents, each is a row. */
function readYaml(source: Source, records?: string): Table {
  const yaml = { source, start: 0, end: source.text.length }
  const documents = parseYaml(yaml)
  let outline: Outline | undefined
  const find = (keys: Keys): Outline => outlineAt((outline ??= outlineYaml(yaml)), keys)
  const placeIn = (document: number, keys: Keys = []): Place => ({
    source,
    offset: find([document, ...keys]).offset,
  })

  // A line of dashes at the end of a file opens a document with nothing in it.
  const filled = [...documents.keys()].filter(index => documents[index] !== null)
  if (filled.length === 0) throw emptyFile(source)
  if (filled.length > 1) {
    refuseRecords(source, records, 'each of the YAML documents is a row')
    const rows = filled.map(index => documents[index])
    return { rows, warnings: [], placeOf: (row, within) => placeIn(filled[row], within) }
  }
  const [only] = filled
  const keysAt = (keys: string[]): string[] => [...find([only, ...keys]).members.keys()]
  return tableIn({ value: documents[only], placeOf: keys => placeIn(only, keys), keysAt }, records)
}
