import { parseAstro } from './astro.ts'
import { joinScripts } from './blocks.ts'
import type { Language } from './script.ts'
import type { Source } from './source.ts'
import { parseSvelte } from './svelte.ts'
import { vueScripts } from './vue.ts'

/**
 * The scripts of a Vue, Svelte or Astro component as one script. All else is blanked, so every
 * offset still holds. Throws where the component's compiler is missing or refuses the file.
 */
export async function componentScripts(
  component: Source,
): Promise<{ source: Source; language: Language }> {
  if (component.path.endsWith('.svelte')) {
    return joinScripts(component, parseSvelte(component).scripts)
  }
  if (component.path.endsWith('.astro')) {
    const { source, scripts, browserScripts } = parseAstro(component)
    return joinScripts(source, [...scripts, ...browserScripts])
  }
  return vueScripts(component)
}
