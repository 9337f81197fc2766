// Decides which messages are in use. A build sees only a part of a project: one mode, one app, the
// pages visited so far. So before an entry loses anything, its message is looked for further:
//
//     the build's own files → the files that entries refer to → all the files of the project
//
// and an entry stays as it is wherever a file that we cannot read may be using it.
import type { Diagnostic } from '../../source/diagnostic.ts'
import { relativePath } from '../../source/paths.ts'
import { collectMessages } from '../extract/collect.ts'
import { kindOf } from '../extract/extract.ts'
import type { FileResult } from '../extract/files.ts'
import { keyOf, type Message } from '../message.ts'
import type { Settings } from '../options.ts'
import type { Entry } from '../po/entry.ts'
import { parseReference } from '../po/references.ts'
import type { Sources } from './sources.ts'

export interface Usage {
  /** The messages that were extracted, in the order of their files. */
  messages: Message[]
  /** What an entry must keep although extraction did not find it, joined with what it did find. */
  keep(entry: Entry): Message | undefined
  warnings: Diagnostic[]
}

export interface UsageInput {
  /** The build's own files. Only their messages may be new to the catalogs. */
  files: string[]
  templateEntries: Entry[]
  catalogEntries: Entry[]
  sources: Sources
  settings: Settings
  /** The folder that references are written from. Default: the project. */
  referenceBase?: string
  /** The folder in which the last search is made. Default: the project. */
  searchFolder?: string
}

/**
 * The usage under a dev server, which only adds. References move with nearly every edit, and a
 * half-typed plural would make a finished translation fuzzy.
 */
export function findAdditions(input: UsageInput): Usage {
  const own = input.sources.extract(input.files)
  const { messages, warnings } = collect(own, () => true, input)
  return { messages, keep: entry => entry, warnings: [...warningsOf(own), ...warnings] }
}

export function findUsage(input: UsageInput): Usage {
  const { files, templateEntries, catalogEntries, sources, settings } = input
  const entries = [...templateEntries, ...catalogEntries]
  const own = sources.extract(files)
  const known = new Set(entries.map(keyOf))
  for (const { occurrences } of own.values()) for (const each of occurrences) known.add(keyOf(each))

  const read = (more: string[]): Evidence => {
    const results = new Map([...sources.extract(more), ...own])
    return new Evidence(results, key => known.has(key), input)
  }
  const references = new Set(entries.flatMap(entry => entry.references))
  const referenced = [...new Set([...references].flatMap(each => sources.fileOf(each) ?? []))]
  let evidence = read(referenced)

  const usedElsewhere = new Set(
    templateEntries.filter(entry => evidence.unreadReferences(entry).length > 0).map(keyOf),
  )
  const doubtful = new Set(
    entries
      .filter(entry => evidence.wouldLoseSomething(entry) && !usedElsewhere.has(keyOf(entry)))
      .map(keyOf),
  )
  if (doubtful.size > 0) {
    const folder = input.searchFolder ?? sources.project
    evidence = read([...referenced, ...sources.search(folder, key => doubtful.has(key))])
  }

  return {
    messages: evidence.messages,
    keep: entry => evidence.keep(entry, settings.retire),
    warnings: [...warningsOf(own), ...evidence.warnings],
  }
}

