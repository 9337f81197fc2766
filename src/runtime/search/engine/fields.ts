import type { MatchMode } from '../text/match.ts'

/**
 * Which fields of a record are searched, and how. A field is a dotted path that passes through
 * arrays (`tags`, `pets.name`) and stands for all that is below it.
 */
export interface SearchSpec {
  /** The default is every string and number but the id. */
  searchInFields?: readonly string[]
  dontSearchInFields?: readonly string[]
  /** The match mode of a field. Only an operator in the query overrules it. */
  matchModes?: Readonly<Record<string, MatchMode>>
}

/** A searchable value of a record. The path of a record that is itself a string is empty. */
export type FieldText = [path: string, text: string]

export const MAX_DEPTH = 100

/** Whether `path` is `field` or lies below it. */
export function isWithin(path: string, field: string): boolean {
  return path.startsWith(field) && (path.length === field.length || path[field.length] === '.')
}

/** The setting of `path`, or else that of the nearest field above it. */
export function settingFor<Setting>(
  path: string,
  settings: Readonly<Record<string, Setting>> = {},
): Setting | undefined {
  const fields = Object.keys(settings).filter(field => isWithin(path, field))
  return fields.length > 0 ? settings[fields.sort().at(-1)!] : undefined
}

export function isDeleted(record: unknown): boolean {
  return Boolean((record as { _deleted?: unknown } | null | undefined)?._deleted)
}

/** Makes the function that lists what is to be searched in a record. */
export function textReader(spec: SearchSpec, idField?: string): (record: unknown) => FieldText[] {
  const { searchInFields, dontSearchInFields = [] } = spec
  const skipped = searchInFields ? dontSearchInFields : [...dontSearchInFields, '_deleted', idField]
  const root: FieldNode = nodeAt('')

  function nodeAt(path: string): FieldNode {
    const isSkipped = skipped.some(field => field !== undefined && isWithin(path, field))
    const isSearched = !isSkipped && (searchInFields?.some(field => isWithin(path, field)) ?? true)
    const leadsOn = !isSkipped && (!path || searchInFields?.some(field => isWithin(field, path)))
    return { path, isSearched, isVisited: isSearched || Boolean(leadsOn), below: new Map() }
  }

  function collect(
    value: unknown,
    node: FieldNode,
    depth: number,
    texts: FieldText[],
  ): FieldText[] {
    if (depth > MAX_DEPTH) {
      throw new RangeError(`a record is circular, or nested more than ${MAX_DEPTH} levels deep`)
    }
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') {
      if (node.isSearched) texts.push([node.path, String(value)])
    } else if (Array.isArray(value)) {
      for (const item of value) collect(item, node, depth + 1, texts)
    } else if (hasToJson(value)) {
      // A Date or a database id is found by the text that it would have in a prebuilt dataset.
      collect(value.toJSON(), node, depth + 1, texts)
    } else if (typeof value === 'object' && value !== null) {
      for (const key of Object.keys(value)) {
        let next = node.below.get(key)
        if (!next) node.below.set(key, (next = nodeAt(node.path ? `${node.path}.${key}` : key)))
        if (next.isVisited) collect((value as Record<string, unknown>)[key], next, depth + 1, texts)
      }
    }
    return texts
  }

  return record => collect(record, root, 0, [])
}

/** A path that some record has, with what the spec says of it worked out once. */
interface FieldNode {
  path: string
  isSearched: boolean
  isVisited: boolean
  below: Map<string, FieldNode>
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown } | null | undefined)?.toJSON === 'function'
}
