import type { Message } from '../message.ts'
import { sameList, type Entry, type PoFile } from './entry.ts'
import { layoutOf, type Layout } from './layout.ts'
import {
  classifyLine,
  CONTINUATION,
  DEFAULT_DOMAIN,
  domainIn,
  forEachLine,
  PARTS,
  type Part,
} from './lines.ts'
import { formatField, PAGE_WIDTH } from './strings.ts'

/** A catalog's text. Entries, and parts of entries, that have not changed keep their own text. */
export function formatPo(file: PoFile): string {
  const { entries, lead, tail, newline } = file
  const layout = layoutOf(file)
  const pieces = [lead]
  let domain = domainIn(lead) ?? DEFAULT_DOMAIN
  entries.forEach((entry, index) => {
    const { origin } = entry
    const gap = index === 0 ? '' : (origin?.gap ?? newline)
    pieces.push(gap)
    domain = domainIn(gap) ?? domain
    // An entry stays in its domain when it moves, or when the entry that opened the domain goes.
    if (origin && origin.domain !== domain) {
      domain = origin.domain
      pieces.push(`domain ${domain}${newline}${newline}`)
    }
    const isAsRead = origin?.entry === entry
    const text = isAsRead ? origin.text : formatEntry(entry, layout).join(newline) + newline
    const followed = index < entries.length - 1 || tail !== ''
    pieces.push(followed && !/[\r\n]/.test(text.at(-1)!) ? text + newline : text)
  })
  return pieces.join('') + tail
}

/** The `#|` lines that record `message` as the one that a translation was written for. */
export function formatPrevious(message: Message, width: number): string[] {
  return formatMessage(message, width - '#| '.length)
}

function formatEntry(entry: Entry, layout: Layout): string[] {
  const lines: string[] = []
  for (const part of PARTS) {
    if (part !== 'fields' && entry[part].length === 0) continue
    for (const line of keptPart(entry, part) ?? formatPart(entry, part, layout)) lines.push(line)
  }
  return lines
}

/** The lines of a part as they stood in the file, if they still say what the entry does. */
function keptPart(entry: Entry, part: Part): string[] | undefined {
  const { origin } = entry
  if (!origin || !samePart(entry, origin.entry, part)) return undefined
  const lines: string[] = []
  forEachLine(origin.text, line => classifyLine(line).part === part && lines.push(line))
  if (entry.obsolete === origin.entry.obsolete) return lines
  const unmarked = lines.map(line => line.slice(classifyLine(line).start).replace(CONTINUATION, ''))
  return part === 'fields' ? markFields(entry, unmarked) : undefined
}

function samePart(entry: Entry, before: Entry, part: Part): boolean {
  if (part !== 'fields') return sameList(entry[part], before[part])
  return entry.plural === before.plural && sameList(entry.translations, before.translations)
}

function formatPart(entry: Entry, part: Part, { width, packsReferences }: Layout): string[] {
  switch (part) {
    case 'comments':
      return entry.comments.map(line => formatComment('#', line))
    case 'notes':
      return entry.notes.map(line => formatComment('#.', line))
    case 'references':
      return packsReferences
        ? packReferences(entry.references)
        : entry.references.map(each => `#: ${each}`)
    case 'flags':
      return [`#, ${entry.flags.join(', ')}`]
    case 'previous':
      return entry.previous.map(line => `${entry.obsolete ? '#~|' : '#|'} ${line}`)
    case 'fields':
      return markFields(entry, [
        ...formatMessage(entry, width),
        ...formatTranslations(entry, width),
      ])
  }
}

/** GNU gettext would join the next line to a comment whose last character is a backslash. */
function formatComment(mark: string, text: string): string {
  return `${mark} ${text}`.trimEnd().replace(/\\$/, '\\ ')
}

function markFields(entry: Entry, lines: string[]): string[] {
  return entry.obsolete ? lines.map(line => `#~ ${line}`) : lines
}

function formatMessage({ context, id, plural }: Message, width: number): string[] {
  return [
    ...(context === undefined ? [] : formatField('msgctxt', context, width)),
    ...formatField('msgid', id, width),
    ...(plural === undefined ? [] : formatField('msgid_plural', plural, width)),
  ]
}

function formatTranslations({ plural, translations }: Entry, width: number): string[] {
  if (plural === undefined) return formatField('msgstr', translations[0], width)
  return translations.flatMap((text, form) => formatField(`msgstr[${form}]`, text, width))
}

function packReferences(references: string[]): string[] {
  const lines: string[] = []
  for (const reference of references) {
    const last = lines.at(-1)
    const fits = last && last.length + 1 + reference.length <= PAGE_WIDTH
    if (fits) lines[lines.length - 1] = `${last} ${reference}`
    else lines.push(`#: ${reference}`)
  }
  return lines
}
