import type { Entry } from '../../catalog/po/entry.ts'

/** A message's entry as it was, if there was one, and as it is to be. */
export interface Match {
  before?: Entry
  after: Entry
}

/**
 * Orders a merged catalog so that its diff is small. Entries in use keep their places. A new or
 * revived one goes after the entry of the message before it; with none before it, ahead of that of
 * the message after it. Retired entries go to the top of the obsolete ones at the end.
 */
export function arrange(
  entries: Entry[],
  matches: Match[],
  unused: Set<Entry>,
  retired: Entry[],
): Entry[] {
  /** What takes the place of an old entry. */
  const successors = new Map<Entry, Entry[]>()
  const waiting: Entry[] = []
  let run: Entry[] | undefined
  for (const { before, after } of matches) {
    if (before?.obsolete) successors.set(before, [])
    else if (before) successors.set(before, (run = waiting.splice(0)))
    const list = run ?? waiting
    list.push(after)
  }

  const placed = entries.flatMap(entry =>
    unused.has(entry) ? [] : (successors.get(entry) ?? entry),
  )
  const end = placed.findLastIndex(entry => !entry.obsolete) + 1
  return [...placed.slice(0, end), ...waiting, ...retired, ...placed.slice(end)]
}
