/** A gram is a run of this many characters. */
export const GRAM_LENGTH = 4

export interface GramComparison {
  /** How many grams the text has. */
  gramCount: number
  /** How many of them each indexed text has too. It holds until the next comparison. */
  shared: Int32Array
  /** The first of the texts that share most, or -1 where none shares any. */
  closest: number
}

export class GramIndex {
  readonly #holdersByGram = new Map<string, number[]>()
  readonly #shared: Int32Array

  constructor(texts: string[]) {
    this.#shared = new Int32Array(texts.length)
    texts.forEach((text, index) => {
      for (const gram of gramsOf(text)) {
        const holders = this.#holdersByGram.get(gram)
        if (!holders) this.#holdersByGram.set(gram, [index])
        else if (holders.at(-1) !== index) holders.push(index)
      }
    })
  }

  compare(text: string): GramComparison {
    const shared = this.#shared.fill(0)
    const grams = gramsOf(text)
    for (const gram of grams) {
      const holders = this.#holdersByGram.get(gram) ?? []
      for (let next = 0; next < holders.length; next++) shared[holders[next]]++
    }
    let closest = -1
    for (let index = 0, most = 0; index < shared.length; index++) {
      if (shared[index] > most) most = shared[(closest = index)]
    }
    return { gramCount: grams.length, shared, closest }
  }
}

function gramsOf(text: string): string[] {
  const grams: string[] = []
  for (let end = GRAM_LENGTH; end <= text.length; end++) {
    grams.push(text.slice(end - GRAM_LENGTH, end))
  }
  return grams
}
