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
