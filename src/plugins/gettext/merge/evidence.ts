import { diagnosticAt, type Diagnostic } from '../../source/diagnostic.ts'
import { kindOf } from '../extract/extract.ts'
import type { FileResult } from '../extract/files.ts'
import { markupKeyOf } from '../extract/spelling.ts'
import { describeMessage, keyOf, type Message, type MessageKey } from '../catalog/message.ts'
import type { Settings } from '../options.ts'
import type { Entry } from '../catalog/po/entry.ts'
import { parseReference } from '../catalog/po/references.ts'
import type { Collection, Sources } from './sources.ts'
import { passes } from './unknown-calls.ts'
import type { UsageInput } from './usage.ts'

/** A page with these tags and no message that we can find is a template of Django, Rails or the like. */
const SERVER_TEMPLATE = /\{[{%]|<[%?]/

/** A server may fill in a script, too. */
const SERVER_SCRIPT = /\{%\s*\w|<%[=-]|<\?(?:php|=)/

/** What a set of source files says about the entries of a catalog. */
export class Evidence {
  /** All the messages that the files hold. */
  readonly messages: Message[]
  /** The list grows as entries are examined. */
  readonly warnings: Diagnostic[]
  readonly #results: Map<string, FileResult>
  readonly #sources: Sources
  readonly #settings: Settings
  readonly #found: Collection['byKey']
  readonly #elements: Collection['elements']
  readonly #unparsedFiles: string[]

  constructor(results: Map<string, FileResult>, { sources, settings, referenceBase }: UsageInput) {
    const { byKey, elements, warnings } = sources.collect(results, referenceBase)
    this.messages = [...byKey.values()]
    this.warnings = [...warnings]
    this.#results = results
    this.#sources = sources
    this.#settings = settings
    this.#found = byKey
    this.#elements = elements
    this.#unparsedFiles = [...results].filter(([, { whole }]) => !whole).map(([file]) => file)
  }

  /** Whether a merge with these files alone would retire an entry, or take its plural or a comment. */
  isAtRisk(entry: Entry): boolean {
    const found = this.#find(entry)
    const isCovered = found
      ? (entry.plural ?? found.plural) === found.plural &&
        entry.notes.every(note => found.notes.includes(note))
      : !entry.obsolete && !this.#settings.retire
    return !isCovered && !this.isUsedUnseen(entry)
  }

  /** Whether an entry refers to a file that may use it in a way that extraction does not see. */
  isUsedUnseen(entry: Entry): boolean {
    return entry.references.some(reference => this.#mayHide(reference, entry))
  }

  /** What an entry must stay as, or nothing where it simply follows the extracted messages. */
  keep(entry: Entry): Message | undefined {
    const found = this.#find(entry)
    const unseen = entry.references.filter(reference => this.#mayHide(reference, entry))
    if (unseen.length > 0) return joined(entry, unseen, found)
    if (found) {
      // Where nothing retires, neither do plural forms, which a back end may be using.
      const plural = found.plural ?? (this.#settings.retire ? undefined : entry.plural)
      const isAsFound = found.id === entry.id && found.plural === plural
      return isAsFound ? undefined : { ...found, id: entry.id, plural }
    }
    const mayHaveMoved = this.#unparsedFiles.some(file => this.#sources.hasWords(file, entry.id))
    return mayHaveMoved || !this.#settings.retire ? entry : undefined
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
    const found = this.#find(entry)
    if (found?.references.includes(reference)) return false
    const file = this.#sources.fileOf(reference)
    const result = file === undefined ? undefined : this.#results.get(file)
    if (file === undefined || !result) return isBeyondReach(parseReference(reference).path)
    if (found && result.occurrences.some(each => keyOf(each) === keyOf(found))) return false
    if (!result.whole) return true
    const text = this.#sources.text(file)
    const isPage = kindOf(file) === 'html'
    if (isPage && SERVER_TEMPLATE.test(text) && result.occurrences.length === 0) return true
    // Template languages mark their messages in too many ways to list, so the words must do.
    const mayBeTemplate = isPage || SERVER_SCRIPT.test(text)
    if (mayBeTemplate && this.#sources.hasWords(file, entry.id)) return true
    return this.#hasUnknownCall(file, entry)
  }

  /** Warns once of each function that takes messages and is not a keyword. */
  #hasUnknownCall(file: string, entry: Entry): boolean {
    const call = this.#sources.unknownCalls(file).find(each => passes(each, entry))
    if (!call) return false
    const message = `${describeMessage(entry)} is passed to ${call.name}(), which is not a keyword`
    const hint = `Its entries are kept. Add ${call.name} to gettext.keywords, so that new messages are found too.`
    if (!this.warnings.some(warning => warning.hint === hint)) {
      const source = { path: file, text: this.#sources.text(file) }
      this.warnings.push(diagnosticAt(source, call.offset, message, hint))
    }
    return true
  }
}

/** Whether a file that we have not read is of another kind, or a page of another repository. */
function isBeyondReach(path: string): boolean {
  const kind = kindOf(path)
  return kind === undefined || (kind === 'html' && /^\.\.[/\\]/.test(path))
}

/** There is no telling which file a plural or a comment came from, so they all stay. */
function joined(entry: Entry, unseen: string[], found: Message | undefined): Message {
  const { plural, notes = [], references = [] } = found ?? {}
  const lasting = entry.references.filter(
    each => unseen.includes(each) || references.includes(each),
  )
  return {
    ...entry,
    plural: entry.plural ?? plural,
    notes: [...entry.notes, ...notes.filter(note => !entry.notes.includes(note))],
    references: [...lasting, ...references.filter(each => !lasting.includes(each))],
  }
}
