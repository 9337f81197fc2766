import { keyOf, type Message } from '../message.ts'
import { liveEntries, type PoFile } from '../po/entry.ts'

/**
 * Restates messages from only some of an app's files so that merging them takes nothing away: one
 * that the file already has keeps its references, its notes and its plural.
 *
 * References are not even refreshed. They move with nearly every edit, and under a dev server each
 * write to an imported catalog reloads the page.
 */
export function asAdditions(file: PoFile, messages: Message[]): Message[] {
  return restate(file, messages, (known, { plural }) => ({
    ...known,
    plural: plural ?? known.plural,
  }))
}

/** Like `asAdditions`, but a message that the file has gains the new references and notes. */
export function asJoined(file: PoFile, messages: Message[]): Message[] {
  return restate(file, messages, (known, { plural, notes, references }) => ({
    ...known,
    plural: plural ?? known.plural,
    notes: [...known.notes, ...notes.filter(note => !known.notes.includes(note))],
    references: [...new Set([...known.references, ...references])],
  }))
}

function restate(
  file: PoFile,
  messages: Message[],
  combine: (known: Message, found: Message) => Message,
): Message[] {
  const entries = new Map(liveEntries(file).map(entry => [keyOf(entry), entry]))
  return messages.map(message => {
    const known = entries.get(keyOf(message))
    return known ? combine(known, message) : message
  })
}
