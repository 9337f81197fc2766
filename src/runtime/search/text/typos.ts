/** The edits between a query word and a term. More than the allowance is only known to be more. */
export interface EditDistance {
  /** To the whole term. */
  whole: number
  /** To the nearest of its prefixes, for a word that is still being typed. */
  prefix: number
}

/**
 * Measures terms against `word`, fastest where they are sorted. An edit inserts, drops, replaces or
 * swaps a letter.
 *
 *             l  o  d  z      A row of the usual table depends only on the letters of the term
 *          0  1  2  3  4      down to it. So `lodi` after `loda` keeps three rows and works out
 *       l  1  0  1  2  3      one. And once a whole row is over the allowance, no term that starts
 *       o  2  1  0  1  2      with those letters can recover: each of them costs one comparison.
 *       d  3  2  1  0  1
 *       i  4  3  2  1  1
 */
export function editDistanceTo(word: string, allowance: number): (term: string) => EditDistance {
  const table = [Array.from({ length: word.length + 1 }, (_, column) => column)]
  const nearestPrefix = [word.length]
  const rowMinimum = [0]
  let previous = ''
  let rowsKnown = 0

  return term => {
    let depth = 0
    while (depth < rowsKnown && term[depth] === previous[depth]) depth++
    while (depth < term.length && rowMinimum[depth] <= allowance) {
      const letter = term[depth]
      const above = table[depth++]
      const row = (table[depth] ??= [...above])
      let minimum = (row[0] = depth)
      for (let column = 1; column <= word.length; column++) {
        const replace = above[column - 1] + (word[column - 1] === letter ? 0 : 1)
        let edits = Math.min(replace, above[column] + 1, row[column - 1] + 1)
        const mayBeSwap = depth > 1 && column > 1 && word[column - 2] === letter
        if (mayBeSwap && word[column - 1] === term[depth - 2]) {
          edits = Math.min(edits, table[depth - 2][column - 2] + 1)
        }
        minimum = Math.min(minimum, (row[column] = edits))
      }
      rowMinimum[depth] = minimum
      nearestPrefix[depth] = Math.min(nearestPrefix[depth - 1], row[word.length])
    }
    previous = term
    rowsKnown = depth
    return { whole: table[depth][word.length], prefix: nearestPrefix[depth] }
  }
}

/** One typo is forgiven in a word of four letters or more, and two from eight. */
export function usualTypos(word: string): number {
  return Math.min(2, word.length >> 2)
}
