import type { Feature } from '../feature.ts'

export interface TemplateOptions {}

export function templates(_options?: TemplateOptions): Feature {
  return {}
}
