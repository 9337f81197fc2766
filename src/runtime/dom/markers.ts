// Markers hold the places of values while markup is parsed: by parse5 in the compiler, and by the
// browser on the uncompiled paths. They are ASCII, because happy-dom reads no other attribute name.

/** Is in every marker, and in nothing that an author writes. */
const MARK = '$prebake'

/** A stretch of text, or the index of a value. */
export type Part = string | number

/** Fits anywhere. Its letter makes `<${…}` a tag, and completes no character reference. */
export function textMarker(index: number): string {
  return `z${MARK}${index}$`
}

/** Fits only between tags, where it stays put even in a table. */
export function nodeMarker(index: number): string {
  return `<!--${MARK}${index}$-->`
}

/** The node marker that a comment was parsed from, if any. */
export function markerInComment(data: string): string | undefined {
  return /^\$prebake\d+\$$/.test(data) ? `<!--${data}-->` : undefined
}

/** Joins a template's strings with node markers at the given holes, and text markers at the rest. */
export function joinMarked(strings: readonly string[], nodeHoles: ReadonlySet<Part>): string {
  const marker = (index: number): string => (nodeHoles.has(index) ? nodeMarker : textMarker)(index)
  return strings.reduce((markup, text, index) => markup + marker(index - 1) + text)
}

/** Splits parsed text at its markers. In a raw-text element, a node marker is text too. */
export function splitMarked(text: string): Part[] {
  if (!text.includes(MARK)) return text ? [text] : []
  return text
    .split(/z\$prebake(\d+)\$|<!--\$prebake(\d+)\$-->/)
    .filter(piece => piece !== undefined)
    .map((piece, index) => (index % 2 ? Number(piece) : piece))
    .filter(part => part !== '')
}

export function isHole(part: Part): part is number {
  return typeof part === 'number'
}

export function hasMarker(text: string): boolean {
  return splitMarked(text).some(isHole)
}

/** The hole in `<a ...${props}>` or `<a ${props}>`, which a parser takes for an attribute's name. */
export function spreadHoleIn(name: string): number | undefined {
  const hole = /^(?:\.\.\.)?z\$prebake(\d+)\$$/.exec(name)?.[1]
  return hole === undefined ? undefined : Number(hole)
}

/**
 * A parser gives names in lower case, but properties and events need the case that was written.
 * Such a name is the last of its spelling in the text before the attribute's first hole.
 */
export function writtenName(name: string, parts: Part[], strings: readonly string[]): string {
  if (!/^[.@]/.test(name)) return name
  const before = strings[parts.find(isHole)!]
  const lowered = before.replace(/[A-Z]+/g, letters => letters.toLowerCase())
  const start = lowered.lastIndexOf(name, lowered.lastIndexOf('='))
  return start < 0 ? name : before.slice(start, start + name.length)
}

export type TagName = 'html' | 'svg' | 'mathml'

/** `svg` and `mathml` parse their markup inside such an element, whose children are then the roots. */
export function wrapperOf(tag: TagName): 'svg' | 'math' | undefined {
  return tag === 'html' ? undefined : tag === 'svg' ? 'svg' : 'math'
}

export function wrapIn(wrapper: string, [first, ...rest]: readonly string[]): string[] {
  return [`<${wrapper}>${first}`, ...rest]
}