/** A page with the tags of a server's template language is not one whose messages we can read. */
const SERVER_TEMPLATE = /\{[{%]|<[%?]/

/** What a set of files says about the entries of a catalog. */
class Evidence {
  readonly messages: Message[]
  readonly warnings: Diagnostic[]
  readonly #input: UsageInput
  readonly #results: Map<string, FileResult>
  readonly #found: Map<string, Message>
  readonly #unparsed: string[]
  readonly #words = new Map<string, string>()

  constructor(
    results: Map<string, FileResult>,
    isKnown: (key: string) => boolean,
    input: UsageInput,
  ) {
    ;({ messages: this.messages, warnings: this.warnings } = collect(results, isKnown, input))
    this.#input = input
    this.#results = results
    this.#found = new Map(this.messages.map(message => [keyOf(message), message]))
    this.#unparsed = [...results].filter(([, { whole }]) => !whole).map(([file]) => file)
  }

  /** Whether a merge with these files alone would retire an entry, or take its plural or a comment. */
  wouldLoseSomething(entry: Entry): boolean {
    const found = this.#found.get(keyOf(entry))
    const isCovered = found
      ? (entry.plural ?? found.plural) === found.plural &&
        entry.notes.every(note => found.notes.includes(note))
      : !entry.obsolete && !this.#input.settings.retire
    return !isCovered && this.unreadReferences(entry).length === 0
  }

  /** An entry's references to files in which we could not have found its message. */
  unreadReferences(entry: Entry): string[] {
    const found = this.#found.get(keyOf(entry))
    const { sources } = this.#input
    return entry.references.filter(reference => {
      if (found?.references.includes(reference)) return false
      const file = sources.fileOf(reference)
      const result = file === undefined ? undefined : this.#results.get(file)
      if (!result) return kindOf(parseReference(reference).path) === undefined
      if (found && result.occurrences.some(each => keyOf(each) === keyOf(entry))) return false
      if (!result.whole) return true
      const isPage = kindOf(file!) === 'html'
      return isPage && SERVER_TEMPLATE.test(sources.text(file!)) && this.#hasWords(file!, entry)
    })
  }

  keep(entry: Entry, mayRetire: boolean): Message | undefined {
    const found = this.#found.get(keyOf(entry))
    const unread = this.unreadReferences(entry)
    if (unread.length === 0) {
      if (found) return undefined
      const stays = !mayRetire || this.#unparsed.some(file => this.#hasWords(file, entry))
      return stays ? entry : undefined
    }
    const fresh = found?.references ?? []
    const lasting = entry.references.filter(each => unread.includes(each) || fresh.includes(each))
    // There is no telling which file a plural or a comment came from, so they all stay.
    return {
      ...entry,
      plural: entry.plural ?? found?.plural,
      notes: [...entry.notes, ...(found?.notes.filter(note => !entry.notes.includes(note)) ?? [])],
      references: [...lasting, ...fresh.filter(each => !lasting.includes(each))],
    }
  }

  /** Whether a file has the words of a message in a row, however they are quoted, escaped or wrapped. */
  #hasWords(file: string, { id }: Entry): boolean {
    let words = this.#words.get(file)
    if (words === undefined) {
      words = wordsOf(this.#input.sources.text(file).replace(/\\[nrt]/g, ' '))
      this.#words.set(file, words)
    }
    return words.includes(wordsOf(id))
  }
}

function wordsOf(text: string): string {
  return ` ${text} `.replace(/[^\p{L}\p{N}]+/gu, ' ')
}

function collect(
  results: Map<string, FileResult>,
  isWanted: (key: string) => boolean,
  { sources, settings, referenceBase = sources.project }: UsageInput,
): { messages: Message[]; warnings: Diagnostic[] } {
  const warnings: Diagnostic[] = []
  const occurrences = [...results.values()].flatMap(result => result.occurrences)
  const messages = collectMessages(
    occurrences.filter(occurrence => isWanted(keyOf(occurrence))),
    {
      references: settings.references,
      nameOf: file => relativePath(referenceBase, file),
      warn: warning => warnings.push(warning),
    },
  )
  return { messages, warnings }
}

/** The bundler has accepted these files, perhaps through a plugin, so the build need not fail. */
function warningsOf(results: Map<string, FileResult>): Diagnostic[] {
  return [...results.values()].flatMap(({ error, warnings }) => {
    if (!error) return warnings
    const message = `the messages of this file are not extracted: ${error.diagnostic.message}`
    return { ...error.diagnostic, message }
  })
}

/**
 * The messages that a file should hold: those of `wanted`, and those of its own entries that must
 * be kept. The template wants what was extracted, and a catalog wants what the template holds.
 */
export function messagesFor(entries: Entry[], wanted: Message[], usage: Usage): Message[] {
  const messages = new Map(wanted.map(message => [keyOf(message), message]))
  for (const entry of entries) {
    const kept = usage.keep(entry)
    if (kept) messages.set(keyOf(entry), kept)
  }
  return [...messages.values()]
}
