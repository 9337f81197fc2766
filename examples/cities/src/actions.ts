import type { Command } from './commands.ts'
import type { Language } from './language.ts'
import type { Query } from './query.ts'

/** What the page's controls can ask of the app. */
export interface Actions {
  /** Changes the query. Any change but one of page starts again from the first page. */
  update(change: Partial<Query>): void
  /** Takes what is in the search box, which may be a command. */
  type(text: string): void
  run(command: Command): void
  speak(language: Language): void
  retry(): void
}
