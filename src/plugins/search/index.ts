import type { Feature } from '../feature.ts'

export interface SearchOptions {}

export function search(_options?: SearchOptions): Feature {
  return {}
}
