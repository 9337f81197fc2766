import { $gettext } from 'unplugin-prebake/gettext'
import type { Actions } from './actions.ts'
import { findCommands } from './commands.ts'
import { handleKey, keepingFocus } from './keyboard.ts'
import { switchLanguage } from './language.ts'
import { drawPage } from './page.ts'
import { ask, type Query } from './query.ts'
import { answerView, commandRow, errorView, loadingView, statusLine } from './results.ts'

/** Milliseconds that an answer may take before the loading state replaces the one before. */
const PATIENCE = 200

let query: Query = { text: '', page: 1, country: undefined }
let running: AbortController | undefined

const actions: Actions = {
  update(change) {
    query = { ...query, page: 1, ...change }
    void refresh()
  },
  type(text) {
    const commands = findCommands(text)
    page.commands.replaceChildren(...commands.map(command => commandRow(command, actions)))
    actions.update({ text })
  },
  run(command) {
    page.input.value = command.rest
    page.input.focus()
    actions.type(command.rest)
    command.run(actions)
  },
  speak(language) {
    switchLanguage(language).then(() => {
      page = keepingFocus(() => drawPage(query, actions))
      return refresh()
    }, showError)
  },
  retry: () => void refresh(),
}

async function refresh(): Promise<void> {
  running?.abort()
  const { signal } = (running = new AbortController())
  const patience = page.results.hasChildNodes() ? PATIENCE : 0
  const timer = setTimeout(() => signal.aborted || showLoading(), patience)
  try {
    const answer = await ask(query, signal)
    if (signal.aborted) return
    const nearestPage = Math.max(1, Math.min(query.page, answer.pages))
    if (query.page === nearestPage) show(statusLine(answer), answerView(answer, query, actions))
    else actions.update({ page: nearestPage })
  } catch (error) {
    if (!signal.aborted) showError(error)
  } finally {
    clearTimeout(timer)
  }
}

function show(status: string, results: Node): void {
  page.status.textContent = status
  keepingFocus(() => page.results.replaceChildren(results))
}

/** The buttons around the list stay, as the one that was just pressed has the focus. */
function showLoading(): void {
  const list = page.results.querySelector('.cities')
  if (!list) return show($gettext('Loading…'), loadingView())
  page.status.textContent = $gettext('Loading…')
  keepingFocus(() => list.replaceWith(loadingView()))
}

function showError(error: unknown): void {
  show('', errorView(error, actions))
}

let page = drawPage(query, actions)
page.input.focus()
document.addEventListener('keydown', handleKey)
void refresh()
