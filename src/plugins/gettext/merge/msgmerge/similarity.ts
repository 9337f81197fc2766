/**
 * Measures texts against one pattern as GNU's fstrcmp does: twice the length of the longest common
 * subsequence of their bytes, over the sum of their lengths. 1 means equal.
 *
 * A row of the usual table grows by 0 or 1 from cell to cell, so it fits in one bit a cell, 0 where
 * it grows, and an addition works out 32 cells of the next row at once (Hyyrö, 2004):
 *
 *     matches = row & places[byte]
 *     row     = (row + matches) | (row & ~matches)
 */
export function similarityTo(pattern: Uint8Array): (text: Uint8Array) => number {
  const words = Math.ceil(pattern.length / 32)
  const places = new Int32Array(256 * words)
  pattern.forEach((byte, index) => (places[byte * words + (index >>> 5)] |= 1 << index))
  const row = new Int32Array(words)

  return text => {
    row.fill(-1)
    let common = 0
    for (let index = 0; index < text.length; index++) {
      const first = text[index] * words
      let carry = 0
      for (let word = 0; word < words; word++) {
        const bits = row[word]
        const matches = bits & places[first + word]
        const sum = (bits + matches + carry) | 0
        carry = (matches | (bits & ~sum)) >>> 31
        row[word] = sum | (bits & ~matches)
      }
      // A carry leaves the row just when the row's last cell grows.
      common += carry
    }
    return (2 * common) / (pattern.length + text.length)
  }
}

/** Bytes are counted by their low five bits, which tell the letters apart. */
const BYTE_CLASSES = 32

/** For each text in turn, how many of its bytes fall in each class. */
export function countBytes(texts: Uint8Array[]): Int32Array {
  const counts = new Int32Array(texts.length * BYTE_CLASSES)
  texts.forEach((text, index) => {
    for (const byte of text) counts[index * BYTE_CLASSES + (byte % BYTE_CLASSES)]++
  })
  return counts
}

/** Whether adding and removing `budget` bytes could give the pattern the counts of the nth text. */
export function countsWithin(
  budget: number,
  pattern: Int32Array,
  texts: Int32Array,
  nth: number,
): boolean {
  let edits = 0
  for (let group = 0; group < BYTE_CLASSES; group++) {
    const difference = pattern[group] - texts[nth * BYTE_CLASSES + group]
    // The absolute value with no branch, since its sign cannot be predicted.
    edits += (difference ^ (difference >> 31)) - (difference >> 31)
  }
  return edits <= budget
}
