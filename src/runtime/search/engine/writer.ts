import { fold } from '../text/fold.ts'
import { reachOf } from '../text/match.ts'
import { joinedTokens, tokenize } from '../text/tokenize.ts'
import { settingFor, type SearchSpec } from './fields.ts'
import { BLOCK_ENTRY_BYTES, TERMS_PER_BLOCK, type TermIndex } from './terms.ts'
import { VarintReader, VarintWriter } from './varint.ts'

/** Gathers the words of records, and writes them as a `TermIndex`. */
export class IndexWriter {
  /** Each field's (term number, row) pairs, packed: they are most of a build's memory. */
  private readonly occurrences = new Map<string, VarintWriter>()
  private readonly termNumbers = new Map<string, number>()
  private readonly termCounts: number[] = []

  /** The paths of the fields that were met, by field number. */
  get paths(): string[] {
    return [...this.occurrences.keys()]
  }

  get termCount(): number {
    return this.termCounts.length
  }

  /** Adds one value, and returns how many words it has. Rows must come in ascending order. */
  add(row: number, path: string, text: string): number {
    let pairs = this.occurrences.get(path)
    if (!pairs) this.occurrences.set(path, (pairs = new VarintWriter()))
    const folded = fold(text)
    const tokens = tokenize(folded)
    for (const { term } of tokens) this.note(term, row, pairs)
    for (const { term } of joinedTokens(folded, tokens)) this.note(term, row, pairs)
    return tokens.length
  }

  finish(matchModes: SearchSpec['matchModes']): TermIndex {
    const terms = [...this.termNumbers.keys()].sort()
    const { starts, rows, fields } = this.groupByTerm()
    const blockCount = Math.ceil(terms.length / TERMS_PER_BLOCK)
    const blocks = new DataView(new ArrayBuffer(blockCount * BLOCK_ENTRY_BYTES))
    const dictionary = new VarintWriter()
    const postings = new VarintWriter()

    terms.forEach((term, position) => {
      const opensBlock = position % TERMS_PER_BLOCK === 0
      const postingsStart = postings.length
      if (opensBlock) {
        const entry = (position / TERMS_PER_BLOCK) * BLOCK_ENTRY_BYTES
        blocks.setUint32(entry, dictionary.length, true)
        blocks.setUint32(entry + 4, postingsStart, true)
      }
      const number = this.termNumbers.get(term)!
      writeRuns(postings, rows, fields, starts[number], starts[number] + this.termCounts[number])
      writeTerm(dictionary, term, opensBlock ? '' : terms[position - 1])
      dictionary.write(postings.length - postingsStart)
    })

    return {
      reaches: this.paths.map(path => {
        const mode = settingFor(path, matchModes)
        return mode && reachOf(mode)
      }),
      blocks: new Uint8Array(blocks.buffer),
      dictionary: dictionary.bytes.slice(),
      postings: postings.bytes.slice(),
    }
  }

  private note(term: string, row: number, pairs: VarintWriter): void {
    let number = this.termNumbers.get(term)
    if (number === undefined) this.termNumbers.set(term, (number = this.termCounts.push(0) - 1))
    this.termCounts[number]++
    pairs.write(number)
    pairs.write(row)
  }

  /** A counting sort. It is stable, so each term's occurrences end up by field and then by row. */
  private groupByTerm(): { starts: Uint32Array; rows: Uint32Array; fields: Uint32Array } {
    let total = 0
    const starts = new Uint32Array(this.termCounts.length)
    this.termCounts.forEach((count, number) => {
      starts[number] = total
      total += count
    })
    const next = starts.slice()
    const rows = new Uint32Array(total)
    const fields = new Uint32Array(total)
    for (const [field, pairs] of [...this.occurrences.values()].entries()) {
      for (const reader = new VarintReader(pairs.bytes); !reader.done;) {
        const place = next[reader.read()]++
        rows[place] = reader.read()
        fields[place] = field
      }
    }
    return { starts, rows, fields }
  }
}

function writeTerm(dictionary: VarintWriter, term: string, previous: string): void {
  let shared = 0
  while (shared < previous.length && term[shared] === previous[shared]) shared++
  dictionary.write(shared)
  dictionary.write(term.length - shared)
  for (let index = shared; index < term.length; index++) dictionary.write(term.charCodeAt(index))
}

/** Writes one term's occurrences as a run for each field, with a row once in each. */
function writeRuns(
  postings: VarintWriter,
  rows: Uint32Array,
  fields: Uint32Array,
  start: number,
  end: number,
): void {
  for (let place = start; place < end;) {
    const field = fields[place]
    const distinct: number[] = []
    for (; place < end && fields[place] === field; place++) {
      if (rows[place] !== distinct.at(-1)) distinct.push(rows[place])
    }
    postings.write(field)
    writeRows(postings, distinct)
  }
}

/** Writes ascending rows as their count and the gaps between them. */
export function writeRows(writer: VarintWriter, rows: number[]): void {
  writer.write(rows.length)
  let previous = 0
  for (const row of rows) {
    writer.write(row - previous)
    previous = row
  }
}
