// Reads the directives of printf-style messages, for the flags `c-format` and `javascript-format`.

/** One argument that a format string takes. */
export interface Argument {
  /** Directives with the same type may stand in for each other, as `%d` and `%i` do. */
  type: string
  /** As it is written, such as `%1$s`. */
  directive: string
}

/** The arguments by their number from 1, or what is wrong with the string. */
export type Format = Map<number, Argument> | { fault: string }

export type FormatLanguage = 'c' | 'javascript'

/** JavaScript's `%j` prints a value of any type. */
export const ANY_TYPE = 'any'

interface Syntax {
  /** Its groups are `number`, `width`, `precision`, `size` and `conversion`. */
  directive: RegExp
  /** The conversions that print each type. */
  types: Record<string, string>
  /** The conversions that take no argument. */
  literals: string
  /** C must know the type of every argument to find the next, so it allows no gap in the numbers. */
  allowsGaps: boolean
}

const SYNTAXES: Record<FormatLanguage, Syntax> = {
  c: {
    directive:
      /%(?:(?<number>\d+)\$)?[-+ #0'I]*(?<width>\*(?:\d+\$)?|\d*)(?:\.(?<precision>\*(?:\d+\$)?|\d*))?(?<size>[hlLqjzZt]*)(?<conversion><PRI\w+>|[^]?)/g,
    types: {
      integer: 'di',
      unsigned: 'ouxX',
      float: 'aAeEfFgG',
      character: 'c',
      'wide character': 'C',
      string: 's',
      'wide string': 'S',
      pointer: 'p',
      counter: 'n',
    },
    literals: '%m',
    allowsGaps: false,
  },
  javascript: {
    directive: /%(?:(?<number>\d+)\$)?[-+ 0I]*\d*(?:\.\d*)?(?<conversion>[^]?)/g,
    types: { integer: 'bdoxX', float: 'f', character: 'c', string: 's', [ANY_TYPE]: 'j' },
    literals: '%',
    allowsGaps: true,
  },
}

/** The languages that an entry's flags say its message is a format string of. */
export function formatLanguagesOf(flags: string[]): FormatLanguage[] {
  return (['c', 'javascript'] as const).filter(
    name => flags.includes(`${name}-format`) || flags.includes(`possible-${name}-format`),
  )
}

export function parseFormat(text: string, language: FormatLanguage): Format {
  const syntax = SYNTAXES[language]
  const uses: (Argument & { number?: number })[] = []
  for (const { 0: directive, groups } of text.matchAll(syntax.directive)) {
    const { number, width, precision, size = '', conversion } = groups!
    // A `*` takes the width or the precision from an argument of its own.
    for (const star of [width, precision].filter(part => part?.startsWith('*'))) {
      uses.push({ type: 'integer', directive, number: numberOf(star.slice(1, -1)) })
    }
    if (conversion !== '' && syntax.literals.includes(conversion)) continue
    const type = typeOf(conversion, size, syntax)
    if (!type) return { fault: `${directive} is not a directive` }
    uses.push({ type, directive, number: numberOf(number) })
  }

  const numbered = uses.filter(use => use.number !== undefined)
  if (numbered.length > 0 && numbered.length < uses.length) {
    return { fault: 'it mixes directives with and without numbers' }
  }
  const format = new Map<number, Argument>()
  for (const [index, { type, directive, number = index + 1 }] of uses.entries()) {
    if (number === 0) return { fault: `${directive} is not a directive` }
    const other = format.get(number)
    if (other && other.type !== type) {
      return { fault: `${other.directive} and ${directive} give one argument two types` }
    }
    format.set(number, { type, directive })
  }
  const hasGap = [...format.keys()].some(number => number > format.size)
  return hasGap && !syntax.allowsGaps ? { fault: 'it skips the number of an argument' } : format
}

function numberOf(digits: string | undefined): number | undefined {
  return digits ? Number(digits) : undefined
}

function typeOf(conversion: string, size: string, { types }: Syntax): string | undefined {
  // A macro such as <PRIu64> names a conversion and a size.
  const macro = /^<PRI([diouxX])(\w+)>$/.exec(conversion)
  const letter = macro?.[1] ?? conversion
  const type = Object.keys(types).find(each => letter.length === 1 && types[each].includes(letter))
  const length = macro?.[2] ?? size.replace(/[Lq]/, 'll').replace('Z', 'z')
  if (type === 'float') return length === 'll' ? 'long float' : type
  if (type === 'character' || type === 'string') return length[0] === 'l' ? `wide ${type}` : type
  return type === 'integer' || type === 'unsigned' || type === 'counter' ? type + length : type
}
