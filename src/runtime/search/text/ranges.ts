/** A stretch of text, as `text.slice(start, end)` takes it. */
export interface TextRange {
  start: number
  end: number
}

/** New text, and a function from a range in it to the range in the old text that it came from. */
export type Rewritten = [text: string, originOf: (range: TextRange) => TextRange]

/** `text.replace(pattern, replace)`, keeping track of where the result came from. */
export function rewrite(
  text: string,
  pattern: RegExp,
  replace: (found: string) => string,
): Rewritten {
  const starts: number[] = []
  const ends: number[] = []
  let done = 0
  const copyUpTo = (offset: number): void => {
    while (done < offset) {
      starts.push(done++)
      ends.push(done)
    }
  }
  const result = text.replace(pattern, (found, offset: number) => {
    const replacement = replace(found)
    copyUpTo(offset)
    done += found.length
    for (let left = replacement.length; left > 0; left--) {
      starts.push(offset)
      ends.push(done)
    }
    return replacement
  })
  copyUpTo(text.length)
  return [result, ({ start, end }) => ({ start: starts[start], end: ends[end - 1] })]
}

/** Puts ranges in order, and joins those that touch. */
export function mergeRanges(ranges: TextRange[]): TextRange[] {
  const merged: TextRange[] = []
  for (const { start, end } of ranges.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1)
    if (last && start <= last.end) last.end = Math.max(last.end, end)
    else merged.push({ start, end })
  }
  return merged
}
