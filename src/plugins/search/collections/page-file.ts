import { isUtf8 } from 'node:buffer'
import { lazy } from '../../source/lazy.ts'
import { decodeSource, detectUtf16, readBytes } from '../../source/read.ts'
import type { Source } from '../../source/source.ts'
import { MAX_PAGE_BYTES } from '../limits.ts'

// Node's own decoder misreads Windows-1252 in some releases.
const iconv = lazy<typeof import('iconv-lite')>('iconv-lite')

/** A browser looks no further into a page for its encoding. */
const PRESCAN_BYTES = 1024

export function isHtml(file: string): boolean {
  return /\.html?$/i.test(file)
}

/** Reads a page in Unicode, or in the older encoding that its HTML declares. */
export function readPageFile(path: string): Source {
  const bytes = readBytes(path, MAX_PAGE_BYTES)
  const mayBeOlder = isHtml(path) && !isUtf8(bytes) && !detectUtf16(bytes)
  const encoding = mayBeOlder ? declaredEncoding(bytes) : undefined
  if (!encoding || !iconv().encodingExists(encoding)) return decodeSource(path, bytes)
  return { path, text: iconv().decode(bytes, encoding) }
}

/** The standard's name for it: to a browser, `iso-8859-1` means `windows-1252`. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, PRESCAN_BYTES)
  const label = /<meta\s[^>]*charset\s*=\s*["']?([\w-]+)/i.exec(head)?.[1]
  try {
    const { encoding } = new TextDecoder(label)
    return encoding.startsWith('utf-') ? undefined : encoding
  } catch {
    // No encoding has this name.
    return undefined
  }
}
