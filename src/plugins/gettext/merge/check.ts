// What `check: true` says of files that a build would change.
import type { Diagnostic } from '../../source/diagnostic.ts'
import { relativePath } from '../../source/paths.ts'
import { describeMessage, keyOf } from '../catalog/message.ts'
import { liveEntries, sameList, type Entry } from '../catalog/po/entry.ts'
import type { Output } from './merge.ts'

const DIFFERENCES_SHOWN = 10

/** Says what differs in each file whose entries are out of date, if any is. */
export function describeStaleness(outputs: Output[], root: string): Diagnostic | undefined {
  const stale = outputs
    .map(output => ({ path: output.path, differences: differencesOf(output) }))
    .filter(({ differences }) => differences.length > 0)
  if (stale.length === 0) return undefined
  const lines = stale.flatMap(({ path, differences }, index) => {
    const more = differences.length - DIFFERENCES_SHOWN
    return [
      ...(index === 0 ? [] : [`${relativePath(root, path)}: the file is out of date`]),
      ...differences.slice(0, DIFFERENCES_SHOWN).map(difference => `  ${difference}`),
      ...(more > 0 ? [`  and ${more} more`] : []),
    ]
  })
  const hint = 'Build without gettext.check, and commit the files that change.'
  return { path: stale[0].path, message: 'the file is out of date', frame: lines.join('\n'), hint }
}

function differencesOf({ before, after, revision }: Output): string[] {
  if (!before) return ['it does not exist']
  if (before.equals(after)) return []
  if (!revision) return ['it is not what the build would write from its catalog']
  if (revision.stored.hasConflict) return ['it holds a merge conflict']
  const old = new Map(revision.stored.entries.map(entry => [keyOf(entry), entry]))
  const wanted = liveEntries(revision.merged)
  const keys = new Set(wanted.map(keyOf))
  const name = (what: string) => (entry: Entry) => `${what}: ${describeMessage(entry)}`
  return [
    ...wanted.filter(entry => !old.has(keyOf(entry))).map(name('missing')),
    ...[...old.values()].filter(entry => !keys.has(keyOf(entry))).map(name('no longer used')),
    ...wanted.flatMap(entry => {
      const known = old.get(keyOf(entry))
      const change = known && changeOf(known, entry)
      return change ? name(change)(entry) : []
    }),
  ]
}

/** A missing flag is no reason to fail: catalogs that an earlier version has written have none. */
function changeOf(before: Entry, after: Entry): string | undefined {
  if (before.plural !== after.plural) return 'plural changed'
  if (before.translations.length !== after.translations.length) return 'wrong number of forms'
  if (!sameList(before.notes, after.notes)) return 'comment changed'
  return sameList(before.references, after.references) ? undefined : 'references changed'
}
