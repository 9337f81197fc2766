import type { InvertedIndex } from '../../../runtime/search/engine/writer.ts'
import { kindOf } from '../../../runtime/search/text/tokenize.ts'
import type { Language } from '../languages.ts'
import { cutByContent, hashOf } from './cut.ts'
import { writeFile, type Shard } from './files.ts'
import { sumOf } from './records.ts'
import type { ShardSizes } from './sizes.ts'
import { suffixLength } from './terms.ts'

export interface TermSection {
  shards: Shard[]
  firstTerms: string[]
  /** How many distinct terms there are. */
  termCount: number
  initials: string
}

/** About how many bytes each takes in a file. */
const ENTRY_BYTES = 8
const POSTING_BYTES = 4
const POSITION_BYTES = 2
const MAX_INITIALS = 40

/**
 * Cuts the index between terms, so that all the entries of a term are in one shard. `weights` has
 * one for each posting, or none.
 */
export function writeTermShards(
  index: InvertedIndex,
  weights: Uint32Array,
  language: Language | undefined,
  sizes: ShardSizes,
): TermSection {
  const { terms, postingStarts, positionStarts } = index
  const firstEntries: number[] = []
  terms.forEach((term, entry) => term === terms[entry - 1] || firstEntries.push(entry))
  const termCount = firstEntries.length
  const hashes = Uint32Array.from(firstEntries, entry => hashOf(terms[entry]))
  firstEntries.push(terms.length)

  const bytesBefore = (entry: number): number =>
    entry * ENTRY_BYTES +
    postingStarts[entry] * POSTING_BYTES +
    positionStarts[postingStarts[entry]] * POSITION_BYTES
  const termBytes = hashes.map(
    (_, term) => bytesBefore(firstEntries[term + 1]) - bytesBefore(firstEntries[term]),
  )
  const total = sumOf(termBytes)
  const slices = cutByContent(
    hashes,
    termBytes,
    total > sizes.embedded ? sizes.terms(total) : Infinity,
  )

  return {
    termCount,
    initials: commonInitials(terms),
    firstTerms: slices.map(({ start }) => {
      const entry = firstEntries[start]
      return entry === 0
        ? ''
        : terms[entry].slice(0, sharedLength(terms[entry], terms[entry - 1], false) + 1)
    }),
    shards: slices.map(({ start, end, key }) => ({
      key,
      rowCount: 0,
      bytes: writeTermShard(index, weights, firstEntries[start], firstEntries[end], language),
    })),
  }
}

/** Writes the entries from `start` up to `end`, as the runtime's postings.ts draws and reads them. */
function writeTermShard(
  index: InvertedIndex,
  weights: Uint32Array,
  start: number,
  end: number,
  language: Language | undefined,
): Uint8Array {
  const terms = index.terms.slice(start, end)
  const shared = terms.map((term, entry) => sharedLength(term, terms[entry - 1] ?? '', true))
  const postingStarts = index.postingStarts.subarray(start, end + 1)
  const postings = [postingStarts[0], postingStarts.at(-1)!] as const
  const positionStarts = index.positionStarts.subarray(postings[0], postings[1] + 1)
  const positions = [positionStarts[0], positionStarts.at(-1)!] as const

  const documentGaps = gapsOf(index.rows.subarray(...postings))
  for (const first of postingStarts.subarray(0, -1))
    documentGaps[first - postings[0]] = index.rows[first]

  return writeFile(
    terms.map((term, entry) => term.slice(shared[entry])),
    [
      shared,
      index.fields.subarray(start, end),
      terms.map(term => suffixLength(term, language)),
      gapsOf(postingStarts),
      documentGaps,
      index.norms.subarray(...postings),
      gapsOf(positionStarts),
      index.positionGaps.subarray(...positions),
      index.extents.subarray(...positions),
      weights.subarray(...postings),
    ],
  )
}

/** The distance of each number from the one before, and 0 for the first. */
function gapsOf(numbers: Uint32Array): Uint32Array {
  const gaps = new Uint32Array(numbers.length)
  for (let index = 1; index < numbers.length; index++)
    gaps[index] = numbers[index] - numbers[index - 1]
  return gaps
}

/** With `keepsPairs`, the rest never starts with half a surrogate pair, which UTF-8 cannot hold. */
function sharedLength(term: string, previous: string, keepsPairs: boolean): number {
  let length = 0
  while (length < term.length && term[length] === previous[length]) length++
  return keepsPairs && (term.charCodeAt(length) & 0xfc00) === 0xdc00 ? length - 1 : length
}

function commonInitials(terms: string[]): string {
  const counts = new Map<string, number>()
  for (const term of terms) counts.set(term[0], (counts.get(term[0]) ?? 0) + 1)
  const letters = [...counts.keys()].filter(
    letter => /\p{L}/u.test(letter) && kindOf(letter) === 'word',
  )
  // Each letter costs a download, so those that few words start with are not tried.
  return letters
    .filter(letter => counts.get(letter)! >= terms.length / 2000)
    .sort((a, b) => counts.get(b)! - counts.get(a)!)
    .slice(0, MAX_INITIALS)
    .sort()
    .join('')
}
