import { existsSync, statSync } from 'node:fs'
import { PrebakeError } from '../../source/diagnostic.ts'
import { MEGABYTE, readBytes } from '../../source/read.ts'
import { decodePo, encode } from './encoding.ts'
import type { PoFile } from './entry.ts'
import { formatPo } from './format.ts'
import { editHeader, findHeader } from './header.ts'
import { parsePo } from './parse.ts'

/** About 200,000 messages. The catalogs of the largest applications have a few megabytes. */
const MAX_CATALOG_BYTES = 32 * MEGABYTE

export function readPoBytes(path: string): Buffer {
  return readBytes(path, MAX_CATALOG_BYTES)
}

/** Reads a file that is about to be replaced, which a folder, a pipe or a device must never be. */
export function readPoBytesIfAny(path: string): Buffer | undefined {
  if (!existsSync(path)) return undefined
  if (!statSync(path).isFile())
    throw new PrebakeError({ path, message: 'this is not a regular file' })
  return readPoBytes(path)
}

export function poFromBytes(path: string, bytes: Buffer): PoFile {
  const { source, encoding } = decodePo(path, bytes)
  return parsePo(source, encoding)
}

/** A file keeps its encoding, unless that cannot hold a new message: then it becomes UTF-8. */
export function poToBytes(file: PoFile): Buffer {
  const bytes = encode(formatPo(file), file.encoding)
  if (bytes) return bytes
  const [fields] = findHeader(file)!.translations
  const translations = [fields.replace(/(Content-Type:.*charset=)[\w.:-]+/i, '$1UTF-8')]
  // Escaped bytes would change their meaning with the charset, so their entries are spelt anew.
  const entries = file.entries.map(entry =>
    /\\[x0-7]/.test(entry.origin?.text ?? '') ? { ...entry, origin: undefined } : entry,
  )
  return Buffer.from(formatPo(editHeader({ ...file, entries }, { translations })))
}
