/** The columns that GNU gettext fills before it breaks a line. */
export const PAGE_WIDTH = 79

const CHARACTERS: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '"': '"',
  '\\': '\\',
}
const ESCAPES = new Map(Object.entries(CHARACTERS).map(([name, text]) => [text, `\\${name}`]))

// oxlint-disable-next-line no-control-regex
const NEEDS_ESCAPE = /["\\\x07-\r]/g
const PIECE = /\\(?:x([\da-fA-F]{1,2})|([0-3]?[0-7]{1,2})|(.))|[^\\]+/gs

/** The inside of a quoted string, and its offset in the file. */
export interface Literal {
  text: string
  offset: number
}

export function endsInByteEscape(text: string): boolean {
  return /\\(?:x[\da-fA-F]{1,2}|[0-7]{1,3})$/.test(text.slice(-4))
}

/**
 * The text that adjacent strings stand for. Octal and hexadecimal escapes are bytes in the file's
 * charset, so they are decoded a run at a time, and a run may go on in the next string.
 */
export function unescapeStrings(
  literals: Literal[],
  decode: (bytes: Uint8Array) => string | undefined,
  fail: (offset: number, message: string) => never,
): string {
  let result = ''
  let run: { bytes: number[]; written: string; offset: number } | undefined
  const endRun = (): void => {
    if (!run) return
    result +=
      decode(Uint8Array.from(run.bytes)) ??
      fail(run.offset, `${run.written} is not a character in the catalog's charset`)
    run = undefined
  }
  for (const { text, offset } of literals) {
    for (const { 0: piece, 1: hex, 2: octal, 3: name, index } of text.matchAll(PIECE)) {
      if (hex ?? octal) {
        run ??= { bytes: [], written: '', offset: offset + index }
        run.bytes.push(hex ? parseInt(hex, 16) : parseInt(octal, 8))
        run.written += piece
        continue
      }
      endRun()
      if (name === undefined) result += piece
      else result += CHARACTERS[name] ?? fail(offset + index, `${piece} is not an escape sequence`)
    }
  }
  endRun()
  return result
}

/** `keyword "text"`; or where that is too long, an empty string and then the text on its own lines. */
export function formatField(keyword: string, text: string, width: number = PAGE_WIDTH): string[] {
  const line = `${keyword} "${escapeString(text)}"`
  if (line.length <= width && !/\n./s.test(text)) return [line]
  const lines = text.split(/(?<=\n)/).flatMap(paragraph => wrap(escapeString(paragraph), width - 2))
  return [`${keyword} ""`, ...lines.map(each => `"${each}"`)]
}

function escapeString(text: string): string {
  return text.replace(NEEDS_ESCAPE, character => ESCAPES.get(character)!)
}

/** GNU gettext breaks after spaces, hyphens and slashes, and after Chinese and Japanese stops. */
const BREAK = /(?<= )(?! |\\n$)|(?<=\w[-/])(?=[a-z])|(?<=[、。，])/i

function wrap(text: string, width: number): string[] {
  const lines = ['']
  for (const word of text.split(BREAK)) {
    const last = lines.at(-1)!
    if (last === '' || last.length + word.length <= width) lines[lines.length - 1] += word
    else lines.push(word)
  }
  return lines
}

/** Whether a line of a string is too long for the page, though it has a place to break. */
export function isUnwrapped(line: string): boolean {
  if (line.length <= PAGE_WIDTH) return false
  const text = line.slice(line.indexOf('"') + 1, line.lastIndexOf('"'))
  return line[0] !== '"' ? BREAK.test(text) : wrap(text, PAGE_WIDTH - 2).length > 1
}
