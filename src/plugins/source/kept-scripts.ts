// Templates are compiled while a bundler reads its modules, and messages are extracted when it has
// read them all. A script with both would be parsed twice, so the first reader leaves its tree here.
import type { Language, Script } from './script.ts'

/** Of the scripts' text. Their trees take some tens of times as much memory. */
const MAX_CHARACTERS = 500_000

/** By text, oldest first. */
const kept = new Map<string, { language: Language; script: Script }>()
let characters = 0

/** Keeps a tree that was parsed without its types. Nobody may change it. */
export function keepScript(text: string, language: Language, script: Script): void {
  forget(text)
  kept.set(text, { language, script })
  characters += text.length
  for (const oldest of kept.keys()) {
    if (characters <= MAX_CHARACTERS) break
    forget(oldest)
  }
}

/** The tree that was kept for this text, if it is still there. It is given out once. */
export function takeScript(text: string, language: Language): Script | undefined {
  const found = kept.get(text)
  forget(text)
  return found?.language === language ? found.script : undefined
}

function forget(text: string): void {
  if (kept.delete(text)) characters -= text.length
}
