// Reads the template and the catalogs as they are on disk.
import { PrebakeError } from '../../source/diagnostic.ts'
import { isSameFile } from '../../source/paths.ts'
import { createCatalog, withLanguage, type LocaleFile } from '../catalog/catalog.ts'
import { keyOf } from '../catalog/message.ts'
import { isMoPath, moToPo } from '../catalog/mo/read.ts'
import {
  hasTranslation,
  isFuzzy,
  isHeader,
  liveEntries,
  type Entry,
  type PoFile,
} from '../catalog/po/entry.ts'
import { poFromBytes, readPoBytes, readPoBytesIfAny } from '../catalog/po/file.ts'
import { createPo, editHeader, findHeader } from '../catalog/po/header.ts'
import { isPseudoLocale, pseudoEntry } from '../catalog/pseudo.ts'
import { catalogPaths, moPaths, templatePath, type Settings } from '../options.ts'
import { indexEntries } from './msgmerge/merge.ts'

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

export interface StoredCatalog extends StoredFile, LocaleFile {
  /** Its finished translations by key, the obsolete ones too. */
  finished: Map<string, Entry>
}

/** Reads a file each time that it is asked for, and parses it again only where its bytes differ. */
export class CatalogFiles {
  readonly #settings: Settings
  /** By path and locale. */
  readonly #catalogs = new Map<string, StoredCatalog>()
  #template: StoredFile | undefined

  constructor(settings: Settings) {
    this.#settings = settings
  }

  template(root: string): StoredFile {
    const path = templatePath(this.#settings, root)
    const bytes = readPoBytesIfAny(path)
    if (!isCurrent(this.#template, path, bytes)) this.#template = parseTemplate(path, bytes)
    return this.#template!
  }

  /** A locale's catalog. One that is missing or blank is taken for a new one. */
  catalog(path: string, locale: string): StoredCatalog {
    const bytes = readPoBytesIfAny(path)
    return this.#parsed(path, bytes, locale, () => {
      const parsed = bytes && parseCatalog(path, bytes)
      const file = parsed?.source.text.trim() ? parsed : createCatalog(path, locale)
      const listedAs = this.#settings.locales.includes(locale) ? locale : undefined
      return { ...withLanguage(file, locale), listedAs }
    })
  }

  /** The catalogs of the `locales` option, which builds merge. */
  listed(root: string): StoredCatalog[] {
    return Array.from(catalogPaths(this.#settings, root), each => this.catalog(...each))
  }

  /** The catalog behind an import. A binary one that the build writes stands for its `.po` file. */
  imported(path: string, root: string): StoredCatalog {
    const locales = catalogPaths(this.#settings, root)
    const isImported = (named: string): boolean => isSameFile(named, path)
    const listed =
      [...locales.keys()].find(isImported) ??
      [...moPaths(this.#settings, root)].find(([mo]) => isImported(mo))?.[1]
    if (listed) return this.catalog(listed, locales.get(listed)!)
    const bytes = readPoBytes(path)
    return this.#parsed(path, bytes, '', () => withLanguage(parseCatalog(path, bytes)))
  }

  #parsed(
    path: string,
    bytes: Buffer | undefined,
    locale: string,
    parse: () => LocaleFile,
  ): StoredCatalog {
    const key = `${locale}\0${path}`
    if (!isCurrent(this.#catalogs.get(key), path, bytes)) {
      const catalog = parse()
      const entries = liveEntries(catalog.file)
      const finished = finishedEntries(catalog.file.entries)
      this.#catalogs.set(key, { ...catalog, path, bytes, entries, finished })
    }
    return this.#catalogs.get(key)!
  }
}

/** The entries of a catalog that ship as it stands. */
export function shippingEntries({ file, locale }: LocaleFile): Entry[] {
  const entries = liveEntries(file)
  return isPseudoLocale(locale) ? entries.map(pseudoEntry) : [...finishedEntries(entries).values()]
}

function finishedEntries(entries: Entry[]): Map<string, Entry> {
  const byKey = indexEntries(entries)
  for (const [key, entry] of byKey) if (!hasTranslation(entry) || isFuzzy(entry)) byKey.delete(key)
  return byKey
}

function isCurrent(stored: StoredFile | undefined, path: string, bytes?: Buffer): boolean {
  if (stored?.path !== path) return false
  return stored.bytes && bytes ? stored.bytes.equals(bytes) : stored.bytes === bytes
}

function parseCatalog(path: string, bytes: Buffer): PoFile {
  return isMoPath(path) ? moToPo(path, bytes) : poFromBytes(path, bytes)
}

/** `<<<<<<<` ours, `|||||||` the common ancestor if git shows it, `=======` theirs, `>>>>>>>`. */
const CONFLICT = /^<{7}.*\r?\n([^]*?)(?:^\|{7}[^]*?)?^={7}\r?\n([^]*?)^>{7}.*(?:\r?\n|$)/gm
const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7})/m

/** The template is generated, so one with a merge conflict is not an error: it is written anew. */
function parseTemplate(path: string, bytes: Buffer | undefined): StoredFile {
  try {
    const file = bytes?.length ? poFromBytes(path, bytes) : createPo(path)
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

function hasBuildRecords(template: PoFile): boolean {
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
