import { JSDOM } from 'jsdom'
import { expect, test } from 'vitest'
import { bundle } from '../../support/bundle.js'
import { temporaryProject } from '../../support/temporary.js'

test('a server can import it, and a call there says where it belongs', async () => {
  const { searchBox } = await import('unplugin-prebake/search-box')
  expect(() => searchBox(() => {})).toThrow('call it in the browser')
})

test('an app’s tests can draw it in jsdom', async () => {
  const project = temporaryProject({
    'main.js': `
      import { searchBox } from 'unplugin-prebake/search-box'
      document.body.append(searchBox(() => {}))`,
  })
  const { code } = await bundle(project, 'main.js', { plugin: false, format: 'iife' })
  const { window } = new JSDOM('', { runScripts: 'outside-only' })
  window.eval(code)
  expect(window.document.body.firstChild.shadowRoot.querySelector('input').placeholder).toBe(
    'Search',
  )
})
