// Reads the template and the catalogs as they are on disk.
import { PrebakeError } from '../../source/diagnostic.ts'
import { createCatalog, withLanguage, type LocaleFile } from '../catalog/catalog.ts'
import { keyOf } from '../catalog/message.ts'
import { templatePath, type Settings } from '../options.ts'
import { isHeader, liveEntries, type Entry, type PoFile } from '../catalog/po/entry.ts'
import { poFromBytes, readPoBytesIfAny } from '../catalog/po/file.ts'
import { createPo, editHeader, findHeader } from '../catalog/po/header.ts'

/** A template or a catalog as it was read. */
export interface StoredFile {
  path: string
  /** Absent where the file does not exist. */
  bytes?: Buffer
  /** What the messages are merged into: a bare header, where the file is to be written anew. */
  file: PoFile
  /** Its entries that are not obsolete. */
  entries: Entry[]
  hasConflict?: boolean
}

export type StoredCatalog = StoredFile & LocaleFile

/** The latest parse of each file, for each plugin instance. */
const parses = new WeakMap<Settings, Map<string, { bytes: Buffer; file: PoFile }>>()

/** Parses a file, unless it has these bytes as it had the last time. Throws where it is broken. */
export function parseOnce(path: string, bytes: Buffer, settings: Settings): PoFile {
  if (!parses.has(settings)) parses.set(settings, new Map())
  const latest = parses.get(settings)!
  if (!latest.get(path)?.bytes.equals(bytes)) {
    latest.set(path, { bytes, file: poFromBytes(path, bytes) })
  }
  return latest.get(path)!.file
}

/** Inlining asks for a catalog once for each module. */
const catalogs = new WeakMap<PoFile, StoredCatalog>()

export function readCatalog(path: string, locale: string, settings: Settings): StoredCatalog {
  const bytes = readPoBytesIfAny(path)
  const parsed = bytes && parseOnce(path, bytes, settings)
  const file = parsed?.source.text.trim() ? parsed : createCatalog(path, locale)
  if (!catalogs.has(file)) {
    catalogs.set(file, { path, bytes, entries: liveEntries(file), ...withLanguage(file, locale) })
  }
  return catalogs.get(file)!
}

/** `<<<<<<<` ours, `|||||||` the common ancestor if git shows it, `=======` theirs, `>>>>>>>`. */
const CONFLICT = /^<{7}.*\r?\n([^]*?)(?:^\|{7}[^]*?)?^={7}\r?\n([^]*?)^>{7}.*(?:\r?\n|$)/gm
const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7})/m

/** The template is generated, so one with a merge conflict is not an error: it is written anew. */
export function readTemplate(settings: Settings, root: string): StoredFile {
  const path = templatePath(settings, root)
  const bytes = readPoBytesIfAny(path)
  try {
    const file = bytes?.length ? parseOnce(path, bytes, settings) : createPo(path)
    return { path, bytes, file, entries: liveEntries(file) }
  } catch (error) {
    if (!CONFLICT_MARKER.test(bytes!.toString('latin1'))) throw error
    return { path, bytes, ...salvage(path, bytes!), hasConflict: true }
  }
}

/** Both sides of a conflict may hold entries that only another app or a back end could give again. */
function salvage(path: string, bytes: Buffer): Pick<StoredFile, 'file' | 'entries'> {
  const sides = ['$1', '$2'].flatMap(side => {
    try {
      const text = bytes.toString('latin1').replace(CONFLICT, side)
      return poFromBytes(path, Buffer.from(text, 'latin1'))
    } catch (error) {
      if (error instanceof PrebakeError) return []
      throw error
    }
  })
  const entries = new Map<string, Entry>()
  for (const entry of sides.flatMap(liveEntries)) {
    const references = [...(entries.get(keyOf(entry))?.references ?? []), ...entry.references]
    entries.set(keyOf(entry), { ...entry, references: [...new Set(references)] })
  }
  const headed = sides.find(findHeader)
  const file = headed ? { ...headed, entries: headed.entries.filter(isHeader) } : createPo(path)
  return { file, entries: [...entries.values()] }
}

/** Version 0.1 listed each build in the template's header comment, with its files indented below. */
const BUILD_RECORD = /^Messages of the (?:client|server) build(?: of .+)?$/

export function hasBuildRecords(template: PoFile): boolean {
  return findHeader(template)?.comments.some(line => BUILD_RECORD.test(line)) ?? false
}

export function withoutBuildRecords(template: PoFile): PoFile {
  if (!hasBuildRecords(template)) return template
  let isInRecord = false
  const comments = findHeader(template)!.comments.filter(line => {
    isInRecord = BUILD_RECORD.test(line) || (isInRecord && line.startsWith('  '))
    return !isInRecord
  })
  return editHeader(template, { comments })
}
