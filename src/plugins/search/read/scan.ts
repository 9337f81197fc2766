import { MAX_DEPTH } from '../../../runtime/search/engine/fields.ts'
import { diagnosticAt, errorAt, type Diagnostic } from '../../source/diagnostic.ts'
import type { Source } from '../../source/source.ts'
import { checkValueCount } from '../limits.ts'

const SAFE_DIGITS = String(Number.MAX_SAFE_INTEGER).length - 1

/**
 * Looks over JSON text for what parsing it would hide or not survive. Too much nesting and too many
 * values are errors; the first integer that JavaScript would round is a warning.
 */
export function scanJson(source: Source): Diagnostic[] {
  const { text } = source
  let rounded: Diagnostic | undefined
  let depth = 0
  let values = 0
  let digits = 0
  for (let offset = 0; offset <= text.length; offset++) {
    const character = text[offset]
    if (character >= '0' && character <= '9') {
      digits++
      continue
    }
    if (digits > SAFE_DIGITS) rounded ??= checkInteger(source, offset - digits, offset)
    digits = 0

    if (character === '"') offset = endOfString(text, offset)
    else if (character === ']' || character === '}') depth--
    else if (character === ',' || (character === '\n' && depth === 0)) values++
    else if (character === '[' || character === '{') {
      values++
      if (++depth > MAX_DEPTH) {
        throw errorAt(source, offset, `the nesting is over the limit of ${MAX_DEPTH} levels`)
      }
    }
    checkValueCount(source, offset, values)
  }
  return rounded ? [rounded] : []
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0
    while (text[end - 1 - backslashes] === '\\') backslashes++
    if (backslashes % 2 === 0) return end
  }
  return text.length
}

function checkInteger(source: Source, start: number, end: number): Diagnostic | undefined {
  const { text } = source
  const written = text.slice(start, end)
  const isFraction = text[start - 1] === '.' || /[.e]/i.test(text.charAt(end))
  if (isFraction || String(Number(written)) === written) return undefined
  const message = `this integer is too long for JavaScript, which reads it as ${Number(written)}`
  return diagnosticAt(source, start, message, 'Put it in quotes to keep every digit.')
}
