// Scripts are rewritten while a bundler reads its modules, and messages are extracted when it has
// read them all. A build keeps its analyses here, so that a script with both is parsed once.
import type { Language } from '../script.ts'
import type { Script } from './script.ts'

/** Of the scripts' text. Their trees take some tens of times as much memory. */
const MAX_CHARACTERS = 500_000

/** Holds the latest analyses by their text, so that an edited file never gets a stale one. */
export class ScriptStore {
  /** Oldest first. */
  readonly #byText = new Map<string, Script>()
  #characters = 0

  get(text: string, language: Language): Script | undefined {
    const found = this.#byText.get(text)
    return found?.language === language ? found : undefined
  }

  add(script: Script): void {
    this.#forget(script.text)
    this.#byText.set(script.text, script)
    this.#characters += script.text.length
    for (const oldest of this.#byText.keys()) {
      if (this.#characters <= MAX_CHARACTERS) break
      this.#forget(oldest)
    }
  }

  #forget(text: string): void {
    if (this.#byText.delete(text)) this.#characters -= text.length
  }
}
