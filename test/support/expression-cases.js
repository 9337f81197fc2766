import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchEngine } from './browser.js'
import { expressionsApp, openApp } from './dom-app.js'

/**
 * Declares a test for each case (name → source and expected result), once with the plugin and once
 * without. No case may log to the console.
 */
export function testBothWays(prelude, cases) {
  const sources = Object.fromEntries(Object.entries(cases).map(([name, [code]]) => [name, code]))
  // Forbids inline handlers, but not scripts: a case has to see for itself that none runs.
  const policy = "script-src-attr 'none'"
  let browser
  beforeAll(async () => void (browser = await launchEngine()))
  afterAll(() => browser.close())

  describe.each([
    ['compiled', {}],
    ['uncompiled', false],
  ])('%s', (_, plugin) => {
    let opened
    beforeAll(async () => {
      opened = await openApp(
        browser,
        { 'main.js': expressionsApp(prelude, sources) },
        { plugin, policy },
      )
    })

    test.each(Object.keys(cases))('%s', async name => {
      expect(await opened.page.evaluate(key => app.run(key), name)).toEqual(cases[name][1])
      expect(opened.logged.splice(0)).toEqual([])
    })
  })
}
