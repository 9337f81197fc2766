// pnpm installs a package once for each set of peers. So a workspace's shared package may find
// another copy of ours than the app that imports it.
import { execFileSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import {
  createApp,
  expectText,
  pageWithScript,
  serveDuringTest,
  useBrowser,
} from '../../support/app.js'
import { allBundlers, bundlers } from '../../support/bundlers/index.js'
import { checkout } from '../../support/project.js'

const open = useBrowser()

function appWithSecondCopy() {
  const app = createApp({
    'index.html': pageWithScript('/src/main.js'),
    'packages/ui/package.json': '{ "name": "ui", "type": "module", "exports": "./index.js" }',
    'packages/ui/index.js': `import { $ngettext } from 'unplugin-prebake/gettext'
      export const count = n => $ngettext('%{n} town', '%{n} towns', n, { n })`,
    'src/main.js': `import { setCatalog } from 'unplugin-prebake/gettext'
      import { count } from 'ui'
      import de from '../locales/de.po'
      setCatalog(de)
      export const text = count(1)
      if (globalThis.document) document.body.textContent = text
      else if (process.argv.includes('--print')) console.log(text)`,
  })
  app.link('ui', app.path('packages/ui'))
  for (const name of ['dist', 'package.json']) {
    const copy = app.path(`packages/ui/node_modules/unplugin-prebake/${name}`)
    cpSync(path.join(checkout, name), copy, { recursive: true })
  }
  return app
}

test.each(allBundlers)('%s gives a shared package the catalog of the app', async name => {
  const app = appWithSecondCopy()
  await bundlers[name].build(app.root)
  app.write('out/index.html', pageWithScript('main.js'))
  await expectText(await open((await serveDuringTest(app.path('out'))).url), 'body', '1 Stadt')

  await bundlers[name].build(app.root, { server: true })
  const printed = execFileSync(process.execPath, [app.path('out/main.mjs'), '--print'])
  expect(String(printed)).toBe('1 Stadt\n')
})

test.each(['vite7', 'vite8'])('so does the dev server of %s, on both sides', async name => {
  const app = appWithSecondCopy()
  const { url, server, close } = await bundlers[name].serve(app.root)
  onTestFinished(close)
  await expectText(await open(url), 'body', '1 Stadt')
  expect((await server.ssrLoadModule('/src/main.js')).text).toBe('1 Stadt')
})
