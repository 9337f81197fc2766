import type MagicString from 'magic-string'
import type { Source } from './source.ts'

export interface SourceMap {
  version: number
  sources: string[]
  sourcesContent?: string[]
  names: string[]
  mappings: string
}

/** The map from edited code back to the source that it was made from. */
export function mapOfEdits(code: MagicString, { path, text }: Source): SourceMap {
  return { ...code.generateMap({ source: path, hires: 'boundary' }), sourcesContent: [text] }
}
