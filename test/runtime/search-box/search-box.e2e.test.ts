import { describe, expect, test } from 'vitest'
import { useSite } from './site.js'

const visit = useSite()

const WITH_ROUTER = `addBox(sources.docs, { navigate: url => (window.opened ??= []).push(url) })`
const SHOP = `addBox(sources.shop, {
  toResult: ({ item }) => ({ url: item.link, title: item.name, text: item['desc.'] }),
  navigate: url => (window.opened ??= []).push(url),
})`
/** A source that ignores aborts, and answers a text only on \`answer[text]()\`. */
const BY_HAND = `
  window.answer = {}
  const hitFor = text => ({ item: { url: '#' + text, title: text }, highlights: {} })
  addBox({
    find: async (text, { limit }) => limit && new Promise((resolve, reject) => {
      answer[text] = error => error ? reject(error) : resolve({ total: 1, hits: [hitFor(text)] })
    }),
  })`
const asked = (page, text) => page.waitForFunction(text => text in window.answer, text)

describe('results', () => {
  test('nothing is fetched before the focus, and no record before a search', async () => {
    const { input, page, requests, popup } = await visit()
    await input.hover()
    expect(requests).toEqual([])
    await Promise.all([page.waitForResponse(/\.txt/), input.focus()])
    expect(requests.filter(url => url.endsWith('.txt'))).toHaveLength(1)
    expect(await popup.isVisible()).toBe(false)
  })

  test('sections are grouped by page, with their headings, excerpts and marks', async () => {
    const { page, search, urls, options } = await visit()
    await search('kettle', '2 results')
    expect(await urls()).toEqual(['/tea#the-kettle', '/tea#cleaning', '/coffee'])
    expect(await page.getByRole('group', { name: 'Tea' }).getByRole('option').count()).toBe(2)
    const [section, , top] = await options.allInnerTexts()
    expect(section).toMatch(/^Brewing.*The kettle\nFill the kettle with fresh water\.$/)
    expect(top).toMatch(/^Coffee\n….*pour from a kettle/)
    expect(await page.locator('mark').allInnerTexts()).toEqual(Array(4).fill('kettle'))
  })

  test('an excerpt shows where it is cut, and a page’s title stands once', async () => {
    const { search, options, page, popup } = await visit()
    await search('grind', '1 result')
    expect(await options.innerText()).toMatch(/^Coffee\nGrind the beans.* …$/)
    await search('fresh water', '1 result')
    expect(await page.getByRole('group').innerText()).toMatch(
      /^Tea\n.*\nFill the kettle with fresh water\.\nLeaves and water make it\.$/,
    )
    expect(await popup.innerText()).toMatch(/1 result\s+↑↓Select\s+↵Open\s+EscClose$/)
  })

  test('a screen reader gets each page as a group, and hears no hint twice', async () => {
    const { page, search } = await visit()
    await search('vinegar')
    expect(await page.getByRole('search').ariaSnapshot()).toMatchInlineSnapshot(`
      "- search:
        - combobox "Search" [expanded]: vinegar
        - button "Clear": ×
        - listbox "Search":
          - group "Tea":
            - option "Cleaning Vinegar takes the scale off a kettle." [selected]:
              - text: Cleaning
              - mark: Vinegar
              - text: takes the scale off a kettle.
        - status: 1 result"
    `)
  })

  test('a typo is corrected in the open, and a search that finds nothing says so', async () => {
    const { search, popup, input, urls } = await visit()
    await search('vinegra', 'Showing results for “vinegar” 1 result')
    expect(await popup.innerText()).toContain('Showing results for “vinegar”')
    expect(await urls()).toEqual(['/tea#cleaning'])
    await search('zzz', 'No results')
    expect(await popup.innerText()).toBe('No results for “zzz”')
    expect(await input.getAttribute('aria-expanded')).toBe('false')
    await input.fill('  ')
    expect(await popup.isVisible()).toBe(false)
  })

  test('the last row brings more results, and selects the first of them', async () => {
    const { search, input, options, selected } = await visit()
    await search('soup', '7 results')
    expect(await options.last().innerText()).toBe('More results')
    await input.press('ArrowUp')
    await input.press('Enter')
    await options.nth(6).waitFor()
    expect([await options.count(), await selected()]).toEqual([7, 5])
  })

  test('the labels replace all of its text, and options go on to find', async () => {
    const { page, search, urls } = await visit(`addBox(sources.docs, {
      labels: { search: 'Suche', clear: 'Leeren', count: total => total + ' Treffer' },
      find: { filter: { path: '/coffee' } },
    })`)
    await search('kettle', '1 Treffer')
    expect(await urls()).toEqual(['/coffee'])
    expect(await page.getByPlaceholder('Suche').getAttribute('aria-label')).toBe('Suche')
    await page.getByRole('button', { name: 'Leeren' }).click()
    expect([await page.getByRole('combobox').inputValue(), await urls()]).toEqual(['', []])
  })

  test('a dataset’s records are marked, and are only ever text', async () => {
    const { search, options, page } = await visit(SHOP)
    await search('mug')
    expect(await options.innerText()).toBe(
      'Mug <img src=x onerror=alert(1)>\n<b>A mug</b> &amp; lid',
    )
    expect(await page.locator('mark').allInnerTexts()).toEqual(['Mug', 'mug'])
    await search('<i>zzz', 'No results for “<i>zzz”')
    expect(await page.locator('img, b, i').count()).toBe(0)
  })

  test('a javascript: URL is blocked, and the router gets neither it nor another site’s', async () => {
    const { search, urls, input, page } = await visit(SHOP)
    await page.evaluate(`addEventListener('click', event => event.preventDefault())`)
    await search('trap')
    expect(await urls()).toEqual(['about:blank#blocked'])
    await input.press('Enter')
    await search('spoon')
    await input.press('Enter')
    expect(await page.evaluate('[document.title, window.opened]')).toEqual(['Kitchen', undefined])
  })

  test.for([
    ['records that have no URL', 'sources.shop', 'toResult'],
    ['JSON that lacks ?search', 'async () => ({ default: [] })', '?search'],
    ['a function that returns nothing', '() => {}', 'must be a collection'],
  ])('with %s, the console says what to mend', async ([, source, hint]) => {
    const { page, search } = await visit(`addBox(${source})`)
    const logged = page.waitForEvent('console', message => message.type() === 'error')
    await search('mug', 'could not be loaded')
    expect((await logged).text()).toContain(hint)
  })
})

