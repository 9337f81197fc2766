import type { Feature } from '../feature.ts'

export interface GettextOptions {}

export function gettext(_options?: GettextOptions): Feature {
  return {}
}
