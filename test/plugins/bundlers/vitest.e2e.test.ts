import { execFile } from 'node:child_process'
import path from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { createApp, snapshot } from '../../support/app.js'
import { checkout } from '../../support/project.js'

test("a user's tests run all four transforms, and leave the catalogs alone", async () => {
  const files = {
    'vitest.config.mjs': `import prebake from 'unplugin-prebake/vite'
      export default { plugins: [prebake({ gettext: { locales: ['de', 'pl'] } })] }`,
    'node.test.js': `import { expect, test } from 'vitest'
      import { render } from './src/server.js'
      test('in Node', async () => {
        expect(await render()).toBe('Served | 2 miasta | <li data-country="PL">Lublin</li> | Elbe')
      })`,
    // The pragma is split, or it would apply to this file too.
    'dom.test.js': `// @vitest-${'environment'} jsdom
      import { expect, test } from 'vitest'
      import { html } from 'unplugin-prebake/dom'
      import { $gettext } from 'unplugin-prebake/gettext'
      import towns from './src/data/towns.json?search'
      import row from './src/row.saxt'
      test('in jsdom', async () => {
        const { hits } = await towns.search('lodz')
        expect(html\`<ul title=\${$gettext('Only in a test')}>\${row(hits[0].item)}</ul>\`.outerHTML).toBe(
          '<ul title="Only in a test"><li data-country="PL">Łódź</li></ul>')
      })`,
  }
  const app = createApp(files, { packages: ['vitest', 'jsdom'] })
  const before = snapshot(app.path('locales'))
  const args = [path.join(checkout, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json']
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: app.root })
  expect(stdout).toContain('"numPassedTests":2,"numFailedTests":0')
  expect(snapshot(app.path('locales'))).toEqual(before)
})
