/*
 * Cuts a section into shards at places that its content picks, so that an edit moves only the cuts
 * near it. Each item has a hash of what identifies it, and opens a shard where that hash is the
 * lowest within half a shard's size to either side:
 *
 *     hash    71 │ 12  55  80  43  67  91 │ 30  38  76 …
 *                  ╰─ lowest within reach ─╯
 *
 * This gives more even sizes than a cut at every hash below some bound.
 */

/** The items from `start` up to `end`. */
export interface Slice {
  start: number
  end: number
  /** Tells the shard from the others of its section, and stays with it through edits elsewhere. */
  key: number
}

/** Keeps document numbers below 2³¹, as there are fewer than 2¹⁵ keys. */
const MAX_ITEMS = 2 ** 16

/** `size` is what the weights in a shard add up to on average. */
export function cutByContent(
  hashes: ArrayLike<number>,
  weights: ArrayLike<number>,
  size: number,
): Slice[] {
  function isLowest(item: number, step: 1 | -1): boolean {
    let distance = 0
    for (let other = item + step; other >= 0 && other < hashes.length; other += step) {
      distance += weights[Math.min(other, other - step)]
      if (distance > size / 2) return true
      if (hashes[other] <= hashes[item]) return false
    }
    // A cut this close to either end would leave a sliver.
    return false
  }

  const starts = hashes.length > 0 ? [0] : []
  for (let item = 1; item < hashes.length; item++) {
    // A heavy item gets a shard to itself, so that its neighbours can be had without it.
    const isHeavy = Math.max(weights[item - 1], weights[item]) > size
    const isFull = item - starts.at(-1)! === MAX_ITEMS
    if (isHeavy || isFull || (isLowest(item, -1) && isLowest(item, 1))) starts.push(item)
  }
  // The first shard keeps its key when an item is put before it.
  const keys = distinctKeys(starts.map(start => start && hashes[start]))
  return starts.map((start, place) => ({
    start,
    end: starts[place + 1] ?? hashes.length,
    key: keys[place],
  }))
}

/** For rows that are known only by their numbers, which any insertion changes. */
export function cutEvenly(count: number, itemsPerShard: number): Slice[] {
  const step = Math.min(MAX_ITEMS, Math.ceil(itemsPerShard))
  return Array.from({ length: Math.ceil(count / step) }, (_, key) => ({
    start: key * step,
    end: Math.min(count, (key + 1) * step),
    key,
  }))
}

/** Small numbers from the hashes. Where two would be equal, the later takes the next free one. */
function distinctKeys(hashes: number[]): number[] {
  const keyCount = powerOfTwoFrom(1.5 * hashes.length)
  const taken = new Uint8Array(keyCount)
  return hashes.map(hash => {
    let key = hash % keyCount
    while (taken[key]) key = (key + 1) % keyCount
    taken[key] = 1
    return key
  })
}

export function powerOfTwoFrom(least: number): number {
  let power = 1
  while (power < least) power *= 2
  return power
}

/** FNV-1a, mixed once more so that ids that count upwards get unrelated hashes. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  }
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
  return (hash ^ (hash >>> 16)) >>> 0
}
