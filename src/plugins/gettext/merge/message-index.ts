// Which messages each file of a project holds. The index is kept in the cache folder, so that an
// unchanged file costs one `stat`. It describes files and not builds, and is safe to delete.
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { statsOf } from '../../source/paths.ts'
import { version } from '../../source/version.ts'
import { writeAtomically } from '../../source/write.ts'
import type { FileResult } from '../extract/files.ts'
import type { Keywords } from '../extract/keywords.ts'
import { keyOf } from '../catalog/message.ts'
import { listSources } from './listing.ts'

/**
 * A file that holds messages. `keys` is null where its own text does not tell which: where it
 * cannot be parsed, or is a component with a block in another file.
 */
export interface IndexedFile {
  path: string
  keys: string[] | null
  isIgnored(file: string): boolean
}

/** What is cached of one folder. The first two lists run in step. */
interface FolderRecord {
  names: string[]
  stamps: number[]
  /** Only the files that hold messages, by name. */
  keys: Record<string, IndexedFile['keys']>
}

export interface IndexOptions {
  outputDirs: string[]
  cacheDir: string
  keywords: Keywords
  extract(file: string): FileResult
}

/** Some file systems round times to two seconds, so a younger file may change and keep its stamp. */
const SETTLED_AFTER_MS = 2000

/** The stamp of a file that must be read again. */
const UNSETTLED = 0

/** The files below `top` that hold messages. Only those that have changed are read. */
export function indexMessages(top: string, options: IndexOptions): IndexedFile[] {
  const cacheFile = cachePath(top, options)
  const cached = readCache(cacheFile)
  const records: Record<string, FolderRecord> = {}
  const files: IndexedFile[] = []
  let hasChanged = false
  for (const { folder, names, isIgnored } of listSources(top, options.outputDirs)) {
    const record = refresh(cached[folder], folder, names, options)
    hasChanged ||= record !== cached[folder]
    records[folder] = record
    for (const [name, keys] of Object.entries(record.keys)) {
      files.push({ path: folder + path.sep + name, keys, isIgnored })
    }
  }
  if (hasChanged) writeCache(cacheFile, records)
  return files
}

/** Returns the very same record where no file of the folder has changed. */
function refresh(
  record: FolderRecord | undefined,
  folder: string,
  names: string[],
  { extract }: IndexOptions,
): FolderRecord {
  const settled = Date.now() - SETTLED_AFTER_MS
  const stamps = names.map(name => stampOf(folder + path.sep + name, settled))
  const isCurrent = (index: number, place: number): boolean =>
    record?.names[place] === names[index] &&
    record.stamps[place] === stamps[index] &&
    stamps[index] !== UNSETTLED
  if (record?.names.length === names.length && names.every((_, at) => isCurrent(at, at))) {
    return record
  }

  const places = new Map(record?.names.map((name, place) => [name, place]))
  const keys: FolderRecord['keys'] = {}
  names.forEach((name, index) => {
    const held = isCurrent(index, places.get(name) ?? -1)
      ? record!.keys[name]
      : keysOf(extract(folder + path.sep + name))
    if (held !== undefined) keys[name] = held
  })
  return { names, stamps, keys }
}

function keysOf({ whole, occurrences, externals }: FileResult): IndexedFile['keys'] | undefined {
  if (!whole || externals.length > 0) return null
  return occurrences.length > 0 ? [...new Set(occurrences.map(keyOf))] : undefined
}

/** A number that changes with a file. Unlike its `mtime`, no program can set its `ctime` back. */
function stampOf(file: string, settled: number): number {
  const stats = statsOf(file)
  return stats && stats.ctimeMs < settled ? stats.ctimeMs + stats.mtimeMs + stats.size : UNSETTLED
}

function cachePath(top: string, { cacheDir, keywords }: IndexOptions): string {
  const spellOut = (_: string, value: unknown): unknown =>
    value instanceof Map || value instanceof Set ? [...value] : value
  const key = JSON.stringify([version, top, keywords], spellOut)
  const hash = createHash('sha256').update(key).digest('hex').slice(0, 16)
  return path.join(cacheDir, `messages-${hash}.json`)
}

function readCache(file: string): Record<string, FolderRecord | undefined> {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) ?? {}
  } catch {
    return {}
  }
}

function writeCache(file: string, records: Record<string, FolderRecord>): void {
  try {
    writeAtomically(file, Buffer.from(JSON.stringify(records)))
  } catch {
    // Where the cache folder is read-only, the next build reads the files again.
  }
}
