import { factory, html } from 'unplugin-prebake/dom'
import { $gettext, $ngettext } from 'unplugin-prebake/gettext'
import type { Actions } from './actions.ts'
import type { Command } from './commands.ts'
import { countryName, formatNumber } from './language.ts'
import type { Answer, Match, Query } from './query.ts'
import row from './row.saxt'

export function statusLine({ total, relaxed }: Answer): string {
  const values = { n: formatNumber(total) }
  if (total === 0 || !relaxed) return $ngettext('%{n} city', '%{n} cities', total, values)
  return relaxed === 'typos'
    ? $ngettext('%{n} city with a similar name', '%{n} cities with a similar name', total, values)
    : $ngettext(
        '%{n} city with some of the words',
        '%{n} cities with some of the words',
        total,
        values,
      )
}

export function answerView(answer: Answer, query: Query, actions: Actions): Node {
  if (answer.total === 0) return emptyView(query, actions)
  return html`
    <div class="countries" role="group" aria-label=${$gettext('Filter by country')}>
      ${answer.countries.map(country => countryButton(country, query, actions))}
    </div>
    <ol class="cities">${answer.cities.map(cityRow)}</ol>
    ${answer.pages > 1 && pager(answer, query, actions)}`
}

export function loadingView(): Node {
  const bars = Array.from({ length: 10 }, () => factory.li())
  return html`<ol class="cities loading" aria-hidden="true">${bars}</ol>`
}

export function errorView(error: unknown, actions: Actions): Node {
  return html`
    <div class="notice error" role="alert">
      <h2>${$gettext('That could not be loaded')}</h2>
      <p>${error instanceof Error ? error.message : String(error)}</p>
      <button id="retry" onclick=${actions.retry}>${$gettext('Try again')}</button>
    </div>`
}

export function commandRow(command: Command, actions: Actions): Node {
  return html`
    <li><button class="command" onclick=${() => actions.run(command)}>
      <code>${command.name}</code> ${command.description}
    </button></li>`
}

function emptyView({ text, country }: Query, actions: Actions): Node {
  const widen = (): void => actions.update({ country: undefined })
  return html`
    <div class="notice">
      <h2>${$gettext('No city matches “%{text}”', { text })}</h2>
      <p>${$gettext('Check the spelling, or try another name.')}</p>
      ${country && html`<button id="widen" onclick=${widen}>${$gettext('Search everywhere')}</button>`}
    </div>`
}

function countryButton(
  { code, count }: Answer['countries'][number],
  query: Query,
  actions: Actions,
): Node {
  const isChosen = code === query.country
  const toggle = (): void => actions.update({ country: isChosen ? undefined : code })
  return html`
    <button id=${`country-${code}`} aria-pressed=${isChosen} onclick=${toggle}>
      ${countryName(code)} <small>${formatNumber(count)}</small>
    </button>`
}

function cityRow({ city: { name, country, lat, lng }, ranges }: Match): Node {
  const view = row({
    name,
    code: country,
    country: countryName(country),
    position: `${degrees(lat, 'NS')} ${degrees(lng, 'EW')}`,
    map: `https://www.openstreetmap.org/#map=12/${lat}/${lng}`,
  })
  markMatches(view.querySelector('.name')!.firstChild as Text, ranges)
  return view
}

/** Marks from the end backwards, so that the earlier offsets stay true as the text is split. */
function markMatches(name: Text, ranges: Match['ranges']): void {
  for (const { start, end } of ranges.toReversed()) {
    const range = new Range()
    range.setStart(name, start)
    range.setEnd(name, end)
    range.surroundContents(factory.mark())
  }
}

function degrees(value: string, [positive, negative]: string): string {
  return `${Math.abs(Number(value)).toFixed(1)}°${Number(value) < 0 ? negative : positive}`
}

function pager({ pages }: Answer, { page }: Query, actions: Actions): Node {
  const place = { page: formatNumber(page), pages: formatNumber(pages) }
  return html`
    <nav class="pager" aria-label=${$gettext('Pages')}>
      <button id="previous" disabled=${page === 1}
        onclick=${() => actions.update({ page: page - 1 })}>${$gettext('Previous')}</button>
      <span>${$gettext('Page %{page} of %{pages}', place)}</span>
      <button id="next" disabled=${page === pages}
        onclick=${() => actions.update({ page: page + 1 })}>${$gettext('Next')}</button>
    </nav>`
}
