/*
 * A name is spelt in integers, one for each character and one for each regex part:
 *
 *   ['ID', /^\d+/]   →   74  69  -1   0
 *                        I   D   \d+  END
 *
 * Regexes are negative, so they come first wherever names are sorted.
 */

export const END = 0

export function symbolOf(codePoint: number): number {
  return codePoint + 1
}

export function isRegex(symbol: number): boolean {
  return symbol < END
}

/** Spells names, and remembers the regex behind each negative symbol. */
export class Alphabet {
  readonly #regexes: RegExp[] = []
  readonly #symbols = new Map<string, number>()

  /** Appends the symbols of a name to `spelling`. */
  spell(name: readonly (string | RegExp)[], spelling: number[]): void {
    for (const part of name) {
      if (typeof part !== 'string') spelling.push(this.#symbolOfRegex(part))
      else for (const character of part) spelling.push(symbolOf(character.codePointAt(0)!))
    }
    spelling.push(END)
  }

  /** The length of the match of a symbol's regex at the start of `text`, or -1. */
  matchLength(symbol: number, text: string): number {
    const regex = this.#regexes[-symbol - 1]
    regex.lastIndex = 0
    return regex.test(text) ? regex.lastIndex : -1
  }

  #symbolOfRegex({ source, flags }: RegExp): number {
    // A sticky copy leaves the caller's `lastIndex` alone, and holds `/^a|b/` and `/^a/m` to the
    // start of the text, which their `^` does not.
    const stickyFlags = `${flags.replace(/[gy]/g, '')}y`
    const key = `${stickyFlags}/${source}`
    let symbol = this.#symbols.get(key)
    if (symbol === undefined) {
      symbol = -this.#regexes.push(new RegExp(source, stickyFlags))
      this.#symbols.set(key, symbol)
    }
    return symbol
  }
}
