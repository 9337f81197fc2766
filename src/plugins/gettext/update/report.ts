import { counted } from '../../source/counted.ts'
import type { Diagnostic } from '../../source/diagnostic.ts'
import { relativePath } from '../../source/paths.ts'
import type { LocaleFile } from '../catalog.ts'
import { ships } from '../compile.ts'
import { indexEntries } from '../merge/merge.ts'
import { describeMessage, keyOf } from '../message.ts'
import {
  hasTranslation,
  isFuzzy,
  liveEntries,
  sameList,
  type Entry,
  type PoFile,
} from '../po/entry.ts'

/** A file as it is on disk, if it is, and as it should be. */
export interface Revision {
  path: string
  before?: PoFile
  after: PoFile
}

/** How many of each locale's messages are translated, fuzzy and missing. */
export function progressTable(catalogs: Map<string, LocaleFile>, messageCount: number): string {
  const title = `${counted(messageCount, 'message')} to translate`
  const rows = Array.from(catalogs, ([locale, { file }]) => {
    const entries = liveEntries(file)
    const fuzzy = entries.filter(entry => isFuzzy(entry) && hasTranslation(entry)).length
    const translated = entries.filter(
      entry => ships(entry) && entry.translations.every(Boolean),
    ).length
    return [locale, translated, fuzzy, entries.length - translated - fuzzy].map(String)
  })
  if (rows.length === 0) return title
  rows.unshift(['locale', 'translated', 'fuzzy', 'missing'])
  const widths = rows[0].map((_, column) => Math.max(...rows.map(row => row[column].length)))
  const align = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column])
  return [title, ...rows.map(row => `  ${row.map(align).join('  ')}`)].join('\n')
}

const DIFFERENCES_SHOWN = 10

/** Says what differs in each file whose entries are out of date, if any is. */
export function describeStaleness(revisions: Revision[], root: string): Diagnostic | undefined {
  const stale = revisions
    .map(revision => ({ path: revision.path, differences: differencesOf(revision) }))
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

function differencesOf({ before, after }: Revision): string[] {
  if (!before) return ['it does not exist']
  if (before === after) return []
  const old = new Map(liveEntries(before).map(entry => [keyOf(entry), entry]))
  const wanted = liveEntries(after)
  const keys = new Set(wanted.map(keyOf))
  const name = (what: string) => (entry: Entry) => `${what}: ${describeMessage(entry)}`
  return [
    ...wanted.filter(entry => !old.has(keyOf(entry))).map(name('missing')),
    ...[...old.values()].filter(entry => !keys.has(keyOf(entry))).map(name('no longer used')),
    ...wanted.flatMap(entry => {
      const known = old.get(keyOf(entry))
      return known && known !== entry ? name(changeOf(known, entry))(entry) : []
    }),
  ]
}

function changeOf(before: Entry, after: Entry): string {
  if (before.plural !== after.plural) return 'plural changed'
  if (before.translations.length !== after.translations.length) return 'wrong number of forms'
  return sameList(before.notes, after.notes) ? 'references changed' : 'comment changed'
}

/**
 * A catalog is compiled before the graph is known, so the bundle holds it as it was before the
 * merge. That matters only where the merge brings a translation back or calls one into doubt.
 */
export function describeLag({ path, before, after }: Revision): Diagnostic | undefined {
  if (!before || before === after) return undefined
  const old = indexEntries(before.entries)
  const [first, ...more] = liveEntries(after).filter(entry => {
    const known = old.get(keyOf(entry))
    return known && ships(known) !== ships(entry)
  })
  if (!first) return undefined
  const others = more.length > 0 ? ` and ${more.length} more` : ''
  const change = ships(first) ? 'came back into use' : 'became fuzzy'
  const message = `the translation of ${describeMessage(first)}${others} ${change} after the catalog was bundled`
  const hint =
    "Build again before you ship. If builds keep retiring each other's messages, give them one root, and list their sources in gettext.scan."
  return { path, message, hint }
}
