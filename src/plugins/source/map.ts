// Joins stretches of copied and of generated code, and maps them back to their source.
import type { SourceMapSegment } from 'magic-string'
import { lazy } from './lazy.ts'
import { positionAt, type Source } from './source.ts'

export interface SourceMap {
  version: number
  sources: string[]
  sourcesContent?: string[]
  names: string[]
  mappings: string
}

export interface MappedCode {
  code: string
  /** Makes the source map, which is slow, and which many builds have no use for. */
  map: () => SourceMap
}

export interface Stretch {
  text: string
  /** The offset in the source that it comes from. */
  origin: number
  /** True for the source's own text, of which each word is mapped. */
  isCopy?: boolean
}

const magicString = lazy<typeof import('magic-string')>('magic-string')

/** Put in generated code, this maps what follows it to an offset. A quoted text never has a NUL. */
export function originMark(offset: number): string {
  return `\0${offset}\0`
}

/** Splits generated code at its marks. What precedes the first one comes from `origin`. */
export function splitAtMarks(code: string, origin: number): Stretch[] {
  const parts = [String(origin), ...code.split('\0')]
  return Array.from({ length: parts.length / 2 }, (_, index) => ({
    origin: Number(parts[2 * index]),
    text: parts[2 * index + 1],
  }))
}

export function joinStretches(stretches: Stretch[], source: Source): MappedCode {
  return { code: stretches.map(({ text }) => text).join(''), map: () => mapOf(stretches, source) }
}

function mapOf(stretches: Stretch[], source: Source): SourceMap {
  const mappings: SourceMapSegment[][] = [[]]
  let generatedColumn = 0
  for (const { text, origin, isCopy } of stretches) {
    for (const { 0: token, index } of text.matchAll(isCopy ? /\w+|[^]/g : /[^\n]+|\n/g)) {
      if (token === '\n') {
        mappings.push([])
        generatedColumn = 0
        continue
      }
      const { line, column } = positionAt(source, isCopy ? origin + index : origin)
      mappings.at(-1)!.push([generatedColumn, 0, line - 1, column - 1])
      generatedColumn += token.length
    }
  }
  const encoded = new (magicString().SourceMap)({ sources: [source.path], names: [], mappings })
  return { ...encoded, sourcesContent: [source.text] }
}
