// Works out the next content of the template, the catalogs and their binary forms. It writes nothing.
import type { Diagnostic } from '../../source/diagnostic.ts'
import { mergeMessages, TEMPLATE_FORM_COUNT } from './msgmerge/merge.ts'
import { keyOf, type Message } from '../catalog/message.ts'
import { compileMo } from '../catalog/mo/write.ts'
import { moPaths, type Settings } from '../options.ts'
import {
  hasTranslation,
  isFuzzy,
  liveEntries,
  type Entry,
  type PoFile,
} from '../catalog/po/entry.ts'
import { poToBytes, readPoBytesIfAny } from '../catalog/po/file.ts'
import type { Replacement } from '../catalog/po/save.ts'
import {
  shippingEntries,
  withoutBuildRecords,
  type StoredCatalog,
  type StoredFile,
} from './files.ts'
import { describeLoss, isTooGreat, lossOfCatalog, type Loss } from './guard.ts'
import type { Usage } from './usage.ts'

/** A template or a catalog as it was read, and as it should be. */
export interface Revision<Stored extends StoredFile = StoredFile> {
  stored: Stored
  merged: PoFile
}

/** The bytes that a file has and should have. A binary catalog has no revision of its own. */
export type Output = Replacement & { revision?: Revision }

export interface Merge {
  /** The messages of the template. */
  messages: Message[]
  template: Revision
  catalogs: Revision<StoredCatalog>[]
  outputs: Output[]
  warnings: Diagnostic[]
}

/** `findUsage` is told whether entries may retire. */
export function mergeAll(
  storedTemplate: StoredFile,
  storedCatalogs: StoredCatalog[],
  settings: Settings,
  root: string,
  findUsage: (retire: boolean) => Usage,
): Merge {
  function mergeWith(usage: Usage): Omit<Merge, 'outputs'> {
    const messages = usage.messagesFor(storedTemplate.entries, usage.messages)
    const catalogs = storedCatalogs.map(catalog =>
      mergeCatalog(catalog, usage.messagesFor(catalog.entries, messages)),
    )
    const template = mergeTemplate(storedTemplate, messages)
    return { messages, template, catalogs, warnings: usage.warnings(root) }
  }

  let merge = mergeWith(findUsage(settings.retire !== false))
  const refused = lossesOf(merge).find(loss => isTooGreat(loss, settings))
  if (refused) {
    merge = mergeWith(findUsage(false))
    merge.warnings.push(describeLoss(refused))
  }
  const { template, catalogs } = merge
  const outputs = [...[template, ...catalogs].map(outputOf), ...moOutputs(catalogs, settings, root)]
  return { ...merge, outputs }
}

export function retiredEntries({ stored, merged }: Revision): Entry[] {
  if (merged === stored.file) return []
  const remaining = new Set(liveEntries(merged).map(keyOf))
  return stored.entries.filter(entry => !remaining.has(keyOf(entry)))
}

/** The entries that were obsolete, and whose translations now ship again. */
export function revivedEntries({ stored, merged }: Revision): Entry[] {
  if (merged === stored.file) return []
  const inUse = new Set(stored.entries.map(keyOf))
  return liveEntries(merged).filter(
    entry => !inUse.has(keyOf(entry)) && hasTranslation(entry) && !isFuzzy(entry),
  )
}

/** Where a service owns the catalogs, it retires whatever the template loses. */
function lossesOf({ template, catalogs }: Omit<Merge, 'outputs'>): Loss[] {
  if (catalogs.length === 0) {
    const { path, entries } = template.stored
    return [{ path, noun: 'message', retiring: retiredEntries(template), total: entries.length }]
  }
  return catalogs.map(revision => lossOfCatalog(revision.stored, retiredEntries(revision)))
}

/** The files of catalogs that have not been merged yet. */
export function startCatalogs(stored: StoredCatalog[], settings: Settings, root: string): Output[] {
  const catalogs = stored.map(catalog => ({ stored: catalog, merged: catalog.file }))
  return [...catalogs.map(outputOf), ...moOutputs(catalogs, settings, root)]
}

function mergeTemplate(stored: StoredFile, messages: Message[]): Revision {
  const options = { formCount: TEMPLATE_FORM_COUNT, retire: true, suggest: false }
  const merged = mergeMessages(stored.file, messages, options)
  // A template of version 0.1 keeps its records until it has to change anyway.
  const isUnchanged = merged === stored.file && !stored.hasConflict
  return { stored, merged: isUnchanged ? merged : withoutBuildRecords(merged) }
}

function mergeCatalog(stored: StoredCatalog, messages: Message[]): Revision<StoredCatalog> {
  const options = { formCount: stored.rule.forms.length, retire: true, suggest: true }
  return { stored, merged: mergeMessages(stored.file, messages, options) }
}

function outputOf(revision: Revision): Output {
  const { path, bytes, file, hasConflict } = revision.stored
  // A file that was made up in place of a missing or blank one has no text of its own.
  const isAsRead = revision.merged === file && file.source.text !== '' && !hasConflict
  return { path, before: bytes, after: isAsRead ? bytes! : poToBytes(revision.merged), revision }
}

function moOutputs(
  catalogs: Revision<StoredCatalog>[],
  settings: Settings,
  root: string,
): Output[] {
  return [...moPaths(settings, root)].flatMap(([path, source]) => {
    const revision = catalogs.find(({ stored }) => stored.path === source)
    if (!revision) return []
    const catalog = { ...revision.stored, file: revision.merged }
    return {
      path,
      before: readPoBytesIfAny(path),
      after: compileMo(catalog, shippingEntries(catalog)),
    }
  })
}
