import { html } from 'unplugin-prebake/dom'
import { $gettext } from 'unplugin-prebake/gettext'
import type { Actions } from './actions.ts'
import { currentLanguage, languageCodes, languages } from './language.ts'
import type { Query } from './query.ts'

/** The parts of the page that change as the visitor types. */
export interface Page {
  input: HTMLInputElement
  commands: HTMLElement
  status: HTMLElement
  results: HTMLElement
}

/** Draws all that depends only on the language. */
export function drawPage(query: Query, actions: Actions): Page {
  document.title = $gettext('Cities of the world')
  const onInput = (event: Event): void => actions.type((event.target as HTMLInputElement).value)

  const view = html`
    <main>
      <header>
        <h1>${document.title}</h1>
        <nav aria-label=${$gettext('Language')}>${languageButtons(actions)}</nav>
      </header>
      <input ref="input" id="query" type="search" value=${query.text} oninput=${onInput}
        autocomplete="off" spellcheck="false" aria-label=${$gettext('Search for a city')}
        placeholder=${$gettext('Try “lodz”, “page 12” or “language de”')}>
      <ul ref="commands" class="commands" aria-label=${$gettext('Commands')}></ul>
      <p ref="status" role="status"></p>
      <section ref="results" class="results"></section>
      <footer>
        <p><kbd>↑</kbd> <kbd>↓</kbd> ${$gettext('move')} <kbd>↵</kbd> ${$gettext('open')}
          <kbd>Esc</kbd> ${$gettext('back to the search box')}</p>
        <p>${$gettext('Data:')} <a href="https://www.geonames.org/">GeoNames</a>,
          <a href="https://creativecommons.org/licenses/by/4.0/">CC BY 4.0</a></p>
      </footer>
    </main>`
  document.body.replaceChildren(view)
  return view.collect() as unknown as Page
}

function languageButtons(actions: Actions): Node[] {
  return languageCodes.map(
    code => html`
      <button id=${`language-${code}`} lang=${code} aria-pressed=${code === currentLanguage()}
        onclick=${() => actions.speak(code)}>${languages[code].name}</button>`,
  )
}
