/** A figure to three significant digits. */
export function round(figure) {
  return Number(figure.toPrecision(3)).toLocaleString('en')
}

/** A table cell that says whether `figure` meets `{ atLeast }` or `{ atMost }`. */
export function verdict(figure, { atLeast, atMost }) {
  const met = atLeast === undefined ? figure <= atMost : figure >= atLeast
  return `${atLeast === undefined ? `≤ ${atMost}` : `≥ ${atLeast}`} ${met ? 'met' : 'MISSED'}`
}

/** Prints rows (objects with the same keys) as a Markdown table. Numbers are rounded. */
export function printTable(title, rows) {
  const columns = Object.keys(rows[0])
  const text = cell => (typeof cell === 'number' ? round(cell) : (cell ?? ''))
  const lines = [columns, ...rows.map(row => columns.map(column => text(row[column])))]
  const widths = columns.map((_, index) => Math.max(...lines.map(line => line[index].length)))
  lines.splice(
    1,
    0,
    widths.map(width => '-'.repeat(width)),
  )
  console.log(`\n### ${title}\n`)
  for (const line of lines) {
    console.log(`| ${line.map((cell, index) => cell.padEnd(widths[index])).join(' | ')} |`)
  }
}
