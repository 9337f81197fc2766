// What a build tells the user after a merge.
import { counted } from '../../source/counted.ts'
import type { Diagnostic } from '../../source/diagnostic.ts'
import { describeMessage, keyOf } from '../catalog/message.ts'
import { hasTranslation, isFuzzy, liveEntries, ships, type Entry } from '../catalog/po/entry.ts'
import { shippingEntries, type StoredCatalog } from './files.ts'
import type { Forecast } from './forecast.ts'
import type { Merge, Revision } from './merge.ts'
import { realPathOf } from './project.ts'

/** How many messages there are and how many have retired, and how far each locale has come. */
export function summarize(merge: Merge, catalogs: Map<string, StoredCatalog>): string {
  const retired = new Set([merge.template, ...merge.catalogs].flatMap(retiredEntries).map(keyOf))
    .size
  const total = `${counted(merge.messages.length, 'message')} to translate`
  const title = retired === 0 ? total : `${total}, ${counted(retired, 'message')} retired`
  const rows = Array.from(catalogs, ([locale, { path, entries }]) => {
    const fuzzy = entries.filter(entry => isFuzzy(entry) && hasTranslation(entry)).length
    const done = entries.filter(entry => ships(entry) && entry.translations.every(Boolean)).length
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

function retiredEntries({ stored, merged }: Revision): Entry[] {
  if (merged === stored.file) return []
  const remaining = new Set(liveEntries(merged).map(keyOf))
  return stored.entries.filter(entry => !remaining.has(keyOf(entry)))
}

function formatTable(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map(row => row[column].length)))
  const align = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column])
  return rows.map(row => `  ${row.map(align).join('  ')}`)
}

/**
 * Warns of translations that a bundled catalog lacks. The forecast misses a message only if it has
 * just appeared in a file that is git-ignored or outside the project, and that nothing refers to.
 */
export function describeLateTranslations(
  { catalogs }: Merge,
  bundled: Set<string>,
  forecast: Forecast,
): Diagnostic[] {
  return catalogs.flatMap(({ stored, merged }) => {
    if (merged === stored.file) return []
    if (!forecast.hasGiven(stored) && !bundled.has(realPathOf(stored.path))) return []
    const due = shippingEntries({ ...stored, file: merged })
    const shipped = new Set(forecast.of(stored).entries.map(keyOf))
    const [first, ...more] = due.filter(entry => !shipped.has(keyOf(entry)))
    if (!first) return []
    const others = more.length > 0 ? ` and ${more.length} more` : ''
    return {
      path: stored.path,
      message: `this bundle lacks the translation of ${describeMessage(first)}${others}, which came into use in a file that is git-ignored or outside the project`,
      hint: 'Build again before you ship. To prevent this, list such files in gettext.scan.',
    }
  })
}
