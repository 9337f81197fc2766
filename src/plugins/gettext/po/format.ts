import type { Message } from '../message.ts'
import { sameList, type Entry, type PoFile } from './entry.ts'
import { classifyLine, PARTS, type Part } from './lines.ts'
import { formatField, PAGE_WIDTH } from './strings.ts'

/** A catalog's text. Entries, and parts of entries, that have not changed keep their own text. */
export function formatPo({ entries, lead, tail, newline }: PoFile): string {
  const pieces = [lead]
  entries.forEach((entry, index) => {
    const { origin } = entry
    if (index > 0) pieces.push(origin?.gap ?? newline)
    const text = origin?.entry === entry ? origin.text : formatEntry(entry).join(newline) + newline
    const followed = index < entries.length - 1 || tail !== ''
    pieces.push(followed && !/[\r\n]/.test(text.at(-1)!) ? text + newline : text)
  })
  return pieces.join('') + tail
}

/** The `#|` lines that record `message` as the one that a translation was written for. */
export function formatPrevious(message: Message): string[] {
  return formatMessage(message, PAGE_WIDTH - '#| '.length)
}

function formatEntry(entry: Entry): string[] {
  const lines: string[] = []
  for (const part of PARTS) {
    if (part !== 'fields' && entry[part].length === 0) continue
    for (const line of keptPart(entry, part) ?? formatPart(entry, part)) lines.push(line)
  }
  return lines
}

/** The lines of a part as they stood in the file, if they still say what the entry does. */
function keptPart(entry: Entry, part: Part): string[] | undefined {
  const { origin } = entry
  if (!origin || !samePart(entry, origin.entry, part)) return undefined
  const lines = origin.text.split(/\r\n?|\n/).filter(line => classifyLine(line).part === part)
  if (entry.obsolete === origin.entry.obsolete) return lines
  const unmarked = lines.map(line => line.slice(classifyLine(line).start))
  return part === 'fields' ? markFields(entry, unmarked) : undefined
}

function samePart(entry: Entry, before: Entry, part: Part): boolean {
  if (part !== 'fields') return sameList(entry[part], before[part])
  return entry.plural === before.plural && sameList(entry.translations, before.translations)
}

function formatPart(entry: Entry, part: Part): string[] {
  switch (part) {
    case 'comments':
      return entry.comments.map(line => `# ${line}`.trimEnd())
    case 'notes':
      return entry.notes.map(line => `#. ${line}`.trimEnd())
    case 'references':
      return formatReferences(entry.references)
    case 'flags':
      return [`#, ${entry.flags.join(', ')}`]
    case 'previous':
      return entry.previous.map(line => `${entry.obsolete ? '#~|' : '#|'} ${line}`)
    case 'fields':
      return markFields(entry, [...formatMessage(entry), ...formatTranslations(entry)])
  }
}

function markFields(entry: Entry, lines: string[]): string[] {
  return entry.obsolete ? lines.map(line => `#~ ${line}`) : lines
}

function formatMessage({ context, id, plural }: Message, width?: number): string[] {
  return [
    ...(context === undefined ? [] : formatField('msgctxt', context, width)),
    ...formatField('msgid', id, width),
    ...(plural === undefined ? [] : formatField('msgid_plural', plural, width)),
  ]
}

function formatTranslations({ plural, translations }: Entry): string[] {
  if (plural === undefined) return formatField('msgstr', translations[0])
  return translations.flatMap((text, form) => formatField(`msgstr[${form}]`, text))
}

function formatReferences(references: string[]): string[] {
  const lines: string[] = []
  for (const reference of references) {
    const last = lines.at(-1)
    const fits = last && last.length + 1 + reference.length <= PAGE_WIDTH
    if (fits) lines[lines.length - 1] = `${last} ${reference}`
    else lines.push(`#: ${reference}`)
  }
  return lines
}
