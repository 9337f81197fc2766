import type { Language } from './script.ts'
import type { Source } from './source.ts'
import { vueScripts } from './vue.ts'

/** A component's scripts as one script: all else is blanked, so every offset still holds. */
export async function componentScripts(
  component: Source,
): Promise<{ source: Source; language: Language }> {
  return vueScripts(component)
}
