import { errorAt } from '../../../source/diagnostic.ts'
import type { Source } from '../../../source/source.ts'
import { withoutDuplicates } from './duplicates.ts'
import { decodeStrictly } from './encoding.ts'
import { createEntry, UTF_8, type Encoding, type Entry, type PoFile } from './entry.ts'
import {
  classifyLine,
  CONTINUATION,
  DEFAULT_DOMAIN,
  domainIn,
  forEachLine,
  type Part,
} from './lines.ts'
import { splitReferences } from './references.ts'
import { endsInByteEscape, unescapeStrings, type Literal } from './strings.ts'

/** Reads a catalog, keeping each entry's text, and throws at the first thing that is not PO. */
export function parsePo(source: Source, encoding: Encoding = UTF_8): PoFile {
  const { text } = source
  const reader = new EntryReader(source, encoding)
  forEachLine(text, (written, start, end) => reader.readLine(written, start, end))
  const { entries, lead, end } = reader.finish()
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n'
  return {
    source,
    entries: withoutDuplicates(source, entries),
    lead,
    tail: text.slice(end),
    newline,
    encoding,
  }
}

type Field = 'msgctxt' | 'msgid' | 'msgid_plural' | 'msgstr' | 'msgstr[n]'

/** The grammar of an entry: what may follow each field. A finished entry may also end. */
const FOLLOWERS: Record<Field | 'start', Field[]> = {
  start: ['msgid', 'msgctxt'],
  msgctxt: ['msgid'],
  msgid: ['msgstr', 'msgid_plural'],
  msgid_plural: ['msgstr[n]'],
  msgstr: [],
  'msgstr[n]': ['msgstr[n]'],
}

const KEYWORD = /(msgctxt|msgid_plural|msgid|msgstr)\b(?:\s*\[\s*(\d{1,2})\s*\])?\s*/y
/** Commas or spaces part flags, but one such as `range: 1..9` has a value after its colon. */
const FLAG = /[^,\s]*:\s+\d[^,\s]*|[^,\s]+/g
const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})/

class EntryReader {
  readonly #source: Source
  readonly #decode: (bytes: Uint8Array) => string | undefined
  readonly #entries: Entry[] = []
  #lead = ''
  #domain = DEFAULT_DOMAIN
  /** Where the last finished entry ends. */
  #end = 0

  #entry = createEntry()
  #entryStart = -1
  #entryEnd = 0
  #translationOffset = 0
  #laterForms: number[] | undefined

  #field: Field | 'start' = 'start'
  #fieldOffset = 0
  #form = 0
  #value: string | undefined
  /** Strings that end in an escaped byte, whose character the next string may complete. */
  #undecoded: Literal[] = []

  constructor(source: Source, { charset }: Encoding) {
    this.#source = source
    this.#decode = bytes => decodeStrictly(bytes, charset.startsWith('utf') ? 'utf-8' : charset)
  }

  readLine(written: string, offset: number, end: number): void {
    // In a continued line, the places that diagnostics name are off by the line ends before them.
    const line = written.includes('\\') ? written.replace(CONTINUATION, '') : written
    const { part, obsolete, start } = classifyLine(line)
    if (!part) return
    const domain = part === 'fields' && line[start] === 'd' ? domainIn(line) : undefined
    if (domain) return this.#startDomain(domain)
    if (part === 'fields') {
      this.#readFields(line, start, offset, obsolete)
    } else {
      this.#closeEntry()
      this.#readComment(part, line.slice(start))
    }
    if (this.#entryStart < 0) this.#entryStart = offset
    this.#entryEnd = end
  }

  finish(): { entries: Entry[]; lead: string; end: number } {
    this.#closeEntry()
    return { entries: this.#entries, lead: this.#lead, end: this.#end }
  }

  /** The line becomes a part of the gap before the next entry, as do any comments above it. */
  #startDomain(domain: string): void {
    this.#closeEntry()
    this.#domain = domain
    this.#entry = createEntry()
    this.#entryStart = -1
  }

  #readComment(part: Exclude<Part, 'fields'>, text: string): void {
    const lines = this.#entry[part]
    if (part === 'references') for (const each of splitReferences(text)) lines.push(each)
    else if (part === 'flags') lines.push(...(text.match(FLAG) ?? []))
    else lines.push(text.replace(/^ /, '').trimEnd())
  }

