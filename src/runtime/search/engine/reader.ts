import {
  checksum,
  CHECKSUM_AT,
  FORMAT_VERSION,
  HEADER_BYTES,
  LENGTH_AT,
  MAGIC,
  MANIFEST_SIZE_AT,
  SEPARATOR,
  VERSION_AT,
  type Fingerprint,
  type Manifest,
  type Span,
} from './format.ts'
import { readUint32, type TermIndex } from './terms.ts'

/** An index file that was found sound. */
export interface Index {
  manifest: Manifest
  terms: TermIndex
  section(span: Span): Uint8Array
}

/** Checks an index file and takes views of its sections. Only the manifest is parsed. */
export function readIndex(bytes: Uint8Array): Index {
  if (bytes.length < HEADER_BYTES) throw refusal(bytes, 'is truncated')
  if (readUint32(bytes, 0) !== MAGIC) throw refusal(bytes, 'is not a search index')
  const version = readUint32(bytes, VERSION_AT)
  if (version !== FORMAT_VERSION) {
    throw new Error(`has format version ${version}, but this code reads ${FORMAT_VERSION}`)
  }
  const expected: Fingerprint = [readUint32(bytes, LENGTH_AT), readUint32(bytes, CHECKSUM_AT)]
  verify(bytes, expected, MANIFEST_SIZE_AT)

  const body = HEADER_BYTES + readUint32(bytes, MANIFEST_SIZE_AT)
  const manifest: Manifest = JSON.parse(decode(bytes.subarray(HEADER_BYTES, body)))
  const section = ([start, end]: Span): Uint8Array => bytes.subarray(body + start, body + end)
  const terms = {
    reaches: manifest.fields.map(field => field.reach),
    blocks: section(manifest.blocks),
    dictionary: section(manifest.dictionary),
    postings: section(manifest.postings),
  }
  return { manifest, terms, section }
}

/** Checks a shard or the list of ids, and gives the JSON text of each entry. */
export function readEntries(bytes: Uint8Array, expected: Fingerprint): string[] {
  verify(bytes, expected, 0)
  return decode(bytes).split(SEPARATOR)
}

export function decode(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes)
}

function verify(bytes: Uint8Array, [length, sum]: Fingerprint, summedFrom: number): void {
  if (bytes.length < length) throw refusal(bytes, 'is truncated')
  if (bytes.length > length || checksum(bytes.subarray(summedFrom)) !== sum) {
    throw refusal(bytes, 'is damaged')
  }
}

/** The message goes on from the file's URL. Many servers answer any unknown path with a page. */
function refusal(bytes: Uint8Array, problem: string): Error {
  const isHtml = /^\s*</.test(decode(bytes))
  return new Error(isHtml ? 'is an HTML page, not the file' : problem)
}
