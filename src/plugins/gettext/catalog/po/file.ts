import { isAscii } from 'node:buffer'
import { existsSync, statSync } from 'node:fs'
import { PrebakeError } from '../../../source/diagnostic.ts'
import { MEGABYTE, readBytes } from '../../../source/read.ts'
import { decodePo, encode } from './encoding.ts'
import { createEntry, type PoFile } from './entry.ts'
import { formatPo } from './format.ts'
import { declareUtf8, findHeader, headerField } from './header.ts'
import { parsePo } from './parse.ts'

/** About 200,000 messages. The catalogs of the largest applications have a few megabytes. */
export const MAX_CATALOG_BYTES: number = 32 * MEGABYTE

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
  const text = formatPo(file)
  const bytes = outgrowsAscii(file, text) ? undefined : encode(text, file.encoding)
  if (bytes) return bytes
  // Escaped bytes would change their meaning with the charset, so no line of their entries is kept.
  const entries = file.entries.map(entry =>
    entry.origin && /\\[x0-7]/.test(entry.origin.text)
      ? { ...entry, origin: { ...entry.origin, entry: createEntry() } }
      : entry,
  )
  return Buffer.from(formatPo(declareUtf8({ ...file, entries })))
}

/** Whether a changed file needs UTF-8, while its header says ASCII, `CHARSET` or nothing. */
function outgrowsAscii(file: PoFile, text: string): boolean {
  const { source, encoding } = file
  if (text === source.text || encoding.charset !== 'utf-8' || encoding.byteOrderMark) return false
  if (/charset=utf-?8/i.test(headerField(file, 'Content-Type') ?? '')) return false
  const isPlain = (each: string): boolean => isAscii(Buffer.from(each))
  return !isPlain(text) && (findHeader(file) !== undefined || isPlain(source.text))
}
