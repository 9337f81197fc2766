// What a build tells the user after a merge.
import { counted } from '../../source/counted.ts'
import type { Diagnostic } from '../../source/diagnostic.ts'
import { canonicalPath } from '../../source/paths.ts'
import { isTranslated } from '../catalog/forms.ts'
import { describeFirst, keyOf } from '../catalog/message.ts'
import { hasTranslation, isFuzzy, liveEntries } from '../catalog/po/entry.ts'
import { shippingEntries, type StoredCatalog } from './files.ts'
import type { Forecast } from './forecast.ts'
import { retiredEntries, revivedEntries, type Merge } from './merge.ts'

/** How many messages there are and how many have retired or come back, and how far each locale has come. */
export function summarize(merge: Merge, catalogs: Map<string, StoredCatalog>): string {
  const retired = new Set([merge.template, ...merge.catalogs].flatMap(retiredEntries).map(keyOf))
    .size
  const revived = merge.catalogs.flatMap(revivedEntries).length
  const title = [
    `${counted(merge.messages.length, 'message')} to translate`,
    ...(retired > 0 ? [`${counted(retired, 'message')} retired`] : []),
    ...(revived > 0 ? [`${counted(revived, 'obsolete translation')} in use again`] : []),
  ].join(', ')
  const rows = Array.from(catalogs, ([locale, { path, entries, rule }]) => {
    const fuzzy = entries.filter(entry => isFuzzy(entry) && hasTranslation(entry)).length
    const done = entries.filter(entry => isTranslated(entry, rule)).length
    const revision = merge.catalogs.find(({ stored }) => stored.path === path)!
    const obsolete = retiredEntries(revision).filter(hasTranslation).length
    return [locale, done, fuzzy, entries.length - done - fuzzy, obsolete].map(String)
  })
  if (rows.length === 0) return title
  const table = [['locale', 'translated', 'fuzzy', 'missing', 'retired'], ...rows]
  return [title, ...formatTable(retired > 0 ? table : table.map(row => row.slice(0, -1)))].join(
    '\n',
  )
}

function formatTable(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map(row => row[column].length)))
  const align = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column])
  return rows.map(row => `  ${row.map(align).join('  ')}`)
}

/**
 * Warns where a bundled catalog differs from the merged one. The forecast misses only a change in a
 * file that no entry refers to yet, since it cannot tell whether the bundle has such a file.
 */
export function describeLateChanges(
  { catalogs }: Merge,
  bundled: Set<string>,
  forecast: Forecast,
): Diagnostic[] {
  return catalogs.flatMap(({ stored, merged }) => {
    if (merged === stored.file) return []
    if (!forecast.hasGiven(stored) && !bundled.has(canonicalPath(stored.path))) return []
    const shipped = new Map(forecast.of(stored).entries.map(entry => [keyOf(entry), entry]))
    const lacking = shippingEntries({ ...stored, file: merged }).filter(
      entry => !shipped.has(keyOf(entry)),
    )
    const outdated = liveEntries(merged).filter(
      entry => isFuzzy(entry) && shipped.has(keyOf(entry)),
    )
    const hint = 'Build again before you ship. To prevent this, list such files in gettext.scan.'
    const messages = [
      lacking.length > 0 &&
        `this bundle lacks the translation of ${describeFirst(lacking)}, which came into use in a file that is git-ignored or outside the project`,
      outdated.length > 0 &&
        `this bundle has an outdated translation of ${describeFirst(outdated)}, whose plural has changed in a file that its entry did not refer to`,
    ]
    return messages.flatMap(message => (message ? { path: stored.path, message, hint } : []))
  })
}
