import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { engine, launchEngine } from './browser.js'
import { expressionsApp, openApp } from './dom-app.js'
import { SIMULATED_DOMS } from './simulated-doms.js'

const DOMS = { [engine]: launchEngine, ...(engine === 'chromium' && SIMULATED_DOMS) }

/**
 * Declares a test for each case (name → source and expected result) in the browser, in jsdom and in
 * happy-dom, once with the plugin and once without. No case may log to the console.
 *
 * `gaps` names the cases that need something which a DOM itself lacks: DOM → what it lacks → cases.
 * They are reported as skipped, with that reason.
 */
export function testBothWays(prelude, cases, gaps = {}) {
  const sources = Object.fromEntries(Object.entries(cases).map(([name, [code]]) => [name, code]))
  const files = { 'main.js': expressionsApp(prelude, sources) }
  // Forbids inline handlers, but not scripts: a case has to see for itself that none runs.
  const policy = "script-src-attr 'none'"

  describe.each(Object.keys(DOMS))('in %s', dom => {
    let browser
    beforeAll(async () => void (browser = await DOMS[dom]()))
    afterAll(() => browser.close())

    describe.each([
      ['compiled', {}],
      ['uncompiled', false],
    ])('%s', (way, plugin) => {
      const lacks = [dom, `${dom}, ${way}`].flatMap(key => Object.entries(gaps[key] ?? {}))
      let opened
      beforeAll(async () => void (opened = await openApp(browser, files, { plugin, policy })))

      test.for(Object.keys(cases))('%s', async (name, { skip }) => {
        const [lacked] = lacks.find(([, names]) => names.includes(name)) ?? []
        skip(lacked !== undefined, `${dom} lacks ${lacked}`)
        const result = await opened.page.evaluate(key => app.run(key), name)
        const logged = opened.logged.splice(0)
        expect(result).toEqual(cases[name][1])
        expect(logged).toEqual([])
      })
    })
  })
}
