import { errorAt, PrebakeError, type Warn } from '../../source/diagnostic.ts'
import { isRecord, nearest } from '../../source/options.ts'
import type { Source } from '../../source/source.ts'
import { MAX_ROWS } from '../limits.ts'
import { guessRecords } from './guess.ts'
import { duplicateId } from './ids.ts'
import { keysAsWritten, offsetOf, parseJson, type JsonText } from './json.ts'
import { scanJson } from './scan.ts'
import type { Keys, Table } from './table.ts'

type Rows = Pick<Table, 'rows' | 'keys'> & { offsetOf(row: number, within?: Keys): number }

/** Reads JSON or JSON Lines. `records` is the dotted path to the rows. */
export function readTable(source: Source, records?: string): Table {
  if (!/\S/.test(source.text)) {
    throw errorAt(source, 0, 'the file is empty', 'A dataset without rows is written [].')
  }
  if (/\.[ct]sv$/i.test(source.path)) {
    const message = 'a dataset must be JSON or JSON Lines'
    throw new PrebakeError({ path: source.path, message, hint: 'Convert the table to JSON.' })
  }
  const warnings = scanJson(source)
  const found = isJsonLines(source)
    ? readLines(source, records)
    : readDocument(source, records, warning => warnings.push(warning))
  if (found.rows.length > MAX_ROWS) {
    const message = `the file is over the limit of ${MAX_ROWS.toLocaleString('en')} rows`
    throw new PrebakeError({ path: source.path, message })
  }
  const { rows, keys } = found
  return {
    rows,
    keys,
    warnings,
    placeOf: (row, within) => ({ source, offset: found.offsetOf(row, within) }),
  }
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

function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

function readLines(source: Source, records?: string): Rows {
  if (records) {
    const message = `records is set to "${records}", but in JSON Lines each line is a row`
    throw errorAt(source, 0, message, 'Remove the option.')
  }
  const lines: JsonText[] = []
  // Files that were joined end to end may each have brought a byte-order mark.
  for (const { 0: line, index } of source.text.matchAll(/\S[^\r\n]*/g)) {
    lines.push({ source, start: index, end: index + line.length })
    if (lines.length > MAX_ROWS) break
  }
  return {
    rows: lines.map(parseJson),
    offsetOf: (row, within = []) => offsetOf(lines[row], within),
  }
}

function readDocument(source: Source, records: string | undefined, warn: Warn): Rows {
  const json = { source, start: 0, end: source.text.length }
  const document = parseJson(json)
  const [path, holder] = descend(json, document, records ?? guessRecords(source, document, warn))

  if (Array.isArray(holder)) {
    return {
      rows: holder,
      offsetOf: (row, within = []) => offsetOf(json, [...path, row, ...within]),
    }
  }
  if (!isRecord(holder)) {
    const message = 'the rows must be an array, or an object keyed by id'
    throw errorAt(source, offsetOf(json, path), message)
  }
  const keys = distinctKeys(json, path)
  return {
    keys,
    rows: keys.map(key => holder[key]),
    offsetOf: (row, within = []) => offsetOf(json, [...path, keys[row], ...within]),
  }
}

/** Follows a dotted path, and gives its keys with the value that they lead to. */
function descend(json: JsonText, document: unknown, records: string): [string[], unknown] {
  const isOneKey = isRecord(document) && Object.hasOwn(document, records)
  const path = records === '' ? [] : isOneKey ? [records] : records.split('.')
  let value = document
  for (const [depth, key] of path.entries()) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) {
      const guess = isRecord(value) ? nearest(key, Object.keys(value)) : undefined
      const message = `records is set to "${records}", but there is no "${key}" here`
      const offset = offsetOf(json, path.slice(0, depth))
      throw errorAt(json.source, offset, message, guess && `Did you mean "${guess}"?`)
    }
    value = (value as Record<string, unknown>)[key]
  }
  return [path, value]
}

function distinctKeys(json: JsonText, path: string[]): string[] {
  const offsets = new Map<string, number>()
  for (const { key, offset } of keysAsWritten(json, path)) {
    const first = offsets.get(key)
    if (first !== undefined)
      throw duplicateId(
        key,
        { source: json.source, offset },
        { source: json.source, offset: first },
      )
    offsets.set(key, offset)
  }
  return [...offsets.keys()]
}
