import { keyOf, type MessageKey } from '../catalog/message.ts'
import type { Occurrence } from './extract.ts'

/**
 * Other extractors put the line breaks and indentation of a `<translate>` into its msgid, and the
 * libraries still find such an entry at run time. The function that this makes gives the message of
 * an element the spelling that it has among `entries`, so that its translations stay in use.
 */
export function spellingsOf(entries: Iterable<MessageKey>): (occurrence: Occurrence) => Occurrence {
  const idByKey = new Map<string, string>()
  for (const { context, id } of entries) {
    const key = markupKeyOf({ context, id })
    if (key === keyOf({ context, id }) || !idByKey.has(key)) idByKey.set(key, id)
  }
  return occurrence => {
    const id = occurrence.isMarkup ? idByKey.get(keyOf(occurrence)) : undefined
    return id === undefined || id === occurrence.id ? occurrence : { ...occurrence, id }
  }
}

/** The key of an entry as the message of an element would have it, with its white space condensed. */
export function markupKeyOf({ context, id }: MessageKey): string {
  return keyOf({ context, id: id.replace(/[ \t\r\n]{2,}/g, ' ').trim() })
}
