import type { JSONPath, JSONVisitor } from 'jsonc-parser'
import { errorAt, type PrebakeError } from '../../source/diagnostic.ts'
import { lazy } from '../../source/lazy.ts'
import type { Source } from '../../source/source.ts'

// JSON.parse reads the data. This slower parser is for what that cannot tell: where things are.
const jsonc = lazy<typeof import('jsonc-parser')>('jsonc-parser')

/** The stretch of a file that holds one JSON value: all of it, or a line of JSON Lines. */
export interface JsonText {
  source: Source
  start: number
  end: number
}

export function parseJson(json: JsonText): unknown {
  try {
    return JSON.parse(json.source.text.slice(json.start, json.end))
  } catch (error) {
    throw syntaxError(json, error as Error)
  }
}

/** The offset in the file of the value at `path`, or else of the nearest one that holds it. */
export function offsetOf(json: JsonText, path: JSONPath): number {
  let best = { depth: -1, offset: 0 }
  const consider = (offset: number, here: JSONPath): boolean => {
    const leadsThere = here.every((key, depth) => String(key) === String(path[depth]))
    if (leadsThere && here.length >= best.depth) best = { depth: here.length, offset }
    return leadsThere
  }
  walk(json, {
    onObjectBegin: (offset, _length, _line, _column, here) => consider(offset, here()),
    onArrayBegin: (offset, _length, _line, _column, here) => consider(offset, here()),
    onLiteralValue: (_value, offset, _length, _line, _column, here) => consider(offset, here()),
  })
  return json.start + best.offset
}

/**
 * The keys of the object at `path` as they are written. JSON.parse moves those that look like
 * integers to the front, and keeps only the last of two that are equal.
 */
export function keysAsWritten(json: JsonText, path: JSONPath): { key: string; offset: number }[] {
  let keys: { key: string; offset: number }[] = []
  walk(json, {
    onObjectBegin(_offset, _length, _line, _column, supply) {
      const here = supply()
      const leadsThere = here.every((key, depth) => String(key) === path[depth])
      if (leadsThere) keys = []
      return leadsThere
    },
    onObjectProperty(key, offset, _length, _line, _column, here) {
      if (here().length === path.length) keys.push({ key, offset: json.start + offset })
    },
  })
  return keys
}

const CAUSES: Record<string, string> = {
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'a name in double quotes is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is expected',
  CommaExpected: 'a comma is expected',
  CloseBraceExpected: 'a closing } is expected',
  CloseBracketExpected: 'a closing ] is expected',
  EndOfFileExpected: 'there is more after the end of the value',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfComment: 'JSON has no comments',
  UnexpectedEndOfString: 'this string is not closed',
  UnexpectedEndOfNumber: 'this number is not complete',
  InvalidUnicode: 'this string has a bad \\u escape',
  InvalidEscapeCharacter: 'this string has a bad escape',
  InvalidCharacter: 'this string has a control character that is not escaped',
}

function syntaxError(json: JsonText, nativeError: Error): PrebakeError {
  const { source, start, end } = json
  const fail = (offset: number, cause: string, hint?: string): PrebakeError =>
    errorAt(source, offset, `invalid JSON: ${cause}`, hint)
  try {
    walk(json, {
      onError(code, relative, length) {
        const offset = start + relative
        const token = source.text.slice(offset, offset + Math.min(length, 20))
        const before = source.text.slice(start, offset).trimEnd()
        if (/^[\]}]/.test(token) && before.endsWith(',')) {
          throw fail(start + before.length - 1, 'a comma follows the last item', 'Remove it.')
        }
        const cause = CAUSES[jsonc().printParseErrorCode(code)] ?? `unexpected ${token}`
        const hint = /^['‘“]/.test(token) ? 'JSON takes only straight double quotes.' : undefined
        throw fail(offset, offset >= end ? `the text ends where ${cause}` : cause, hint)
      },
    })
  } catch (error) {
    return error as PrebakeError
  }
  return fail(start, nativeError.message)
}

/** A visitor skips an object or an array by returning false at its beginning. */
function walk({ source, start, end }: JsonText, visitor: JSONVisitor): void {
  // The parser counts its way out of a skipped value only where both ends have handlers.
  const pass = (): void => {}
  const ends = { onObjectBegin: pass, onObjectEnd: pass, onArrayBegin: pass, onArrayEnd: pass }
  jsonc().visit(source.text.slice(start, end), { ...ends, ...visitor }, { disallowComments: true })
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}
