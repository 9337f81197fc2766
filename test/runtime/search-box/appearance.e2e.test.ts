import { expect, test } from 'vitest'
import { useSite } from './site.js'

const visit = useSite()

const PHONE = { viewport: { width: 320, height: 568 }, hasTouch: true, isMobile: true }
const withCss = css => `
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(${JSON.stringify(css)})
  document.adoptedStyleSheets = [sheet]
  addBox(sources.docs)`
const RIGHT_TO_LEFT = `document.dir = 'rtl', addBox(sources.docs)`

const styleOf = (locator, name) =>
  locator.evaluate((element, name) => getComputedStyle(element)[name], name)

test.for([
  ['with no CSS'],
  ['in the dark', withCss(':root { color-scheme: light dark }'), { colorScheme: 'dark' }],
  ['on a phone, right to left', RIGHT_TO_LEFT, PHONE],
])('%s, axe finds nothing in any state', async ([, setUp, device]) => {
  const { page, search, hold, axeFindings, announces } = await visit(setUp, device)
  const findings = { closed: await axeFindings() }
  await page.route('**/*.txt', route => route.abort())
  await search('soup', 'could not be loaded')
  findings.failed = await axeFindings()
  await page.unrouteAll()
  const release = await hold('**/*.txt')
  await search('soup ', 'Searching…')
  findings.loading = await axeFindings()
  release()
  await announces('7 results')
  findings.found = await axeFindings()
  await search('kettel', 'Showing results')
  findings.corrected = await axeFindings()
  await search('zzz', 'No results')
  findings.nothing = await axeFindings()
  expect(Object.entries(findings).filter(([, found]) => found.length > 0)).toEqual([])
})

test.for([
  ['a page with no CSS', '', 'light'],
  ['a dark color-scheme', ':root { color-scheme: dark }', 'dark'],
  ['a page that only sets dark colours', 'body { background: #111; color: #ddd }', 'dark'],
])('the popup follows %s', async ([, css, theme]) => {
  const { search, popup } = await visit(withCss(css))
  await search('kettle')
  const [, lightness] = /oklch\(([\d.]+)/.exec(await styleOf(popup, 'backgroundColor'))
  expect(lightness > 0.5 ? 'light' : 'dark').toBe(theme)
})

test('custom properties theme it, and the page’s other rules do not reach it', async () => {
  const { search, page, field, popup, options } = await visit(
    withCss(`
      a, input, mark { display: none }
      header { text-transform: uppercase; white-space: nowrap }
      :root {
        --search-accent: rgb(200, 0, 0); --search-background: rgb(255, 250, 240);
        --search-text: rgb(0, 0, 80); --search-font: serif; --search-radius: 2px;
        --search-width: 300px; --search-popup-width: 400px;
      }`),
  )
  await search('kettle')
  expect(await styleOf(page.locator('mark').first(), 'color')).toBe('rgb(200, 0, 0)')
  expect(await options.first().innerText()).toContain('Fill the kettle')
  for (const [part, width] of [
    [field, '300px'],
    [popup, '400px'],
  ]) {
    const names = ['backgroundColor', 'color', 'fontFamily', 'borderRadius', 'width']
    expect(await Promise.all(names.map(name => styleOf(part, name)))).toEqual([
      'rgb(255, 250, 240)',
      'rgb(0, 0, 80)',
      'serif',
      '2px',
      width,
    ])
  }
})

test.for([
  ['on a phone', undefined, PHONE],
  ['at the right edge', withCss('.search-box { margin-left: auto }')],
  ['at the bottom', withCss('header { position: fixed; bottom: 0 }')],
  ['in a header that clips', withCss('header { overflow: hidden; transform: scale(1) }')],
])('%s, every option can be seen and pressed', async ([, setUp, device]) => {
  const { search, page, popup, input, options } = await visit(setUp, device)
  await search('soup')
  const { x, y, width, height } = await popup.boundingBox()
  const screen = page.viewportSize()
  expect(Math.min(x, y, screen.width - x - width, screen.height - y - height)).toBeGreaterThan(0)
  await input.press('ArrowUp')
  const isOnTop = option => {
    const { left, bottom } = option.getBoundingClientRect()
    return option.contains(option.getRootNode().elementFromPoint(left + 20, bottom - 2))
  }
  expect(await options.last().evaluate(isOnTop)).toBe(true)
})

test('right to left, the popup starts at the right of the field', async () => {
  const { search, field, popup } = await visit(RIGHT_TO_LEFT)
  await search('kettle')
  const rightOf = part => part.evaluate(element => element.getBoundingClientRect().right)
  expect(await rightOf(popup)).toBe(await rightOf(field))
})

test('on a phone the results outlast the keyboard, and go with a tap elsewhere', async () => {
  const { search, input, popup, page } = await visit(undefined, PHONE)
  await search('vinegar')
  // Safari zooms the page to an input whose text is smaller.
  expect(await styleOf(input, 'fontSize')).toBe('16px')
  await input.blur()
  expect(await popup.isVisible()).toBe(true)
  await page.touchscreen.tap(160, 550)
  expect(await popup.isVisible()).toBe(false)
})
