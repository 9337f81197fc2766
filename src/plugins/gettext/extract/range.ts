/** Whether any of the offsets lies from `start` up to `end`. */
export function anyWithin(sortedOffsets: number[], start: number, end: number): boolean {
  const first = countBefore(sortedOffsets, start)
  return first < sortedOffsets.length && sortedOffsets[first] < end
}

/** Picks the items that lie from `start` up to `end`, in the order of the text. */
export function rangesOf<Item extends { offset: number }>(
  items: Item[],
): (start: number, end: number) => Item[] {
  const sorted = items.toSorted((first, second) => first.offset - second.offset)
  const offsets = sorted.map(({ offset }) => offset)
  return (start, end) => sorted.slice(countBefore(offsets, start), countBefore(offsets, end))
}

function countBefore(sortedOffsets: number[], offset: number): number {
  let low = 0
  let high = sortedOffsets.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (sortedOffsets[middle] < offset) low = middle + 1
    else high = middle
  }
  return low
}
