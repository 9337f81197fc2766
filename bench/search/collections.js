// Reads the classic test collections of information retrieval: documents, queries, and people's
// judgements of which documents answer which query. Their data is not part of this project.
import { readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'

/** A line of judgements starts with a query and a document. Only Cranfield's has grades. */
const COLLECTIONS = [
  {
    name: 'Cranfield',
    files: ['cran.all.1400', 'cran.qry', 'cranqrel'],
    // Its judgements number the queries by position, and not as the file of queries does.
    queryNumber: (_, position) => position + 1,
    gain: grade => (grade === -1 ? 0 : 5 - grade),
  },
  { name: 'CISI', files: ['CISI.ALL', 'CISI.QRY', 'CISI.REL'] },
  { name: 'CACM', files: ['cacm.all', 'query.text', 'qrels.text'] },
  { name: 'Medline', files: ['MED.ALL', 'MED.QRY', 'MED.REL'] },
]

/**
 * The collection in `folder`, as `rows` of `{ id, title, text }` and the `queries` that have a
 * relevant document, each as `{ text, gains }`, where `gains` maps a row's id to its worth.
 */
export function readCollection(folder) {
  const present = readdirSync(folder)
  const collection = COLLECTIONS.find(({ files }) => files.every(file => present.includes(file)))
  if (!collection) {
    const expected = COLLECTIONS.map(({ name, files }) => `${files.join(', ')} (${name})`)
    throw new Error(`${folder} holds no known collection. Expected one of:\n${expected.join('\n')}`)
  }
  const { name, files, queryNumber = entry => entry.id, gain = () => 1 } = collection
  const [documents, questions, judgements] = files.map(file =>
    readFileSync(path.join(folder, file), 'utf8'),
  )

  const judged = judgements
    .trim()
    .split('\n')
    .map(line => line.trim().split(/\s+/).map(Number))
    .map(([query, id, grade]) => ({ query, id, gain: gain(grade) }))
    .filter(judgement => judgement.gain > 0)
  const queries = readEntries(questions).map((entry, position) => {
    const relevant = judged.filter(({ query }) => query === queryNumber(entry, position))
    return { text: entry.text, gains: new Map(relevant.map(({ id, gain }) => [id, gain])) }
  })
  return {
    name,
    rows: readEntries(documents),
    queries: queries.filter(({ gains }) => gains.size > 0),
  }
}

/** In the SMART format `.I 7` opens an entry, `.T` its title, `.W` its text, and so on. */
function readEntries(source) {
  const entries = new Map()
  for (const entry of source.split(/^\.I +/m).slice(1)) {
    const [number, ...sections] = entry.split(/^\.(?=[A-Z]\s*$)/m)
    const section = letter =>
      sections
        .filter(text => text[0] === letter)
        .map(text => text.slice(1).replace(/\s+/g, ' ').trim())
        .join(' ')
    const id = parseInt(number)
    // Some copies of the collections repeat an entry.
    if (!entries.has(id)) entries.set(id, { id, title: section('T'), text: section('W') })
  }
  return [...entries.values()]
}
