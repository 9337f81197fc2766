/**
 * The positions of `symbols`, ordered by at least the first `depth` symbols that start at each.
 *
 * This is prefix doubling. Once suffixes are ranked by their first `width` symbols, the pair
 * (own rank, rank `width` further on) ranks them by twice as many. A round takes linear time
 * however much the names repeat themselves, which sorting by comparison does not.
 */
export function sortSuffixes(symbols: Int32Array, depth: number): Int32Array {
  const { length } = symbols
  const order = new Int32Array(length)
  let lowest = 0
  let highest = 0
  for (let position = 0; position < length; position++) {
    lowest = Math.min(lowest, symbols[position])
    highest = Math.max(highest, symbols[position])
  }
  let ranks = new Int32Array(length)
  let spare = new Int32Array(length)
  for (let position = 0; position < length; position++) {
    ranks[position] = symbols[position] - lowest
    spare[position] = position
  }
  let rankCount = highest - lowest + 1
  sortByRank(spare, ranks, rankCount, order)

  for (let width = 1; width < depth; width *= 2) {
    // Stepping back from sorted suffixes lists the positions in the order of their second halves.
    for (let slot = 0; slot < length; slot++) spare[slot] = wrap(order[slot] - width, length)
    sortByRank(spare, ranks, rankCount, order)
    rankCount = rankPairs(order, ranks, width, spare)
    ;[ranks, spare] = [spare, ranks]
  }
  return order
}

/** The symbols are read as a ring, which spares the last suffixes a case of their own. */
function wrap(position: number, length: number): number {
  return position < 0 ? position + length : position >= length ? position - length : position
}

/** A stable counting sort of `positions` into `sorted`. */
function sortByRank(
  positions: Int32Array,
  ranks: Int32Array,
  rankCount: number,
  sorted: Int32Array,
): void {
  const nextSlot = new Int32Array(rankCount + 1)
  for (let position = 0; position < ranks.length; position++) nextSlot[ranks[position] + 1]++
  for (let rank = 1; rank < rankCount; rank++) nextSlot[rank] += nextSlot[rank - 1]
  for (let slot = 0; slot < positions.length; slot++) {
    sorted[nextSlot[ranks[positions[slot]]]++] = positions[slot]
  }
}

/** Numbers the distinct pairs of ranks along `order` into `pairRanks`, and returns their count. */
function rankPairs(
  order: Int32Array,
  ranks: Int32Array,
  width: number,
  pairRanks: Int32Array,
): number {
  let count = 0
  let previousFirst = -1
  let previousSecond = -1
  for (let slot = 0; slot < order.length; slot++) {
    const position = order[slot]
    const first = ranks[position]
    const second = ranks[wrap(position + width, order.length)]
    if (first !== previousFirst || second !== previousSecond) count++
    pairRanks[position] = count - 1
    previousFirst = first
    previousSecond = second
  }
  return count
}
