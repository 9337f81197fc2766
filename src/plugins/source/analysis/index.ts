// A script is parsed once and walked once. All that the features ask of it is answered from that walk:
//
//   script.ts    each node's parent, and the variable that each name refers to
//   flow.ts      where a value goes from an expression, through variables and properties
//   imports.ts   the places that get at a module, and where what they get is used
//   store.ts     keeps an analysis from the rewriting of a script until its messages are extracted
import { tryParseScript, type Language } from '../script.ts'
import { Script } from './script.ts'
import type { ScriptStore } from './store.ts'

/** The tree without TypeScript's annotations is quicker to build, but lacks parameters' decorators. */
const DECORATOR_CALL = /@[\w$.]+\(/

/** Parses and walks a script, unless `store` has that done already. */
export function analyse(text: string, language: Language, store?: ScriptStore): Script {
  const stored = store?.get(text, language)
  if (stored) return stored
  const parsed = tryParseScript(text, language, DECORATOR_CALL.test(text) ? undefined : 'js')
  const script = new Script(text, language, parsed)
  store?.add(script)
  return script
}
