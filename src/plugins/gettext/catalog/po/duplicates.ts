import { errorAt } from '../../../source/diagnostic.ts'
import { positionAt, type Source } from '../../../source/source.ts'
import { describeMessage, keyOf } from '../message.ts'
import { hasTranslation, sameList, type Entry } from './entry.ts'

/**
 * Where two branches have added one message in different places, git keeps both entries. One goes if
 * the other has all that a translator wrote in it. Any other pair is for a person to decide.
 */
export function withoutDuplicates(source: Source, entries: Entry[]): Entry[] {
  const kept = new Map<string, Entry>()
  const dropped = new Set<Entry>()
  for (const entry of entries) {
    if (entry.obsolete) continue
    const key = entry.origin!.domain + keyOf(entry)
    const first = kept.get(key)
    if (first && covers(first, entry)) {
      dropped.add(entry)
      continue
    }
    if (first && !covers(entry, first)) {
      const { line } = positionAt(source, first.origin!.offset)
      const message = `${describeMessage(entry)} is already translated at line ${line}`
      throw errorAt(source, entry.origin!.offset, message, 'Keep one of the two entries.')
    }
    if (first) dropped.add(first)
    kept.set(key, entry)
  }
  return dropped.size === 0 ? entries : entries.filter(entry => !dropped.has(entry))
}

function covers(entry: Entry, other: Entry): boolean {
  const agrees =
    sameList(entry.translations, other.translations) && sameList(entry.flags, other.flags)
  return (
    (agrees || !hasTranslation(other)) &&
    other.comments.every(line => entry.comments.includes(line))
  )
}
