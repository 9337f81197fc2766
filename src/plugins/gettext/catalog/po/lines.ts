/** The parts of an entry, in the order in which GNU gettext writes them. */
export const PARTS = ['comments', 'notes', 'references', 'flags', 'previous', 'fields'] as const

export type Part = (typeof PARTS)[number]

export interface Line {
  /** Absent for a blank line. */
  part?: Part
  obsolete: boolean
  /** The index of what follows the line's marks. */
  start: number
}

/** `#=` is the newer mark for flags, but a row of equals signs is only a translator's ruler. */
const MARKS = /^\s*(#~\s*)?(#(?:[.:,!|]|=(?!=))?|(?<=#~\s*)\|)?/

const PART_BY_MARK: Record<string, Part> = {
  '#': 'comments',
  '#.': 'notes',
  '#:': 'references',
  '#,': 'flags',
  '#!': 'flags',
  '#=': 'flags',
  '#|': 'previous',
  '|': 'previous',
}

/** Tells by its leading marks which part of an entry a line belongs to. */
export function classifyLine(line: string): Line {
  if (line[0] === 'm' || line[0] === '"') return { part: 'fields', obsolete: false, start: 0 }
  const [marks, tilde, mark] = MARKS.exec(line)!
  const unmarked = marks.length < line.length ? 'fields' : undefined
  return {
    part: PART_BY_MARK[mark] ?? unmarked,
    obsolete: tilde !== undefined,
    start: marks.length,
  }
}

/** A backslash before a line end joins two lines, anywhere in a file. */
export const CONTINUATION: RegExp = /\\(?:\r\n?|\n)/g

/**
 * Calls `visit` for each line that is not empty, with those that continue it. `start` and `end` are
 * offsets in `text`, and `end` lies after the line's ending.
 */
export function forEachLine(
  text: string,
  visit: (written: string, start: number, end: number) => void,
): void {
  let start = -1
  for (const { 0: whole, 1: line, index } of text.matchAll(/([^\r\n]+)(?:\r*\n|\r)?/g)) {
    if (start < 0) start = index
    const end = index + whole.length
    if (line.at(-1) === '\\' && continues(text, start, end)) continue
    visit(start === index ? line : text.slice(start, index + line.length), start, end)
    start = -1
  }
  if (start >= 0) visit(text.slice(start), start, text.length)
}

/** A comment that happens to end in a backslash, such as a Windows path, must not swallow its entry. */
function continues(text: string, start: number, end: number): boolean {
  const next = text.slice(end, end + 'msg'.length)
  return (
    next !== '' && !(text[start] === '#' && text[start + 1] !== '~' && /^(?:#|msg|\s)/.test(next))
  )
}

/** A line that puts the entries after it into a domain. The group is the domain's quoted name. */
const DOMAIN_LINE = /^[ \t]*domain[ \t]*("(?:[^"\\\r\n]|\\.)*")[ \t]*(?:#.*)?$/gm

/** The domain of the entries before the first such line. */
export const DEFAULT_DOMAIN = '"messages"'

/** The last domain that a text names. */
export function domainIn(text: string): string | undefined {
  return text.includes('domain') ? [...text.matchAll(DOMAIN_LINE)].at(-1)?.[1] : undefined
}
