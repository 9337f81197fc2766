// Decides which messages are in use. A build sees only a part of a project: one mode, one app, the
// pages visited so far. So before an entry loses anything, its message is looked for further:
//
//     the build's own files → the files that entries refer to → all the files of the project
//
// evidence.ts decides what those files say of each entry.
import type { Diagnostic } from '../../source/diagnostic.ts'
import type { FileResult } from '../extract/files.ts'
import { markupKeyOf } from '../extract/spelling.ts'
import { keyOf, type Message } from '../catalog/message.ts'
import type { Entry } from '../catalog/po/entry.ts'
import { Evidence } from './evidence.ts'
import type { Sources } from './sources.ts'
import { describeUnreadUses, describeVariableCalls } from './unread.ts'

export interface Usage {
  /** The messages that were extracted, in the order of their files. */
  messages: Message[]
  /**
   * The messages that a file with these entries should hold: the wanted ones, and those of its own
   * that must stay. The template wants what was extracted, and a catalog what the template holds.
   */
  messagesFor(entries: Entry[], wanted: Message[]): Message[]
  /** They cover the entries that `messagesFor` has been given. */
  warnings(root: string): Diagnostic[]
}

export interface UsageInput {
  /** The build's own files. Only their messages may be new to the catalogs. */
  files: string[]
  templateEntries: Entry[]
  catalogEntries: Entry[]
  /** They count only where the build's own files bring their messages back. */
  obsoleteEntries?: Entry[]
  sources: Sources
  /** Whether entries may retire at all. */
  retire: boolean
  /** The folder in which the last search is made. Default: the project. */
  searchFolder?: string
}

export function findUsage(input: UsageInput): Usage {
  const { templateEntries, sources, retire } = input
  const own = extractOwn(input)
  const ownMessages = sources.collect(own).byKey
  const returning = input.obsoleteEntries?.filter(entry => ownMessages.has(keyOf(entry))) ?? []
  const entries = [...templateEntries, ...input.catalogEntries, ...returning]
  const examine = (more: string[]): Evidence =>
    new Evidence(new Map([...sources.extract(more), ...own]), { sources, own, retire })

  const references = new Set(entries.flatMap(entry => entry.references))
  const referenced = [...new Set([...references].flatMap(each => sources.fileOf(each) ?? []))]
  let evidence = examine(referenced)

  const heldByTemplate = keysOf(templateEntries.filter(entry => evidence.isUsedUnseen(entry)))
  const atRisk = keysOf(
    entries.filter(entry => evidence.isAtRisk(entry) && !heldByTemplate.has(keyOf(entry))),
  )
  if (atRisk.size > 0) {
    const holders = sources.search(input.searchFolder ?? sources.references.project, key =>
      atRisk.has(key),
    )
    evidence = examine([...referenced, ...holders])
  }

  // Files beyond the build's own keep entries in use, but bring no new message in.
  const known = keysOf(entries)
  for (const key of ownMessages.keys()) known.add(key)
  const found = evidence.messages.filter(message => known.has(keyOf(message)))
  const messages =
    sources.settings.references === 'none' ? agreedOn(found, entries, ownMessages) : found
  return usageOf(evidence, messages, own, sources, entry => evidence.keep(entry))
}

function extractOwn({ files, sources }: UsageInput): Map<string, FileResult> {
  return sources.extract(files.filter(file => !sources.isExcluded(file)))
}

/**
 * Without references, two builds may not read the same files for a message. They still agree if a
 * file beyond a build's own can only keep a comment or a plural in an entry, and never add one.
 */
function agreedOn(messages: Message[], entries: Entry[], own: Map<string, Message>): Message[] {
  const entryByKey = new Map(entries.toReversed().map(entry => [keyOf(entry), entry]))
  return messages.map(message => {
    const entry = entryByKey.get(keyOf(message))
    if (!entry) return message
    const { notes: ownNotes = [], plural: ownPlural } = own.get(keyOf(message)) ?? {}
    const allowed = message.notes.filter(
      note => entry.notes.includes(note) || ownNotes.includes(note),
    )
    const isSameSet =
      allowed.every(note => entry.notes.includes(note)) &&
      entry.notes.every(note => allowed.includes(note))
    const notes = isSameSet ? entry.notes : allowed
    const hasPlural = (entry.plural ?? ownPlural) !== undefined
    return { ...message, notes, plural: hasPlural ? message.plural : undefined }
  })
}

/**
 * The usage under a dev server, which only adds. References move with nearly every edit, and a
 * half-typed plural would make a finished translation fuzzy.
 */
export function findAdditions(input: UsageInput): Usage {
  const { sources } = input
  const own = extractOwn(input)
  const evidence = new Evidence(own, { sources, own, retire: false })
  return usageOf(evidence, evidence.messages, own, sources, entry => entry)
}

/** `keep` gives what an entry must stay as, or nothing where it may follow the sources. */
function usageOf(
  evidence: Evidence,
  extracted: Message[],
  own: Map<string, FileResult>,
  sources: Sources,
  keep: (entry: Entry) => Message | undefined,
): Usage {
  return {
    messages: extracted,
    warnings: root => [
      ...warningsOf([...own.values()], root),
      ...evidence.warnings,
      ...describeUnreadUses(evidence.unreadUses, sources, root),
    ],
    messagesFor(entries, wanted) {
      // A file that has an element's message in one spelling does not get it in a second.
      const keys = new Set(entries.map(keyOf))
      const elements = new Set(entries.map(entry => evidence.elementKeyOf(entry)))
      const messages = new Map<string, Message>()
      for (const message of wanted) {
        const element = keys.has(keyOf(message)) ? undefined : evidence.elementKeyOf(message)
        if (element === undefined || !elements.has(element)) messages.set(keyOf(message), message)
      }
      for (const entry of entries) {
        const kept = keep(entry)
        if (kept) messages.set(keyOf(entry), kept)
      }
      return [...messages.values()]
    },
  }
}

/** The keys under which the sources may hold the messages of these entries. */
function keysOf(entries: Entry[]): Set<string> {
  const keys = new Set<string>()
  for (const entry of entries) {
    if (!keys.has(keyOf(entry))) keys.add(keyOf(entry)).add(markupKeyOf(entry))
  }
  return keys
}

function warningsOf(results: FileResult[], root: string): Diagnostic[] {
  const ofEachFile = results.flatMap(({ error, warnings }) => {
    if (!error) return warnings
    // The bundler has accepted this file, perhaps through a plugin, so the build need not fail.
    const message = `the messages of this file are not extracted: ${error.diagnostic.message}`
    return { ...error.diagnostic, message }
  })
  const calls = results.flatMap(({ variableCalls }) => variableCalls)
  const hint = 'To pass over vendored code, list it in gettext.exclude.'
  return [...ofEachFile, ...describeVariableCalls(calls, root, hint)]
}
