// A script may reach us after another compiler. These look back at the file that its author wrote.
import { readFileSync } from 'node:fs'
import { isFile } from '../source/paths.ts'
import { readSource } from '../source/read.ts'
import { languageOf, tryParseScript, type Language } from '../source/script.ts'
import type { Source } from '../source/source.ts'
import { COMPONENT } from './requests.ts'

/** A plugin may compile TypeScript as it loads it, and then nothing would strip the types that we add. */
export function hasLostTypes({ path, text }: Source): boolean {
  if (languageOf(path) === 'jsx' || !isFile(path)) return false
  return readFileSync(path, 'utf8') !== text && 'program' in tryParseScript(text, 'jsx')
}

export async function scriptAsWritten(
  path: string,
): Promise<{ source: Source; language: Language }> {
  const source = readSource(path)
  if (!COMPONENT.test(path)) return { source, language: languageOf(path) }
  const { vueScripts } = await import('../source/vue.ts')
  return vueScripts(source)
}
