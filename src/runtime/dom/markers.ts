// Markers hold the places of values while markup is parsed: by parse5 in the compiler, and by the
// browser on the uncompiled paths. Private-use characters keep them apart from what authors write.

/** A stretch of text, or the index of a value. */
export type Part = string | number

/** Fits anywhere. Its letter makes `<${…}` a tag, and completes no character reference. */
export function textMarker(index: number): string {
  return `z\ue000${index}\ue001`
}

/** Fits only between tags, where it stays put even in a table. */
export function nodeMarker(index: number): string {
  return `<!--\ue000${index}\ue002-->`
}

/** The node marker that a comment was parsed from, if any. */
export function markerInComment(data: string): string | undefined {
  return /^\ue000\d+\ue002$/.test(data) ? `<!--${data}-->` : undefined
}

/** Joins a template's strings with node markers at the given holes, and text markers at the rest. */
export function joinMarked(strings: readonly string[], nodeHoles: ReadonlySet<Part>): string {
  const marker = (index: number): string => (nodeHoles.has(index) ? nodeMarker : textMarker)(index)
  return strings.reduce((markup, text, index) => markup + marker(index - 1) + text)
}

/** Splits parsed text at its markers. In a raw-text element, a node marker is text too. */
export function splitMarked(text: string): Part[] {
  return text
    .split(/(?:z|<!--)\ue000(\d+)(?:\ue001|\ue002-->)/)
    .map((piece, index) => (index % 2 ? Number(piece) : piece))
    .filter(part => part !== '')
}

export function isHole(part: Part): part is number {
  return typeof part === 'number'
}

export function hasMarker(text: string): boolean {
  return splitMarked(text).some(isHole)
}
