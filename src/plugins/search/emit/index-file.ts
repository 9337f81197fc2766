import {
  checksum,
  CHECKSUM_AT,
  FORMAT_VERSION,
  HEADER_BYTES,
  LENGTH_AT,
  MAGIC,
  MANIFEST_SIZE_AT,
  VERSION_AT,
  type Manifest,
  type Span,
} from '../../../runtime/search/engine/format.ts'
import type { IndexedFacet } from './facets.ts'
import type { IndexedText } from './text.ts'

type Description = Omit<Manifest, 'blocks' | 'dictionary' | 'postings' | 'fields' | 'facets'>

/** Lays out the file that the runtime's format.ts draws. */
export function writeIndexFile(
  { terms, fields }: IndexedText,
  facets: IndexedFacet[],
  description: Description,
): Uint8Array {
  const sections: Uint8Array[] = []
  let end = 0
  function place(section: Uint8Array): Span {
    sections.push(section)
    return [end, (end += section.length)]
  }

  const manifest: Manifest = {
    ...description,
    blocks: place(terms.blocks),
    dictionary: place(terms.dictionary),
    postings: place(terms.postings),
    fields: fields.map(({ boost, shape, shapes }, field) => ({
      reach: terms.reaches[field],
      boost,
      shape,
      shapes: shapes && place(shapes),
    })),
    facets: facets.map(({ path, values, rows }) => [path, place(values), place(rows)]),
  }

  const json = Buffer.from(JSON.stringify(manifest))
  const file = Buffer.concat([Buffer.alloc(HEADER_BYTES), json, ...sections])
  file.writeUInt32LE(MAGIC, 0)
  file.writeUInt32LE(FORMAT_VERSION, VERSION_AT)
  file.writeUInt32LE(file.length, LENGTH_AT)
  file.writeUInt32LE(json.length, MANIFEST_SIZE_AT)
  file.writeUInt32LE(checksum(file.subarray(MANIFEST_SIZE_AT)), CHECKSUM_AT)
  return file
}
