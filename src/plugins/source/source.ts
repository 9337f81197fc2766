/** A file's text, under the path that diagnostics name. */
export interface Source {
  path: string
  text: string
}

/** A place in a file. Both numbers start at 1; columns count UTF-16 code units, as editors do. */
export interface Position {
  line: number
  column: number
}

const lineStartsBySource = new WeakMap<Source, number[]>()

/** The line and column of an offset. Line starts are found once per source. */
export function positionAt(source: Source, offset: number): Position {
  const starts = lineStarts(source)
  let low = 0
  let high = starts.length - 1
  while (low < high) {
    const middle = (low + high + 1) >>> 1
    if (starts[middle] <= offset) low = middle
    else high = middle - 1
  }
  return { line: low + 1, column: offset - starts[low] + 1 }
}

/** The text of a line, without its ending. */
export function lineText(source: Source, line: number): string {
  const starts = lineStarts(source)
  return source.text.slice(starts[line - 1], starts[line]).replace(/\r?\n$|\r$/, '')
}

function lineStarts(source: Source): number[] {
  let starts = lineStartsBySource.get(source)
  if (!starts) {
    // A lone CR ends a line too. Putting an LF in its place keeps the offsets.
    const text = source.text.includes('\r') ? source.text.replace(/\r(?!\n)/g, '\n') : source.text
    starts = [0]
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      starts.push(end + 1)
    }
    lineStartsBySource.set(source, starts)
  }
  return starts
}
