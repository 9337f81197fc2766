import { $gettext } from 'unplugin-prebake/gettext'
import { PartialPatternTree } from 'unplugin-prebake/patterns'
import type { Actions } from './actions.ts'
import { languageCodes, languages } from './language.ts'

export interface Command {
  /** What to type. */
  name: string
  description: string
  /** The words before the command, which stay in the search box: "san page 3" pages through "san". */
  rest: string
  run(actions: Actions): void
}

/** Makes a command from the text that found it. */
type Recipe = (text: string) => Omit<Command, 'rest'>

const goToPage: Recipe = text => {
  const page = Number(/\d+/.exec(text)?.[0] ?? 1)
  return {
    name: `page ${page}`,
    description: $gettext('Go to page %{page}', { page }),
    run: actions => actions.update({ page }),
  }
}

const recipes = new PartialPatternTree<Recipe>([
  [['page ', /^\d+/], goToPage],
  ...languageCodes.map((code): [string[], Recipe] => [
    [`language ${code}`],
    () => ({
      name: `language ${code}`,
      description: $gettext('Switch to %{language}', { language: languages[code].name }),
      run: actions => actions.speak(code),
    }),
  ]),
])

/** Shorter texts are part of too many city names to be taken for a command. */
const SHORTEST = 4

/** The commands that the last words of `text` are a part of. */
export function findCommands(text: string): Command[] {
  const words = text.trim().split(/\s+/)
  for (const count of [2, 1]) {
    const typed = words.slice(-count).join(' ').toLowerCase()
    const rest = words.slice(0, -count).join(' ')
    const found = typed.length < SHORTEST ? [] : recipes.search(typed)
    if (found.length > 0) return found.map(recipe => ({ ...recipe(typed), rest }))
  }
  return []
}
