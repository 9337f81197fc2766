// What the tests add to an example to try the modules that no file stands behind: a collection, and
// the list of locales.
import { expect } from 'vitest'

/** It has a function, which a framework that hands options on as JSON would lose. */
export const COLLECTION_OPTION = `search: {
  collections: { notes: { files: 'notes/*.md', anchors: heading => 'on-' + heading.toLowerCase() } },
},`

/** `title` is a message that the example's catalogs have. */
export function probeFiles(title) {
  return {
    'notes/pruning.md': '# Pruning\n\n## Tools\n\nSharpen the secateurs.\n',
    'probe.js': `
      import notes from 'unplugin-prebake/collections/notes'
      import { createGettext, gettext } from 'unplugin-prebake/gettext'
      import { loadCatalog, setLocale } from 'unplugin-prebake/locales'

      const find = async query => (await notes.find(query)).hits.map(({ item }) => item.url).join()
      const speak = locale => setLocale(locale).then(() => gettext('${title}'))

      export async function probe(place) {
        if (globalThis.document) return void (globalThis.probe = { find, speak })
        const polish = createGettext(await loadCatalog('pl'))
        // In capitals, as Nuxt's dev server copies its log into pages, whose language is checked.
        console.log(place, 'has', await find('secateurs'), polish.gettext('${title}').toUpperCase())
      }`,
  }
}

/** Calls one of the probe's functions in a page. It gives nothing until the page has hydrated. */
function ask(page, name, argument) {
  // A dev server may reload the page in the middle of the call.
  return page
    .evaluate(([called, given]) => globalThis.probe?.[called](given), [name, argument])
    .catch(error => error.message)
}

export function expectFound(page, query, url) {
  return expect.poll(() => ask(page, 'find', query)).toBe(url)
}

/** A page that is loading while its server compiles a change may miss the hot update. */
export function expectFoundAfterReload(page, query, url) {
  async function reloadAndAsk() {
    await page.reload().catch(() => {})
    await page.waitForFunction(() => globalThis.probe, null, { timeout: 5000 }).catch(() => {})
    return ask(page, 'find', query)
  }
  return expect.poll(reloadAndAsk).toBe(url)
}

export function expectSpoken(page, locale, text) {
  return expect.poll(() => ask(page, 'speak', locale)).toBe(text)
}
