import { parseArgs } from 'node:util'
import { KINDS, type Kind } from '../../plugins/gettext/extract/extract.ts'
import {
  DEFAULT_KEYWORDS,
  resolveKeywords,
  type Keywords,
} from '../../plugins/gettext/extract/keywords.ts'
import { isKnownCharset } from '../../plugins/gettext/catalog/po/encoding.ts'
import { nearest } from '../../plugins/source/options.ts'

export const HELP = `Usage: xgettext-vue [OPTION]... [INPUTFILE]...

Extracts the messages of Vue, Svelte, Astro, JavaScript and TypeScript files into a PO file.
An INPUTFILE is a file, a folder, a glob, or - for standard input.

Input:
  -f, --files-from FILE   read the names of input files from FILE, one a line
  -D, --directory DIR     look for input files in DIR; may be repeated (default: .)
      --from-code NAME    the encoding of the input files (default: UTF-8)
  -L, --language NAME     read every input as one of
                          ${KINDS.join(', ')}
  -k, --keyword SPEC      also look for calls of SPEC, such as __, _n:1,2 or _:1c,2,2t;
                          may be repeated; an empty SPEC drops the default keywords

Output:
  -o, --output FILE       write to FILE, or with - to standard output (default: messages.po)
  -j, --join-existing     add to the output file, keeping all that it holds
      --force-po          write the file even if there are no messages
      --no-location       write no '#: filename:line' lines

  -h, --help              show this help
  -V, --version           show the version

Exit status: 0 on success, 1 where a file cannot be read or written, 2 for wrong usage.
`

export interface Arguments {
  inputs: string[]
  filesFrom?: string
  directories: string[]
  /** Absent for UTF-8. */
  charset?: string
  kind?: Kind
  keywords: Keywords
  output: string
  join: boolean
  force: boolean
  locations: boolean
  help: boolean
  version: boolean
}

export class UsageError extends Error {}

const OPTIONS = {
  'files-from': { type: 'string', short: 'f' },
  directory: { type: 'string', short: 'D' },
  'from-code': { type: 'string' },
  language: { type: 'string', short: 'L' },
  keyword: { type: 'string', short: 'k' },
  output: { type: 'string', short: 'o' },
  'join-existing': { type: 'boolean', short: 'j' },
  'force-po': { type: 'boolean' },
  'no-location': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'V' },
} as const

type Name = keyof typeof OPTIONS

/** Throws a `UsageError` that says what is wrong. */
export function readArguments(args: string[]): Arguments {
  const { inputs, values } = tokenize(args)
  const all = (name: Name): string[] => values.get(name) ?? []
  const last = (name: Name): string | undefined => all(name).at(-1)
  const output = last('output') ?? 'messages.po'
  const join = last('join-existing') === 'true'
  if (join && output === '-') throw new UsageError('--join-existing needs an output file')
  return {
    inputs,
    filesFrom: last('files-from'),
    directories: values.get('directory') ?? ['.'],
    charset: charsetOf(last('from-code')),
    kind: kindNamed(last('language')),
    keywords: keywordsOf(all('keyword')),
    output,
    join,
    force: last('force-po') === 'true',
    locations: last('no-location') !== 'true',
    help: last('help') === 'true',
    version: last('version') === 'true',
  }
}

function tokenize(args: string[]): { inputs: string[]; values: Map<string, string[]> } {
  const { tokens, positionals } = parseArgs({
    args: args.map(spellOut),
    options: OPTIONS,
    strict: false,
    tokens: true,
  })
  const values = new Map<string, string[]>()
  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const { name, rawName, inlineValue, value } = token
    if (!Object.hasOwn(OPTIONS, name)) {
      const guess = name.length > 1 ? ` Did you mean --${nearest(name, Object.keys(OPTIONS))}?` : ''
      throw new UsageError(`unknown option ${rawName}.${guess}`)
    }
    if (OPTIONS[name as Name].type === 'boolean') {
      if (!/^(?:true|false)$/.test(value ?? 'true'))
        throw new UsageError(`${rawName} takes no value`)
    } else if (
      value === undefined ||
      (!inlineValue && /^-./.test(value)) ||
      (value === '' && name !== 'keyword')
    ) {
      throw new UsageError(`${rawName} needs a value`)
    }
    values.set(name, [...(values.get(name) ?? []), value ?? 'true'])
  }
  return { inputs: positionals, values }
}

/** gettext-vue takes `-j=true` and `-o=file`; xgettext takes a bare `-k` before another option. */
function spellOut(argument: string, index: number, args: string[]): string {
  if (/^(?:-k|--keyword)$/.test(argument) && /^-./.test(args[index + 1] ?? '--'))
    return '--keyword='
  const long = Object.entries(OPTIONS).find(
    ([, option]) => 'short' in option && argument.startsWith(`-${option.short}=`),
  )
  return long ? `--${long[0]}${argument.slice(2)}` : argument
}

function charsetOf(name: string | undefined): string | undefined {
  if (name === undefined || /^(?:utf-?8|(?:us-)?ascii)$/i.test(name)) return undefined
  if (!isKnownCharset(name)) throw new UsageError(`the encoding ${name} is not known`)
  return name.toLowerCase()
}

function kindNamed(name: string | undefined): Kind | undefined {
  if (name === undefined) return undefined
  const short = name.toLowerCase().replace('javascript', 'jsx').replace('typescript', 'ts')
  const kind = KINDS.find(each => each === short)
  if (!kind) throw new UsageError(`the language ${name} is not one of ${KINDS.join(', ')}`)
  return kind
}

function keywordsOf(specs: string[]): Keywords {
  try {
    return resolveKeywords(specs.includes('') ? [] : DEFAULT_KEYWORDS, specs.filter(Boolean))
  } catch (error) {
    throw new UsageError((error as Error).message)
  }
}
