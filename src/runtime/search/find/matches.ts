import { lookUp } from '../engine/lookup.ts'
import type { TermShard } from '../engine/postings.ts'
import type { IndexReader } from '../engine/reader.ts'
import type { Stemmer } from '../text/analyze.ts'
import { START, WHOLE } from '../text/match.ts'
import { MAX_QUERY_LENGTH, type Clause } from '../text/query.ts'
import type { Token } from '../text/tokenize.ts'
import { spellingProbes, type Prober } from './probes.ts'
import {
  readQuery,
  type MatchKind,
  type Probe,
  type Query,
  type QueryPart,
  type TermMatch,
} from './query.ts'

/** What it takes to read a query for an index, beyond the words as they are spelt. */
export interface Analyzer {
  stemmer?: Stemmer
  /** Parts the words of a script without spaces. */
  segment?(text: string): string
  markStopWords?(query: Query, stopWords: string[]): void
  probers?: Prober[]
  literals?: Literals
}

/** What `find` does with literals, such as `$slots`. */
export interface Literals {
  lookUp(reader: IndexReader, query: Query): Promise<QueryPart[]>
  /** The places in a text that have a literal of the query. */
  locate(text: string, query: Query): Token[]
}

/** Reads a text, and looks up its words and literals. */
export async function lookUpQuery(
  reader: IndexReader,
  typed: string,
  { stemmer, segment, markStopWords, literals, probers = [] }: Analyzer,
): Promise<Query> {
  const { manifest } = reader
  const text = typed.trim().slice(0, MAX_QUERY_LENGTH)
  const query = readQuery(segment?.(text) ?? text)
  markStopWords?.(query, manifest.stopWords)
  const probes = [spellingProbes, ...probers].flatMap(prober => prober(query, manifest, stemmer))
  const [words, found] = await Promise.all([
    withMatches(reader, query.words, probes),
    literals?.lookUp(reader, query) ?? [],
  ])
  return { ...query, words, literals: found }
}

/** Copies of the parts, each with what the probes that stand for it find added to its matches. */
export async function withMatches<Part extends QueryPart>(
  reader: IndexReader,
  parts: Part[],
  probes: Probe[],
): Promise<Part[]> {
  if (probes.length === 0) return parts
  const clauses = probes.map(({ term, position, span = 1, mode, typos = 0 }): Clause => {
    const defaultMode = parts[position + span - 1].mayBeUnfinished ? START : WHOLE
    return { word: term, mode, defaultMode, typos, isForFind: true }
  })
  await reader.loadTerms(clauses)

  const copies = parts.map(part => ({ ...part }))
  probes.forEach((probe, place) => {
    const { position, span = 1 } = probe
    const found = matchesOf(reader, probe, clauses[place])
    for (const part of copies.slice(position, position + span)) {
      part.matches = part.matches.concat(found)
    }
  })
  return copies
}

function matchesOf(reader: IndexReader, probe: Probe, clause: Clause): TermMatch[] {
  const { fields } = reader.manifest
  const mustSeeEachEntry = probe.accepts || fields.some(field => field.isUnfindable)
  const found: TermMatch[] = []

  lookUp(reader, clause, (shard, entry, distance, sureUpTo) => {
    const kind = kindOfMatch(probe, shard, entry, distance)
    if (!kind || fields[shard.fields[entry] >> 1].isUnfindable) return
    const isLonger = shard.lengths[entry] > probe.term.length
    const edits = kind === 'typo' ? distance || (isLonger ? 1.5 : 1) : 0
    // The terms after one that is longer than the prefix are longer too, so they are taken at once.
    const next = isLonger && !mustSeeEachEntry ? sureUpTo : entry + 1
    const start = shard.postingStarts[entry]
    const end = shard.postingStarts[next]
    const last = found.at(-1)
    const goesOn = last?.shard === shard && last.end === start
    if (goesOn && last.kind === kind && last.edits === edits) last.end = end
    else found.push({ probe, kind, edits, shard, start, end })
    return next
  })
  return found
}

/** Nothing for an entry that is not what the probe is after. */
function kindOfMatch(
  { term, kind, accepts, typos = 0, gramSpan }: Probe,
  shard: TermShard,
  entry: number,
  distance: number,
): MatchKind | undefined {
  // The word's own probe has found the entries that need no edit.
  if (typos > 0 && distance === 0) return undefined
  if (accepts) return accepts(shard, entry) ? kind : undefined
  if (kind === 'typo' || kind === 'tail') return kind
  const isLonger = shard.lengths[entry] > term.length
  if (isLonger && !gramSpan) return 'prefix'
  if (kind === 'prefix') return undefined
  const isDerived = (shard.fields[entry] & 1) === 1
  return kind === 'typed' && isDerived ? 'respelt' : kind
}

export function postingCount({ matches }: QueryPart): number {
  return matches.reduce((sum, { start, end }) => sum + end - start, 0)
}
