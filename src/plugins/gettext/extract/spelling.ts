import { keyOf, type MessageKey } from '../message.ts'
import type { Occurrence } from './extract.ts'

/**
 * Other extractors put the line breaks and indentation of a `<translate>` into its msgid, and the
 * libraries still find such an entry at run time. The function that this makes gives the message of
 * an element the spelling that it has among `entries`, so that its translations stay in use.
 */
export function spellingsOf(entries: Iterable<MessageKey>): (occurrence: Occurrence) => Occurrence {
  const idByKey = new Map<string, string>()
  for (const { context, id } of entries) {
    const condensed = id.replace(/[ \t\r\n]{2,}/g, ' ').trim()
    const key = keyOf({ context, id: condensed })
    if (id === condensed || !idByKey.has(key)) idByKey.set(key, id)
  }
  return occurrence => {
    const id = occurrence.isMarkup ? idByKey.get(keyOf(occurrence)) : undefined
    return id === undefined || id === occurrence.id ? occurrence : { ...occurrence, id }
  }
}
