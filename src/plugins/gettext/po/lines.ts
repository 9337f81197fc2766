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

const MARKS = /^\s*(#~\s*)?(#[.:,!|]?|(?<=#~\s*)\|)?/

const PART_BY_MARK: Record<string, Part> = {
  '#': 'comments',
  '#.': 'notes',
  '#:': 'references',
  '#,': 'flags',
  '#!': 'flags',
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
