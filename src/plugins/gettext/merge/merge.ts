// Works out the next content of the template, the catalogs and their binary forms. It writes nothing.
import type { Diagnostic } from '../../source/diagnostic.ts'
import { mergeMessages, TEMPLATE_FORM_COUNT } from './msgmerge/merge.ts'
import type { Message } from '../catalog/message.ts'
import { compileMo } from '../catalog/mo.ts'
import { moPaths, type Settings } from '../options.ts'
import type { PoFile } from '../catalog/po/entry.ts'
import { poToBytes, readPoBytesIfAny } from '../catalog/po/file.ts'
import type { Replacement } from '../catalog/po/save.ts'
import {
  hasBuildRecords,
  shippingEntries,
  withoutBuildRecords,
  type StoredCatalog,
  type StoredFile,
} from './files.ts'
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

export function mergeAll(
  stored: StoredFile,
  storedCatalogs: StoredCatalog[],
  settings: Settings,
  root: string,
  findUsage: (referenceBase?: string) => Usage,
): Merge {
  // Version 0.1 wrote references from the root. Its template stays as it is until a message changes.
  const asReleased = hasBuildRecords(stored.file)
    ? mergeTemplate(stored, findUsage(root))
    : undefined
  const isCurrent = asReleased?.merged === stored.file && !stored.hasConflict
  const { usage, messages, merged } = isCurrent ? asReleased : mergeTemplate(stored, findUsage())
  const isUnchanged = merged === stored.file && !stored.hasConflict
  const template = { stored, merged: isUnchanged ? merged : withoutBuildRecords(merged) }

  const catalogs = storedCatalogs.map(catalog => {
    const options = { formCount: catalog.rule.forms.length, retire: true, suggest: true }
    const wanted = usage.messagesFor(catalog.entries, messages)
    return { stored: catalog, merged: mergeMessages(catalog.file, wanted, options) }
  })
  const outputs = [...[template, ...catalogs].map(outputOf), ...moOutputs(catalogs, settings, root)]
  return { messages, template, catalogs, outputs, warnings: usage.warnings() }
}

/** The files of catalogs that have not been merged yet. */
export function startCatalogs(stored: StoredCatalog[], settings: Settings, root: string): Output[] {
  const catalogs = stored.map(catalog => ({ stored: catalog, merged: catalog.file }))
  return [...catalogs.map(outputOf), ...moOutputs(catalogs, settings, root)]
}

function mergeTemplate(
  { file, entries }: StoredFile,
  usage: Usage,
): { usage: Usage; messages: Message[]; merged: PoFile } {
  const messages = usage.messagesFor(entries, usage.messages)
  const options = { formCount: TEMPLATE_FORM_COUNT, retire: true, suggest: false }
  return { usage, messages, merged: mergeMessages(file, messages, options) }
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
