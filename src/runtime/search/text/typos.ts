import type { Spelling } from './match.ts'

/** The edits between a query word and a term. More than the allowance is only known to be more. */
export interface Distance {
  /** To the whole term. */
  whole: number
  /** To the nearest of its beginnings, for a word that is still being typed. */
  start: number
}

/**
 * Measures sorted terms against `word`. An edit inserts, drops, replaces or swaps a letter.
 *
 *             l  o  d  z      A row of the usual table depends only on the letters of the term
 *          0  1  2  3  4      down to it. So `lodi` after `loda` keeps three rows and works out
 *       l  1  0  1  2  3      one. And once a whole row is over the allowance, no term that starts
 *       o  2  1  0  1  2      with those letters can recover: each of them costs one comparison.
 *       d  3  2  1  0  1
 *       i  4  3  2  1  1
 */
export function typoMeter(word: number[], allowance: number): (term: Spelling) => Distance {
  const table = [Array.from({ length: word.length + 1 }, (_, column) => column)]
  const nearestStart = [word.length]
  const rowMinimum = [0]
  const distance = { whole: 0, start: 0 }
  let depth = 0

  return ({ units, length, shared }) => {
    depth = Math.min(depth, shared)
    while (depth < length && rowMinimum[depth] <= allowance) {
      const unit = units[depth]
      const above = table[depth++]
      const row = (table[depth] ??= [...above])
      let minimum = (row[0] = depth)
      for (let column = 1; column <= word.length; column++) {
        const replace = above[column - 1] + (word[column - 1] === unit ? 0 : 1)
        let edits = Math.min(replace, above[column] + 1, row[column - 1] + 1)
        const mayBeSwap = depth > 1 && column > 1 && word[column - 2] === unit
        if (mayBeSwap && word[column - 1] === units[depth - 2]) {
          edits = Math.min(edits, table[depth - 2][column - 2] + 1)
        }
        minimum = Math.min(minimum, (row[column] = edits))
      }
      rowMinimum[depth] = minimum
      nearestStart[depth] = Math.min(nearestStart[depth - 1], row[word.length])
    }
    distance.whole = table[depth][word.length]
    distance.start = nearestStart[depth]
    return distance
  }
}