  #readFields(line: string, start: number, offset: number, obsolete: boolean): void {
    let index = start
    while (index < line.length && line[index] !== '#') {
      if (line[index] === '"') {
        index = this.#readString(line, index, offset)
      } else if (line[index] !== 'm' && /\s/.test(line[index])) {
        index++
      } else {
        KEYWORD.lastIndex = index
        const [whole, keyword, form] = KEYWORD.exec(line) ?? this.#refuse(line, index, offset)
        const opens = keyword === 'msgctxt' || keyword === 'msgid'
        if (opens && index === start && this.#field.startsWith('msgstr')) this.#closeEntry()
        if (this.#field === 'start') this.#entry.obsolete = obsolete
        this.#openField(
          (form ? `${keyword}[n]` : keyword) as Field,
          Number(form ?? 0),
          offset + index,
        )
        index += whole.length
      }
    }
    if (this.#entry.obsolete !== obsolete) {
      this.#fail(offset, 'only some lines of this entry start with #~')
    }
  }

  /** Reads the string that opens at `start`, and gives the index after it. */
  #readString(line: string, start: number, offset: number): number {
    if (this.#field === 'start') this.#fail(offset + start, 'expected msgid before this string')
    let end = start + 1
    while (end < line.length && line[end] !== '"') end += line[end] === '\\' ? 2 : 1
    if (end >= line.length) {
      this.#fail(offset + start, 'the string is not closed', 'End it with " on the same line.')
    }
    const text = line.slice(start + 1, end)
    if (this.#undecoded.length === 0 && !text.includes('\\')) {
      this.#value = (this.#value ?? '') + text
    } else {
      this.#undecoded.push({ text, offset: offset + start + 1 })
      if (text !== '' && !endsInByteEscape(text)) this.#decodeStrings()
    }
    return end + 1
  }

  #decodeStrings(): void {
    const text = unescapeStrings(this.#undecoded, this.#decode, (offset, message) =>
      this.#fail(offset, message, 'A backslash is written \\\\.'),
    )
    this.#value = (this.#value ?? '') + text
    this.#undecoded = []
  }

  #openField(field: Field, form: number, offset: number): void {
    this.#closeField()
    const expected = FOLLOWERS[this.#field]
    if (!expected.includes(field)) {
      this.#fail(offset, `expected ${expected[0] ?? 'a new entry on a new line'}, not ${field}`)
    }
    if (this.#entry.translations[form] !== undefined) {
      this.#fail(offset, `msgstr[${form}] is given twice`)
    }
    if (this.#field.startsWith('msgstr')) (this.#laterForms ??= [])[form] = offset
    else this.#translationOffset = offset
    this.#field = field
    this.#fieldOffset = offset
    this.#form = form
    this.#value = undefined
  }

  #closeField(): void {
    const field = this.#field
    if (field === 'start') return
    if (this.#undecoded.length > 0) this.#decodeStrings()
    const value = this.#value ?? this.#fail(this.#fieldOffset, `${field} has no quoted string`)
    if (field === 'msgctxt') this.#entry.context = value
    else if (field === 'msgid') this.#entry.id = value
    else if (field === 'msgid_plural') this.#entry.plural = value
    else this.#entry.translations[this.#form] = value
  }

  #closeEntry(): void {
    if (this.#field === 'start') return
    this.#closeField()
    if (!this.#field.startsWith('msgstr')) {
      this.#fail(
        this.#fieldOffset,
        `expected ${FOLLOWERS[this.#field][0]} after this ${this.#field}`,
      )
    }
    const entry = this.#entry
    const gap = this.#source.text.slice(this.#end, this.#entryStart)
    const first = this.#entries.length === 0
    if (first) this.#lead = gap
    if (entry.plural !== undefined)
      entry.translations = Array.from(entry.translations, text => text ?? '')
    entry.origin = {
      entry,
      gap: first ? undefined : gap,
      domain: this.#domain,
      text: this.#source.text.slice(this.#entryStart, this.#entryEnd),
      offset: this.#translationOffset,
      laterForms: this.#laterForms,
    }
    this.#entries.push(entry)
    this.#end = this.#entryEnd
    this.#entry = createEntry()
    this.#entryStart = -1
    this.#laterForms = undefined
    this.#field = 'start'
  }

  #refuse(line: string, index: number, offset: number): never {
    if (CONFLICT_MARKER.test(line)) {
      const hint = 'Resolve the conflict, keeping the translations of both sides.'
      this.#fail(offset, 'the catalog holds a merge-conflict marker', hint)
    }
    const message = 'expected a keyword such as msgid, a string or a comment'
    this.#fail(offset + index, message, hintAboutQuotes(line, index))
  }

  #fail(offset: number, message: string, hint?: string): never {
    throw errorAt(this.#source, offset, message, hint)
  }
}

function hintAboutQuotes(line: string, index: number): string | undefined {
  if (line.lastIndexOf('"', index) >= 0) return 'A quote in a string is written \\".'
  return /['‘’“”„«]/.test(line[index]) ? 'A string takes straight double quotes: "…".' : undefined
}
