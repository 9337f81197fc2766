// What a dataset's files are like, and how many of them a visitor's cache loses when one row changes.
// A file is renamed exactly when its content changes.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { printTable, round, verdict } from '../support/report.js'
import { cities, speeches } from './datasets.js'
import { gzippedKb, sum } from './figures.js'
import { buildSite } from './site.js'

/** Each takes the rows, and the searched field that it may write to. */
const CHANGES = {
  'edit a field that is not searched': rows => edit(rows, { note: 'Checked' }),
  'add a word to a row': (rows, field) =>
    edit(rows, { [field]: `${rows[middle(rows)][field]} Harbour` }),
  'add a row at the top': rows => [newRow(rows), ...rows],
  'add a row in the middle': rows => rows.toSpliced(middle(rows), 0, newRow(rows)),
  'add a row at the end': rows => [...rows, newRow(rows)],
  'remove a row in the middle': rows => rows.toSpliced(middle(rows), 1),
}

const middle = rows => rows.length >> 1
const edit = (rows, fields) => rows.with(middle(rows), { ...rows[middle(rows)], ...fields })
const newRow = rows => ({ ...rows[rows.length >> 2], id: 'new' })

export default async function deploys({ quick }) {
  for (const { name, settings, readRows } of quick ? [cities] : [cities, speeches]) {
    const rows = readRows().map((row, at) => ({ id: `row-${at}`, ...row }))
    const before = await deploy(rows, settings)
    const totalKb = sum([...before.values()].map(gzippedKb))

    const table = []
    for (const [change, apply] of Object.entries(CHANGES)) {
      const after = await deploy(apply(rows, settings.searchInFields.at(0)), settings)
      const renamed = [...after].filter(([file]) => !before.has(file))
      const kB = sum(renamed.map(([, bytes]) => gzippedKb(bytes)))
      table.push({
        change,
        'files renamed': renamed.length,
        'their kB': kB,
        'share of all bytes': `${round((100 * kB) / totalKb)}%`,
      })
    }
    printTable(`Deploys: the ${name}, with ids of their own, gzipped`, table)
    const types = [...new Set([...before.keys()].map(file => path.extname(file)))]
    console.log(
      `\n${before.size} files (${verdict(before.size, { atMost: 20_000 })}) of type ` +
        `${types.join(' and ')}, ${round(totalKb)} kB in all.`,
    )
  }
}

/** The built files, as name → bytes. */
async function deploy(rows, settings) {
  const site = await buildSite(rows, settings)
  const files = new Map(site.files().map(file => [path.basename(file), readFileSync(file)]))
  site.remove()
  return files
}
