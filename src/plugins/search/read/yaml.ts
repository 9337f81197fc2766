import type { Event, ScalarTagDefinition, Schema } from 'js-yaml'
import { MAX_DEPTH } from '../../../runtime/search/engine/fields.ts'
import { errorAt } from '../../source/diagnostic.ts'
import { lazy } from '../../source/lazy.ts'
import type { Source } from '../../source/source.ts'
import { checkValueCount } from '../limits.ts'
import type { Keys } from './table.ts'

const yaml = lazy<typeof import('js-yaml')>('js-yaml')

/** The stretch of a file that holds YAML: all of it, or a page's frontmatter. */
export interface YamlText {
  source: Source
  start: number
  end: number
}

/** Where a value is written, and its members by key or index, in the order that they are written. */
export interface Outline {
  offset: number
  members: Map<string, Outline>
}

/** The value of each document. They hold only what JSON can, so a date stays text. */
export function parseYaml(stretch: YamlText): unknown[] {
  const { source, start, end } = stretch
  const { constructFromEvents, parseEvents, YAMLException } = yaml()
  const text = source.text.slice(start, end)
  try {
    const events = parseEvents(text, { maxDepth: MAX_DEPTH })
    checkAliases(stretch, events)
    // What merges can add is already bounded by the check of aliases.
    return constructFromEvents(events, { source: text, schema: schema(), maxTotalMergeKeys: -1 })
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error
    const offset = start + (error.mark?.position ?? 0)
    // The parser may notice a slip only on the next line.
    const lines = text.split(/\r\n?|\n/, (error.mark?.line ?? 0) + 1).slice(-2)
    const [, hint] = HINTS.find(([pattern]) => lines.some(line => pattern.test(line))) ?? []
    throw errorAt(source, offset, `invalid YAML: ${error.reason}`, hint)
  }
}

/** The usual slips, by what their line looks like. The parser's reason seldom names them. */
const HINTS: [line: RegExp, hint: string][] = [
  [/^ *\t/, 'Indent with spaces, not with tabs.'],
  [/^[ -]*\xa0|:\xa0/, 'Put a plain space in place of the no-break space.'],
  [/: +(?:[*@`%!]|\{\{|[^"'{[].*: )/, 'Put the value in quotes.'],
]

/**
 * What a number would spoil: a postcode's zeros, a phone number's plus, the end of a long id, a
 * code such as 12E34, and the numbers that JSON lacks.
 */
const KEPT_AS_TEXT = /^-?0\d|^\+\d+$|^-?\d{16,}$|^\d+e\d+$|\.(?:nan|inf)$/i

let knownSchema: Schema | undefined

function schema(): Schema {
  const { CORE_SCHEMA, floatCoreTag, intCoreTag, mergeTag } = yaml()
  const sparing = (tag: ScalarTagDefinition<number>): ScalarTagDefinition<number> => ({
    ...tag,
    resolve: (text, isExplicit, name) =>
      !isExplicit && KEPT_AS_TEXT.test(text)
        ? yaml().NOT_RESOLVED
        : tag.resolve(text, isExplicit, name),
  })
  return (knownSchema ??= CORE_SCHEMA.withTags(
    mergeTag,
    sparing(intCoreTag),
    sparing(floatCoreTag),
  ))
}

/** An alias costs the parser nothing, but each record is written out with all that it refers to. */
function checkAliases({ source, start }: YamlText, events: Event[]): void {
  const { ALIAS, DOCUMENT, POP, SCALAR } = yaml().EVENT_ID
  type Extent = { values: number; depth: number; isOpen: boolean }
  const anchors = new Map<string, Extent>()
  const open: Extent[] = []
  let total = 0

  function addToParent({ values, depth }: Extent): void {
    const parent = open.at(-1)
    if (!parent) return
    parent.values += values
    parent.depth = Math.max(parent.depth, depth + 1)
  }

  for (const event of events) {
    if (event.type === DOCUMENT) {
      open.push({ values: 0, depth: 0, isOpen: true })
    } else if (event.type === POP) {
      addToParent(Object.assign(open.pop()!, { isOpen: false }))
    } else if (event.type === ALIAS) {
      const offset = start + event.anchorStart
      // The parser reports an alias that has no anchor.
      const target = anchors.get(source.text.slice(offset, start + event.anchorEnd))
      if (!target) continue
      if (target.isOpen || open.length + target.depth > MAX_DEPTH) {
        const message = `with this alias the nesting is over the limit of ${MAX_DEPTH} levels`
        throw errorAt(source, offset, message, 'A value cannot hold itself.')
      }
      checkValueCount(source, offset, (total += target.values))
      addToParent(target)
    } else {
      const isScalar = event.type === SCALAR
      // A long text weighs as much as the many values that would fill its space.
      const values = isScalar ? 1 + ((event.valueEnd - event.valueStart) >> 4) : 1
      const extent = { values, depth: 0, isOpen: !isScalar }
      if (event.anchorStart >= 0) {
        anchors.set(source.text.slice(start + event.anchorStart, start + event.anchorEnd), extent)
      }
      if (isScalar) addToParent(extent)
      else open.push(extent)
    }
  }
}

/** The outline of valid YAML. Its members are the documents. It parses the text again. */
export function outlineYaml({ source, start, end }: YamlText): Outline {
  const { EVENT_ID, getScalarValue, parseEvents } = yaml()
  const text = source.text.slice(start, end)
  const events = parseEvents(text, { maxDepth: MAX_DEPTH })
  let next = 0

  /** `fallback` stands in for the offset of a value that is left empty. */
  function readValue(fallback: number): Outline {
    const event = events[next++]
    const written = 'start' in event ? event.start : 'valueStart' in event ? event.valueStart : -1
    const outline: Outline = {
      offset: written < 0 ? fallback : start + written,
      members: new Map(),
    }
    if (event.type !== EVENT_ID.MAPPING && event.type !== EVENT_ID.SEQUENCE) return outline
    while (events[next].type !== EVENT_ID.POP) {
      const first = events[next]
      if (event.type === EVENT_ID.SEQUENCE) {
        outline.members.set(String(outline.members.size), readValue(outline.offset))
      } else {
        const key = first.type === EVENT_ID.SCALAR ? getScalarValue(text, first) : ''
        outline.members.set(key, readValue(readValue(outline.offset).offset))
      }
    }
    next++
    return outline
  }

  const documents = new Map<string, Outline>()
  // Each document is one value, between an event that opens it and one that closes it.
  for (next = 1; next < events.length; next += 2) {
    documents.set(String(documents.size), readValue(start))
  }
  return { offset: start, members: documents }
}

/** The outline of the value at `keys`, or else of the nearest one that holds it. */
export function outlineAt(outline: Outline, keys: Keys): Outline {
  for (const key of keys) {
    const member = outline.members.get(String(key))
    if (!member) break
    outline = member
  }
  return outline
}
