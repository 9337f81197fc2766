import { html } from 'unplugin-prebake/dom'
import type { Dataset } from 'unplugin-prebake/search'
import imported from '../generated/sections.json?search'

interface Section {
  url: string
  page: string
  heading: string
  body: string
}

const sections: Dataset<Section> = imported

const input = document.querySelector('input')!
const status = document.querySelector('[role=status]')!
const results = document.querySelector('.results')!

let running: AbortController | undefined

async function showResults(): Promise<void> {
  // Aborting the last call keeps its answer from arriving after this one's.
  running?.abort()
  const { signal } = (running = new AbortController())
  if (input.value.trim() === '') return show('', [])
  try {
    const { total, hits, relaxed } = await sections.find(input.value, {
      limit: 10,
      highlight: ['heading'],
      excerpt: 'body',
      signal,
    })
    const items = hits.map(
      ({ item, highlights, excerpt }) => html`
        <li>
          <small>${item.page}</small>
          <a href=${item.url}>${marked(item.heading, highlights.heading)}</a>
          <p>${excerpt && marked(excerpt.text, excerpt.ranges)}</p>
        </li>`,
    )
    show(summary(total, relaxed), items)
  } catch (error) {
    if (!signal.aborted) show(`The search failed: ${(error as Error).message}`, [])
  }
}

/** `text` with its `ranges` in `<mark>` elements. Nothing in it is read as markup. */
function marked(text: string, ranges: { start: number; end: number }[]): (string | Node)[] {
  const parts = ranges.flatMap(({ start, end }, at) => [
    text.slice(ranges[at - 1]?.end ?? 0, start),
    html`<mark>${text.slice(start, end)}</mark>`,
  ])
  return [...parts, text.slice(ranges.at(-1)?.end ?? 0)]
}

function summary(total: number, relaxed: false | 'typos' | 'words'): string {
  if (total === 0) return 'Nothing found'
  const count = total === 1 ? '1 section' : `${total} sections`
  if (relaxed === 'typos') return `${count} with a similar spelling`
  return relaxed === 'words' ? `${count} with some of the words` : count
}

function show(line: string, items: Node[]): void {
  status.textContent = line
  results.replaceChildren(...items)
}

// The text is kept in the address, so that the results are still there on the way back from a page.
input.value ||= new URLSearchParams(location.search).get('q') ?? ''
input.addEventListener('input', () => {
  history.replaceState(null, '', `?${new URLSearchParams({ q: input.value })}`)
  void showResults()
})
void showResults()
