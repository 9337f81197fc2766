import { isAscii, isUtf8 } from 'node:buffer'
import { errorAt } from '../../../source/diagnostic.ts'
import { lazy } from '../../../source/lazy.ts'
import { decodeSource, detectUtf16 } from '../../../source/read.ts'
import type { Source } from '../../../source/source.ts'
import { UTF_8, type Encoding } from './entry.ts'

const iconv = lazy<typeof import('iconv-lite')>('iconv-lite')

/** The charset in the header entry, whose Content-Type may be broken over several lines. */
const DECLARATION =
  /^[ \t]*msgid\s*""\s*msgstr(?:(?!^msgid)[^])*?Content-Type:[^\\]*?charset=([\w.:-]+)/im

/** `CHARSET` is the placeholder in a template, and ASCII is a part of UTF-8. */
export function isReadAsUtf8(charset: string): boolean {
  return /^(?:utf-?(?:8|16.*)|charset|(?:us-)?ascii|ansi_x3\.4-1968)$/i.test(charset)
}

/** Far more than any header, with its comments, takes. */
const HEADER_BYTES = 256 * 1024

/** Decodes a catalog by its byte-order mark, else by the charset that its header declares. */
export function decodePo(path: string, bytes: Buffer): { source: Source; encoding: Encoding } {
  const utf16 = detectUtf16(bytes)
  if (utf16) {
    const encoding = { charset: utf16, byteOrderMark: bytes[0] >= 0xfe }
    return { source: decodeLegacy(path, bytes, utf16), encoding }
  }
  const byteOrderMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf
  const charset = byteOrderMark ? undefined : legacyCharset(path, bytes)
  if (!charset) return { source: decodeSource(path, bytes), encoding: { ...UTF_8, byteOrderMark } }
  return { source: decodeLegacy(path, bytes, charset), encoding: { charset, byteOrderMark } }
}

function legacyCharset(path: string, bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, HEADER_BYTES)
  const declaration = DECLARATION.exec(start)
  if (!declaration || isReadAsUtf8(declaration[1])) return undefined
  const [line, charset] = declaration
  const fail = (message: string): never => {
    const offset = declaration.index + line.length - charset.length
    const hint = 'Save the file as UTF-8, and declare charset=UTF-8.'
    throw errorAt({ path, text: start }, offset, message, hint)
  }
  if (!isKnownCharset(charset)) fail(`the charset ${charset} is not known`)
  // An editor that saves as UTF-8 leaves the header alone, and the result would be mojibake.
  if (!isAscii(bytes) && isUtf8(bytes)) fail(`the file is UTF-8, but its header says ${charset}`)
  return charset.toLowerCase()
}

export function isKnownCharset(charset: string): boolean {
  return iconv().encodingExists(charset)
}

/** Decodes any charset that iconv-lite knows. Bytes that it does not define are an error. */
export function decodeLegacy(path: string, bytes: Buffer, charset: string): Source {
  const source = { path, text: iconv().decode(bytes, charset) }
  const unicode = charset.startsWith('utf-16')
  const invalid = unicode
    ? bytes.length % 2
      ? source.text.length
      : -1
    : source.text.indexOf('\ufffd')
  if (invalid < 0) return source
  throw errorAt(source, invalid, `the file is not valid ${charset.toUpperCase()}`)
}

export function decodeStrictly(bytes: Uint8Array, charset: string): string | undefined {
  const buffer = Buffer.from(bytes)
  if (charset === 'utf-8') return isUtf8(buffer) ? buffer.toString() : undefined
  const text = iconv().decode(buffer, charset)
  return text.includes('\ufffd') ? undefined : text
}

/** The bytes of `text`, or nothing where the charset lacks one of its characters. */
export function encode(text: string, { charset, byteOrderMark }: Encoding): Buffer | undefined {
  if (charset === 'utf-8') return Buffer.from(byteOrderMark ? `\ufeff${text}` : text)
  const bytes = iconv().encode(text, charset, { addBOM: byteOrderMark })
  return iconv().decode(bytes, charset) === text ? bytes : undefined
}
