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
const BYTE = /\\(?:x([\da-fA-F]{1,2})|([0-3]?[0-7]{1,2}))/g
const ESCAPE = /((?:\\(?:x[\da-fA-F]{1,2}|[0-3]?[0-7]{1,2}))+)|\\(.)/gs

/**
 * The text that a string literal's inside stands for. Octal and hexadecimal escapes are bytes in
 * the file's charset, so they are decoded a run at a time.
 */
export function unescapeString(
  literal: string,
  decode: (bytes: Uint8Array) => string | undefined,
  fail: (index: number, message: string) => never,
): string {
  if (!literal.includes('\\')) return literal
  return literal.replace(ESCAPE, (escape, run: string | undefined, name: string, index: number) => {
    if (!run) return CHARACTERS[name] ?? fail(index, `${escape} is not an escape sequence`)
    const bytes = Uint8Array.from(run.matchAll(BYTE), ([, hex, octal]) =>
      hex ? parseInt(hex, 16) : parseInt(octal, 8),
    )
    return decode(bytes) ?? fail(index, `${run} is not a character in the catalog's charset`)
  })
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
