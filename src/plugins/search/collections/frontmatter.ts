import { errorAt } from '../../source/diagnostic.ts'
import { lazy } from '../../source/lazy.ts'
import { isRecord } from '../../source/options.ts'
import type { Source } from '../../source/source.ts'
import { parseJson } from '../read/json.ts'
import { parseYaml } from '../read/yaml.ts'

const toml = lazy<typeof import('smol-toml')>('smol-toml')

export interface Frontmatter {
  data: Record<string, unknown>
  /** The offset at which the page's content starts. */
  contentStart: number
}

/** Where the frontmatter is written, without its fences. */
interface Block {
  source: Source
  start: number
  end: number
  format: string
  contentStart: number
}

const OPENING_FENCE =
  /^\s*(?:---(?!-) ?(?<format>[a-z]*)|(?<pluses>\+\+\+))[^\S\r\n]*(?:#.*)?(?:\r\n?|\n)/
/** Hugo also takes a bare object. */
const JSON_OBJECT = /^\s*\{\s*"[^"\n]*"\s*:.*?^\}/ms

/** A key at the start of a line, in any of the formats. */
const KEY = /(?<=^[ \t]*)["']?([^\s"':=][^\n"':=]*?)["']?[ \t]*[:=]/gm

/** Reads YAML between lines of `---`, TOML between lines of `+++`, or JSON. */
export function readFrontmatter(source: Source): Frontmatter {
  const block = findBlock(source)
  if (!block) return { data: {}, contentStart: 0 }
  const data = parseBlock(block) ?? {}
  if (!isRecord(data)) {
    const hint = 'Write each as `name: value`. For a rule at the top of a page, write ***.'
    throw errorAt(source, block.start, 'the frontmatter must be a set of fields', hint)
  }
  return { data, contentStart: block.contentStart }
}

/** Where a field of the frontmatter is written, or else the start of the page. */
export function offsetOfField(source: Source, name: string | number | undefined): number {
  const block = findBlock(source)
  if (!block) return 0
  const keys = source.text.slice(block.start, block.end).matchAll(KEY)
  return block.start + ([...keys].find(([, key]) => key === name)?.index ?? 0)
}

function findBlock(source: Source): Block | undefined {
  const { text } = source
  const opening = OPENING_FENCE.exec(text)
  if (!opening) {
    const end = /^\s*\{/.test(text) ? JSON_OBJECT.exec(text)?.[0].length : undefined
    return end ? { source, start: 0, end, format: 'json', contentStart: end } : undefined
  }
  const { format, pluses } = opening.groups!
  const start = opening[0].length
  const closingFence = pluses ? /^\+\+\+[^\S\r\n]*$/gm : /^(?:-{3,}|\.\.\.)[^\S\r\n]*$/gm
  closingFence.lastIndex = start
  const end = closingFence.exec(text)?.index
  if (end === undefined) {
    // Read as text, it would publish a draft, and fields that are private.
    const hint = `End it with a line of ${pluses ?? '---'}.`
    throw errorAt(source, text.search(/\S/), 'the frontmatter is not closed', hint)
  }
  const contentStart = closingFence.lastIndex
  return { source, start, end, format: pluses ? 'toml' : format || 'yaml', contentStart }
}

function parseBlock(block: Block): unknown {
  const { source, format } = block
  if (format === 'yaml') return parseYaml(block)[0]
  if (format === 'toml') return parseToml(block)
  if (format === 'json') return parseJson(block)
  const message = `frontmatter in "${format}" cannot be read`
  throw errorAt(source, source.text.indexOf(format), message, 'Write it in YAML, TOML or JSON.')
}

function parseToml({ source, start, end }: Block): unknown {
  const { parse, TomlError } = toml()
  const text = source.text.slice(start, end)
  try {
    // The trip through JSON makes dates text, as they are in the other formats.
    return JSON.parse(JSON.stringify(parse(text)))
  } catch (error) {
    if (!(error instanceof TomlError)) throw error
    const linesBefore = text.split(/(?<=\n)/, error.line - 1).join('')
    const cause = error.message.split('\n')[0].replace('Invalid TOML document', 'invalid TOML')
    throw errorAt(source, start + linesBefore.length + error.column - 1, cause)
  }
}
