import { distance } from 'fastest-levenshtein'

export const USAGE = `Usage: ppend [options] <text> <pattern>...

Appends <text> to the names of the files and folders that match, before a file's extension.
It never overwrites: a rename that cannot be made is reported, and the exit code is 1.

Options:
  -p, --pre      put the text before each name
  -x, --cut      remove the text's first occurrence from each name (wins over -p)
  -v, --verbose  print an mv line for each rename
  -n, --dry-run  print those lines, and rename nothing
  -V, --version  print the version, if there is nothing to rename
  -h, --help     print this help
  --             take the rest as text and patterns, as in: ppend -- -v '*.js'`

export type Flag = 'pre' | 'cut' | 'verbose' | 'dryRun' | 'version' | 'help'

const LETTERS = new Map<string, Flag>([
  ['p', 'pre'],
  ['x', 'cut'],
  ['v', 'verbose'],
  ['n', 'dryRun'],
  ['V', 'version'],
])

const WORDS = new Map<string, Flag>([
  ['--pre', 'pre'],
  ['--prepend', 'pre'],
  ['--cut', 'cut'],
  ['--verbose', 'verbose'],
  ['--dry-run', 'dryRun'],
  ['--version', 'version'],
  ['--help', 'help'],
  // Not among the letters, where it would make options of the text `-php`.
  ['-h', 'help'],
])

export interface Arguments {
  flags: Partial<Record<Flag, true>>
  /** The text, then the patterns. */
  operands: string[]
  /** What is wrong with the arguments, if anything. */
  mistake?: string
}

/**
 * An argument is an option only if all of it is one, so `-OLD` and `-v2` are text. Argument
 * parsers refuse the first and split the second, which is why none is used.
 */
export function parseArguments(given: readonly string[]): Arguments {
  const parsed: Arguments = { flags: {}, operands: [] }
  const end = given.includes('--') ? given.indexOf('--') : given.length
  for (const argument of given.slice(0, end)) {
    const flags = flagsIn(argument)
    for (const flag of flags) parsed.flags[flag] = true
    if (flags.length > 0) continue
    parsed.operands.push(argument)
    parsed.mistake ??= misspelling(argument)
  }
  parsed.operands = parsed.operands.concat(given.slice(end + 1))
  return parsed
}

function flagsIn(argument: string): Flag[] {
  const word = WORDS.get(argument)
  if (word) return [word]
  if (!argument.startsWith('-')) return []
  const flags = Array.from(argument.slice(1), letter => LETTERS.get(letter))
  return flags.every(flag => flag !== undefined) ? flags : []
}

/** Taken for text or a pattern, `--dryrun` would rename files that were to be left alone. */
function misspelling(argument: string): string | undefined {
  if (!/^--[a-z]{2}/i.test(argument)) return undefined
  const guess = [...WORDS.keys()].find(
    word => word.startsWith(argument) || distance(argument, word) <= word.length / 4,
  )
  return guess && `unknown option ${argument}. Did you mean ${guess}? If it is text, put -- first.`
}
