import type { TermShard } from './postings.ts'
import { VarintReader, VarintWriter } from './varint.ts'

/** The entries of one field by term: those of its tokens, and those of its derived terms. */
type FieldEntries = [Map<string, number>, Map<string, number>]

/** All the terms of an index, before they are cut into shards. The build adds stems and weights. */
export type InvertedIndex = Omit<TermShard, 'lengths' | 'entries' | 'suffixLengths' | 'weights'>

/** Gathers the terms of records, and inverts them. */
export class IndexWriter {
  readonly #fields = new Map<string, FieldEntries>()
  /** Packed, since they are most of a build's memory. `startField` and `add` say what they hold. */
  readonly #occurrences = new VarintWriter()
  #current!: FieldEntries
  entryCount = 0

  /** The paths of the fields that were met, by field number. No order of rows can change them. */
  get paths(): string[] {
    return [...this.#fields.keys()].sort()
  }

  /** Says where the terms that follow stand. Rows must come in ascending order. */
  startField(row: number, path: string, norm = 0): void {
    if (!this.#fields.has(path)) this.#fields.set(path, [new Map(), new Map()])
    this.#current = this.#fields.get(path)!
    this.#write(0, row, norm)
  }

  /** Positions must come in ascending order. */
  add(term: string, isDerived = false, position = 0, extent = 0): void {
    const entries = this.#current[Number(isDerived)]
    const known = entries.get(term)
    if (known === undefined) entries.set(term, ++this.entryCount)
    this.#write(known ?? this.entryCount, position, extent)
  }

  /** A counting sort: one pass finds where each entry starts, and another fills the columns. */
  finish(): InvertedIndex {
    const { terms, fields, places } = this.#sortEntries()
    const postingStarts = new Uint32Array(terms.length + 1)
    const nextPosition = new Uint32Array(terms.length + 1)
    this.#replay(places, (entry, isNewRow) => {
      if (isNewRow) postingStarts[entry + 1]++
      nextPosition[entry + 1]++
    })
    for (let entry = 0; entry < terms.length; entry++) {
      postingStarts[entry + 1] += postingStarts[entry]
      nextPosition[entry + 1] += nextPosition[entry]
    }

    const nextPosting = postingStarts.slice()
    const lastPosition = new Uint32Array(terms.length)
    const rows = new Uint32Array(postingStarts[terms.length])
    const norms = new Uint32Array(rows.length)
    const positionStarts = new Uint32Array(rows.length + 1)
    const positionGaps = new Uint32Array(nextPosition[terms.length])
    const extents = new Uint32Array(positionGaps.length)
    positionStarts[rows.length] = positionGaps.length
    this.#replay(places, (entry, isNewRow, row, norm, position, extent) => {
      const place = nextPosition[entry]++
      if (isNewRow) {
        const posting = nextPosting[entry]++
        rows[posting] = row
        norms[posting] = norm
        positionStarts[posting] = place
      }
      positionGaps[place] = isNewRow ? position : position - lastPosition[entry]
      extents[place] = extent
      lastPosition[entry] = position
    })
    return { terms, fields, postingStarts, rows, norms, positionStarts, positionGaps, extents }
  }

  #write(entry: number, first: number, second: number): void {
    this.#occurrences.write(entry)
    this.#occurrences.write(first)
    this.#occurrences.write(second)
  }

  /** Orders the entries by term and then by field. `places` has the new place of each. */
  #sortEntries(): { terms: string[]; fields: Uint32Array; places: Uint32Array } {
    const unsorted = Array.from<string>({ length: this.entryCount + 1 })
    const fieldOf = new Uint32Array(unsorted.length)
    const order: number[] = []
    for (const [field, entries] of this.paths.flatMap(path => this.#fields.get(path)!).entries()) {
      for (const [term, entry] of entries) {
        unsorted[entry] = term
        fieldOf[entry] = field
        order.push(entry)
      }
    }
    order.sort((a, b) => (unsorted[a] < unsorted[b] ? -1 : unsorted[a] === unsorted[b] ? 0 : 1))
    const places = new Uint32Array(unsorted.length)
    order.forEach((entry, place) => (places[entry] = place))
    const fields = new Uint32Array(order).map(entry => fieldOf[entry])
    return { terms: order.map(entry => unsorted[entry]), fields, places }
  }

  #replay(places: Uint32Array, visit: OccurrenceVisitor): void {
    const { bytes } = this.#occurrences
    const lastRow = new Int32Array(places.length).fill(-1)
    let row = 0
    let norm = 0
    for (const reader = new VarintReader(bytes); reader.offset < bytes.length;) {
      const entry = reader.read()
      if (entry === 0) {
        row = reader.read()
        norm = reader.read()
      } else {
        visit(places[entry], lastRow[entry] !== row, row, norm, reader.read(), reader.read())
        lastRow[entry] = row
      }
    }
  }
}

type OccurrenceVisitor = (
  entry: number,
  isNewRow: boolean,
  row: number,
  norm: number,
  position: number,
  extent: number,
) => void
