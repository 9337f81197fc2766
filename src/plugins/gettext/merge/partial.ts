import { keyOf, type Message } from '../message.ts'
import { liveEntries, type PoFile } from '../po/entry.ts'

/**
 * Restates messages from only some of an app's files, so that merging them changes no entry in use.
 *
 * References move with nearly every edit, and under a dev server each write to an imported catalog
 * reloads the page. A half-typed plural would make a finished translation fuzzy.
 */
export function asAdditions(file: PoFile, messages: Message[]): Message[] {
  return restate(file, messages, known => known)
}

/** Like `asAdditions`, but a message that the file has gains references, notes and a plural. */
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