describe('waiting and failing', () => {
  test('an old answer never replaces a new one, nor does an old failure', async () => {
    const { input, page, urls, announces } = await visit(BY_HAND)
    for (const text of ['a', 'ab', 'abc']) {
      await input.fill(text)
      await asked(page, text)
    }
    await page.evaluate('answer.abc()')
    await announces('1 result')
    await page.evaluate(`answer.a(), answer.ab(new Error('late'))`)
    expect(await urls()).toEqual(['#abc'])
  })

  test.for([
    ['Escape', ({ input }) => input.press('Escape')],
    ['Tab', ({ input }) => input.press('Tab')],
    ['emptying the field', ({ input }) => input.fill('')],
  ])('an answer that comes after %s opens nothing', async ([, dismiss]) => {
    const box = await visit(BY_HAND)
    await box.input.fill('a')
    await asked(box.page, 'a')
    await dismiss(box)
    await box.page.evaluate('answer.a()')
    expect(await box.popup.isVisible()).toBe(false)
  })

  test('Enter waits for the answer to the text in the field', async () => {
    const { input, page, announces } = await visit(BY_HAND)
    await input.fill('a')
    await asked(page, 'a')
    await page.evaluate('answer.a()')
    await announces('1 result')
    await input.fill('ab')
    await asked(page, 'ab')
    await input.press('Enter')
    await page.evaluate('answer.ab()')
    await page.waitForURL(/#ab$/)
  })

  test('on a slow link, hits are asked for at a pause, or once a word is narrowed down', async () => {
    const { page, input } = await visit()
    await page.clock.install({ time: 0 })
    await page.clock.pauseAt(60_000)
    await page.evaluate(`box.remove()
      window.searched = []
      const totals = { ket: 9, kett: 2, kettl: 2, 'kettl sou': 5 }
      addBox({
        find(text, { limit }) {
          if (limit > 0) searched.push(text)
          else window.counted = text
          // The root, which an empty text fetches, never comes.
          return text ? Promise.resolve({ total: totals[text], hits: [] }) : new Promise(() => {})
        },
      })`)
    await input.focus()
    await expect.poll(() => page.evaluate('window.counted'), { timeout: 20_000 }).toBe('')
    for (const text of ['ket', 'kett', 'kettl', 'kettl s', 'kettl sou']) {
      await input.fill(text)
      await page.clock.runFor(150)
    }
    expect(await page.evaluate('searched')).toEqual(['kettl'])
    await page.clock.runFor(100)
    expect(await page.evaluate('searched')).toEqual(['kettl', 'kettl sou'])
  })

  test('what is typed and entered before the scripts come is kept', async () => {
    const { input, hold, announces, page } = await visit(WITH_ROUTER)
    const release = await hold('**/*.js')
    await input.fill('vinegar')
    await announces('Searching…')
    await input.press('Enter')
    release()
    await page.waitForFunction(() => window.opened)
    expect(await page.evaluate('opened')).toEqual(['/tea#cleaning'])
  })

  test('a failed download offers a retry, which the keyboard can reach', async () => {
    const { page, search, announces, hasFocus } = await visit()
    await page.route('**/*.txt', route => route.abort())
    await search('kettle', 'could not be loaded')
    await page.unrouteAll()
    await page.keyboard.press('Tab')
    await page.keyboard.press('Enter')
    await announces('2 results')
    expect(await hasFocus()).toBe(true)
  })

  test('where its own script is gone, a retry that fails too offers a reload', async () => {
    const { page, search } = await visit()
    await page.route('**/*.js', route => route.abort())
    await search('kettle', 'could not be loaded')
    const reload = page.getByRole('button', { name: 'Reload the page' })
    expect(await reload.count()).toBe(0)
    await page.getByRole('button', { name: 'Try again' }).click()
    await Promise.all([page.waitForEvent('load'), reload.click()])
  })
})

describe('keys', () => {
  test('the input is a combobox whose arrows go round its listbox', async () => {
    const { input, page, search, selected, hasFocus } = await visit()
    expect(await input.getAttribute('aria-expanded')).toBe('false')
    await search('kettle')
    expect(await input.getAttribute('aria-expanded')).toBe('true')
    expect(await input.getAttribute('aria-controls')).toBe(
      await page.getByRole('listbox', { name: 'Search' }).getAttribute('id'),
    )
    const places = [await selected()]
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowUp', 'Home']) {
      await input.press(key)
      places.push(await selected())
    }
    expect(places).toEqual([0, 1, 2, 0, 2, 2])
    expect(await input.evaluate(({ selectionStart }) => selectionStart)).toBe(0)
    expect(await hasFocus()).toBe(true)
  })

  test('Escape closes, then empties, and is then left to the page; an arrow reopens', async () => {
    const { input, search, popup, page } = await visit()
    await page.evaluate(`window.heard = []; onkeydown = event => void heard.push(event.key)`)
    await search('kettle')
    await input.press('Escape')
    expect([await popup.isVisible(), await input.inputValue()]).toEqual([false, 'kettle'])
    expect(await input.getAttribute('aria-activedescendant')).toBe(null)
    await input.press('ArrowDown')
    await popup.waitFor()
    for (const key of ['s', 'Escape', 'Escape']) await input.press(key)
    expect([await input.inputValue(), await page.evaluate('heard')]).toEqual(['', []])
    await input.press('Escape')
    expect(await page.evaluate('heard')).toEqual(['Escape'])
  })

  test('in a dialog with a form, Escape and Enter act on the box first', async () => {
    const { input, search, page } = await visit(`${WITH_ROUTER}
      window.dialog = document.body.appendChild(document.createElement('dialog'))
      dialog.appendChild(document.createElement('form')).append(box)
      dialog.showModal()`)
    await search('vinegar')
    await input.press('Enter')
    expect(await page.evaluate('[opened, location.search]')).toEqual([['/tea#cleaning'], ''])
    await search('kettle')
    const isOpen = []
    for (let presses = 0; presses < 3; presses++) {
      await page.keyboard.press('Escape')
      isOpen.push(await page.evaluate('dialog.open'))
    }
    expect(isOpen).toEqual([true, true, false])
  })

  test('Enter opens the page at the selected section', async () => {
    const { input, search, page } = await visit()
    await search('kettle')
    await input.press('ArrowDown')
    await input.press('Enter')
    await page.waitForURL(/\/tea#cleaning$/)
  })

  test('a router gets the URL of a click, and the popup closes', async () => {
    const { search, options, page, popup, selected } = await visit(WITH_ROUTER)
    await search('kettle')
    await options.nth(2).hover()
    expect(await selected()).toBe(2)
    await options.nth(2).click()
    expect(await page.evaluate('[opened, location.pathname]')).toEqual([['/coffee'], '/'])
    expect(await popup.isVisible()).toBe(false)
  })

  test.for([
    ['Ctrl+Enter', ({ input }) => input.press('ControlOrMeta+Enter')],
    ['Ctrl and a click', ({ options }) => options.first().click({ modifiers: ['ControlOrMeta'] })],
    ['the middle button', ({ options }) => options.first().click({ button: 'middle' })],
  ])('%s opens a new tab, past the router', async ([, open]) => {
    const box = await visit(WITH_ROUTER)
    await box.search('vinegar')
    const [tab] = await Promise.all([box.page.context().waitForEvent('page'), open(box)])
    await tab.waitForURL(/\/tea#cleaning$/)
    expect(await box.page.evaluate('[window.opened, location.pathname]')).toEqual([undefined, '/'])
  })

  test('during a composition it searches, and leaves the keys to the input method', async () => {
    const { page, input, announces, popup, hasFocus } = await visit(WITH_ROUTER)
    const session = await page.context().newCDPSession(page)
    await input.focus()
    const composition = { text: 'らーめん', selectionStart: 4, selectionEnd: 4 }
    await session.send('Input.imeSetComposition', composition)
    await announces('1 result')
    for (const key of ['Escape', 'Enter'])
      await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key })
    await session.send('Input.insertText', { text: 'らーめん' })
    // Safari sends the Enter that confirms a composition after its end.
    await input.dispatchEvent('keydown', { key: 'Enter', keyCode: 229 })
    expect([await popup.isVisible(), await hasFocus()]).toEqual([true, true])
    expect(await page.evaluate('window.opened')).toBeUndefined()
    await input.press('Enter')
    expect(await page.evaluate('opened')).toEqual(['/japan'])
  })

  test('the shortcuts focus it, but a slash that is typed elsewhere stays there', async () => {
    const { page, input, hasFocus } = await visit()
    await page.keyboard.press('/')
    expect([await hasFocus(), await input.inputValue()]).toEqual([true, ''])
    await page.getByLabel('Notes').press('/')
    expect(await page.getByLabel('Notes').inputValue()).toBe('/')
    await page.keyboard.press('ControlOrMeta+k')
    expect(await hasFocus()).toBe(true)

    await input.blur()
    const onRussianKeyboard = { key: 'л', code: 'KeyK', ctrlKey: process.platform !== 'darwin' }
    await page.dispatchEvent('body', 'keydown', {
      ...onRussianKeyboard,
      metaKey: !onRussianKeyboard.ctrlKey,
    })
    expect(await hasFocus()).toBe(true)
  })

  test.for([
    [`'Alt+S'`, 'Alt+s', true],
    [`'Alt+S'`, '/', false],
    [`['s', 'F2']`, 'F2', true],
    [`'s'`, 'Control+s', false],
    ['false', 'ControlOrMeta+k', false],
  ])('with the shortcut %s, whether %s focuses it is %s', async ([shortcut, key, focuses]) => {
    const { page, hasFocus } = await visit(`addBox(sources.docs, { shortcut: ${shortcut} })`)
    await page.keyboard.press(key)
    expect(await hasFocus()).toBe(focuses)
  })

  test('a box that is hidden or removed leaves the shortcut to the one that is shown', async () => {
    const { page, hasFocus } = await visit(`
      addBox(sources.docs), box.remove()
      addBox(sources.docs), (box.hidden = true)
      addBox(sources.docs)`)
    await page.keyboard.press('/')
    expect(await hasFocus()).toBe(true)
  })
})
