import { diagnosticAt, type Warn } from '../../source/diagnostic.ts'
import { positionAt } from '../../source/source.ts'
import { describeMessage, keyOf, type Message } from '../catalog/message.ts'
import { formatReference } from '../catalog/po/references.ts'
import type { Occurrence } from './extract.ts'
import { formatFlags } from './format-flag.ts'

export interface CollectOptions {
  references: 'line' | 'file' | 'none'
  /** The name under which a file is referred to. */
  nameOf(path: string): string
  warn: Warn
}

/**
 * Makes one message of all the calls with the same context and id. Messages are in the order of
 * their first calls, by file name and then by place, whatever order the files were read in.
 */
export function collectMessages(occurrences: Occurrence[], options: CollectOptions): Message[] {
  const names = new Map<string, string>()
  for (const { source } of occurrences) {
    if (!names.has(source.path)) names.set(source.path, options.nameOf(source.path))
  }
  const calls = occurrences.map(occurrence => ({
    occurrence,
    name: names.get(occurrence.source.path)!,
  }))
  calls.sort(byPlace)

  const groups = new Map<string, Call[]>()
  for (const call of calls) {
    const key = keyOf(call.occurrence)
    const group = groups.get(key)
    if (group) group.push(call)
    else groups.set(key, [call])
  }
  return Array.from(groups.values(), group => toMessage(group, options))
}

interface Call {
  occurrence: Occurrence
  name: string
}

/** Compares code units, since the order of `localeCompare` depends on the machine. */
function byPlace(first: Call, second: Call): number {
  if (first.name !== second.name) return first.name < second.name ? -1 : 1
  return first.occurrence.offset - second.occurrence.offset
}

function toMessage(calls: Call[], { references: style, warn }: CollectOptions): Message {
  const { context, id } = calls[0].occurrence
  const references = new Set<string>()
  const xgettextReferences = new Map<string, string>()
  const notes = new Set<string>()
  for (const { occurrence, name } of calls) {
    const line =
      style === 'line' ? positionAt(occurrence.source, occurrence.offset).line : undefined
    if (style !== 'none') references.add(formatReference(name, line))
    if (line && occurrence.linesBelowCall) {
      const ofText = formatReference(name, line + occurrence.linesBelowCall)
      xgettextReferences.set(formatReference(name, line), ofText)
    }
    if (occurrence.notes.length > 0) notes.add(occurrence.notes.join('\n'))
  }
  return {
    context,
    id,
    plural: choosePlural(calls, warn),
    flags: formatFlags(calls.map(({ occurrence }) => occurrence)),
    notes: [...notes].flatMap(note => note.split('\n')),
    references: [...references],
    xgettextReferences,
  }
}

/** An entry has room for one plural, and gets the first. */
function choosePlural(calls: Call[], warn: Warn): string | undefined {
  const [first, ...others] = calls.filter(({ occurrence }) => occurrence.plural !== undefined)
  for (const { occurrence } of others) {
    if (occurrence.plural === first.occurrence.plural) continue
    const { line, column } = positionAt(first.occurrence.source, first.occurrence.offset)
    const message =
      `${describeMessage(occurrence)} has the plural ${JSON.stringify(occurrence.plural)} here, ` +
      `but ${JSON.stringify(first.occurrence.plural)} at ${first.name}:${line}:${column}`
    const hint = 'Use one plural for both, or tell them apart with a context.'
    warn(diagnosticAt(occurrence.source, occurrence.offset, message, hint))
  }
  return first?.occurrence.plural
}
