import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { errorAt, PrebakeError } from './diagnostic.ts'
import type { Source } from './source.ts'

export const MEGABYTE: number = 1024 * 1024

/** Reads and decodes a Unicode text file of at most `maxBytes`. */
export function readSource(path: string, maxBytes?: number): Source {
  return decodeSource(path, readBytes(path, maxBytes))
}

/** Reads a file, refusing one over `maxBytes` before any of it is in memory. */
export function readBytes(path: string, maxBytes: number = Infinity): Buffer {
  let message: string
  try {
    const size = maxBytes === Infinity ? 0 : statSync(path).size
    if (size <= maxBytes) return readFileSync(path)
    const megabytes = Math.ceil((100 * size) / MEGABYTE) / 100
    message = `the file has ${megabytes} MB, over the limit of ${maxBytes / MEGABYTE} MB`
  } catch (error) {
    message = `the file cannot be read: ${describeFileError(error)}`
  }
  throw new PrebakeError({ path, message })
}

/** The cause in a Node file error, without the call and the absolute path that follow it. */
export function describeFileError(error: unknown): string {
  return (error as Error).message.replace(/^(E[A-Z]+): ([^,]+),.*/s, '$2 ($1)')
}

/** Decodes UTF-8 or UTF-16 and drops the byte-order mark. Invalid bytes are an error. */
export function decodeSource(path: string, bytes: Uint8Array): Source {
  const encoding = detectUtf16(bytes) ?? 'utf-8'
  const source = { path, text: new TextDecoder(encoding).decode(bytes) }
  if (encoding === 'utf-8' && !isUtf8(bytes)) {
    const message = 'the file is not valid UTF-8'
    throw errorAt(source, firstInvalidOffset(source.text, bytes), message, 'Save it as UTF-8.')
  }
  return source
}

/** Knows UTF-16 by its byte-order mark, or by the zero half of a leading ASCII character. */
export function detectUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be'
  return undefined
}

/** Finds the first U+FFFD that the decoder put in, passing over those that the file spells out. */
function firstInvalidOffset(text: string, bytes: Uint8Array): number {
  let byteOffset = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0
  let previous = 0
  for (const { index } of text.matchAll(/\ufffd/g)) {
    byteOffset += Buffer.byteLength(text.slice(previous, index))
    previous = index
    const [first, second, third] = bytes.subarray(byteOffset, byteOffset + 3)
    if (first !== 0xef || second !== 0xbf || third !== 0xbd) return index
  }
  return 0
}
