// The rule for retiring: an entry stays while a file that it refers to has its text, in a string or
// in markup. A file that we cannot look into is taken to have it.
import type { Diagnostic } from '../../source/diagnostic.ts'
import { keyOf, type Message, type MessageKey } from '../catalog/message.ts'
import { hasTranslation, type Entry } from '../catalog/po/entry.ts'
import { parseReference } from '../catalog/po/references.ts'
import type { FileResult } from '../extract/files.ts'
import { markupKeyOf } from '../extract/spelling.ts'
import type { Collection, Sources } from './sources.ts'

/** A place that has the text of an entry, which extraction did not find there. */
export interface UnreadUse {
  message: MessageKey
  file: string
  offset: number
}

export interface EvidenceOptions {
  sources: Sources
  /** The build's own files. */
  own: ReadonlyMap<string, FileResult>
  /** Whether entries may retire at all. */
  retire: boolean
}

/** What a set of source files says about the entries of a catalog. */
export class Evidence {
  /** All the messages that the files hold. */
  readonly messages: Message[]
  readonly warnings: Diagnostic[]
  readonly #results: Map<string, FileResult>
  readonly #options: EvidenceOptions
  readonly #found: Collection['byKey']
  readonly #elements: Collection['elements']
  readonly #unparsedFiles: string[]
  readonly #unreadUses = new Map<string, UnreadUse>()

  constructor(results: Map<string, FileResult>, options: EvidenceOptions) {
    const { byKey, elements, warnings } = options.sources.collect(results)
    this.messages = [...byKey.values()]
    this.warnings = warnings
    this.#results = results
    this.#options = options
    this.#found = byKey
    this.#elements = elements
    this.#unparsedFiles = [...results].filter(([, { whole }]) => !whole).map(([file]) => file)
  }

  /** For each message that only its text in one of the build's own files has kept so far, one place. */
  get unreadUses(): UnreadUse[] {
    return [...this.#unreadUses.values()]
  }

  /** Whether a merge with these files alone would retire an entry, or take its plural or a comment. */
  isAtRisk(entry: Entry): boolean {
    const found = this.#find(entry)
    const isCovered = found
      ? (entry.plural ?? found.plural) === found.plural &&
        entry.notes.every(note => found.notes.includes(note))
      : !entry.obsolete && !this.#options.retire
    return !isCovered && !this.isUsedUnseen(entry)
  }

  /** Whether an entry refers to a file that may use it in a way that extraction does not see. */
  isUsedUnseen(entry: Entry): boolean {
    return entry.references.some(reference => this.#mayHide(reference, entry))
  }

  /** What an entry must stay as, or nothing where it simply follows the extracted messages. */
  keep(entry: Entry): Message | undefined {
    const { retire } = this.#options
    const found = this.#find(entry)
    const unseen = entry.references.filter(reference => this.#mayHide(reference, entry))
    if (unseen.length > 0) return joined(entry, unseen, found, this.#pluralOf(entry, unseen))
    if (found) {
      // Where nothing retires, neither do plural forms, which a back end may be using.
      const plural = found.plural ?? (retire ? undefined : entry.plural)
      const isAsFound = found.id === entry.id && found.plural === plural
      return isAsFound ? undefined : { ...found, id: entry.id, plural }
    }
    return !retire || this.#otherFiles(entry).some(file => this.#hasText(file, entry))
      ? entry
      : undefined
  }

  /** The files that an entry would refer to, if its references could be complete and current. */
  #otherFiles(entry: Entry): string[] {
    const { sources, own } = this.#options
    return [
      ...this.#unparsedFiles,
      ...(entry.references.length === 0 ? own.keys() : []),
      // Another tool may bring one catalog up to date long before the rest.
      ...sources.filesReferredToFor(entry),
    ]
  }

  /** The key of the message that only elements have, and of which this is one spelling. */
  elementKeyOf(message: MessageKey): string | undefined {
    if (this.#elements.size === 0) return undefined
    return this.#elements.get(markupKeyOf(message)) ? markupKeyOf(message) : undefined
  }

  #find(entry: Entry): Message | undefined {
    const exact = this.#found.get(keyOf(entry))
    if (exact || this.#elements.size === 0 || !this.#elements.has(markupKeyOf(entry))) return exact
    return this.#found.get(markupKeyOf(entry))
  }

  #mayHide(reference: string, entry: Entry): boolean {
    const { sources } = this.#options
    const found = this.#find(entry)
    if (found?.references.includes(reference)) return false
    const file = this.#fileRead(reference)
    if (file === undefined) return sources.references.isBeyondReach(parseReference(reference).path)
    // Excluding a file clears its messages out of the catalogs, but loses no translation in use.
    if (sources.isExcluded(file) && !hasTranslation(entry)) return false
    const occurrences = this.#results.get(file)!.occurrences
    if (found && occurrences.some(each => keyOf(each) === keyOf(found))) return false
    return this.#hasText(file, entry)
  }

  #fileRead(reference: string): string | undefined {
    const file = this.#options.sources.fileOf(reference)
    return file !== undefined && this.#results.has(file) ? file : undefined
  }

  #hasText(file: string, entry: Entry): boolean {
    const { sources, own } = this.#options
    const offset = sources.unreadTexts(file).find(entry.id)
    if (offset === undefined) return false
    // A file that cannot be parsed has a warning of its own.
    if (own.get(file)?.whole && !this.#find(entry) && !this.#unreadUses.has(keyOf(entry))) {
      this.#unreadUses.set(keyOf(entry), { message: entry, file, offset })
    }
    return true
  }

  /** An entry keeps its plural, unless the sources give another and no unseen use may have the old. */
  #pluralOf(entry: Entry, unseen: string[]): string | undefined {
    const { sources } = this.#options
    const { plural } = entry
    const extracted = this.#find(entry)?.plural
    if (plural === undefined || extracted === undefined) return plural ?? extracted
    const mayHavePlural = (file?: string): boolean =>
      file === undefined || sources.unreadTexts(file).find(plural) !== undefined
    return unseen.map(each => this.#fileRead(each)).some(mayHavePlural) ? plural : extracted
  }
}

/** There is no telling which file a comment came from, so they all stay. */
function joined(entry: Entry, unseen: string[], found?: Message, plural?: string): Message {
  const { notes = [], references = [], xgettextReferences } = found ?? {}
  return {
    ...entry,
    plural,
    notes: [...entry.notes, ...notes.filter(note => !entry.notes.includes(note))],
    references: [...unseen, ...references],
    xgettextReferences,
  }
}
