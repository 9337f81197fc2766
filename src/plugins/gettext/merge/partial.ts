import { keyOf, type Message } from '../message.ts'
import { liveEntries, type PoFile } from '../po/entry.ts'

/**
 * Restates messages from only some of an app's files, so that merging them takes nothing away from
 * an entry: it keeps its references, comments and plural, and gains those of the message.
 */
export function asJoined(file: PoFile, messages: Message[]): Message[] {
  const entries = new Map(liveEntries(file).map(entry => [keyOf(entry), entry]))
  return messages.map(message => {
    const known = entries.get(keyOf(message))
    if (!known) return message
    return {
      ...known,
      plural: message.plural ?? known.plural,
      notes: [...known.notes, ...message.notes.filter(note => !known.notes.includes(note))],
      references: [...new Set([...known.references, ...message.references])],
    }
  })
}
