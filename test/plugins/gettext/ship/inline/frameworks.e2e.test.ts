import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { apps } from '../../../../runtime/gettext/frameworks/apps.js'
import { expectText, serveDuringTest, useBrowser } from '../../../../support/app.js'
import { bundlers } from '../../../../support/bundlers/index.js'
import { temporaryProject } from '../../../../support/temporary.js'
import { catalogText } from './support.js'

const open = useBrowser()

const FILES = {
  'package.json': '{ "type": "module" }',
  'locales/de.po': catalogText('de', undefined, [
    { id: 'Home', forms: ['Start'] },
    { id: 'Cart', forms: ['Korb'] },
    { id: '%{n} hour', plural: '%{n} hours', forms: ['%{n} Stunde', '%{n} Stunden'] },
  ]),
  'src/server.js': `import toHtml from './to-html'; toHtml({}).then(console.log)`,
  'src/main.js': `import hydrate from './hydrate'; globalThis.start = hydrate`,
}

test.each(Object.keys(apps))('a %s app with useGettext is inlined, and hydrates', async name => {
  const { files, packages, plugins } = apps[name]
  const project = temporaryProject({ ...FILES, ...files }, { packages })
  const settings = {
    plugin: { gettext: { locales: ['de'], inline: 'de' } },
    dev: true,
    configure: config => ({
      ...config,
      plugins: [...plugins(), ...config.plugins],
      ssr: { noExternal: ['svelte'] },
    }),
  }
  for (const more of [{ server: true, entry: 'src/server.js', outDir: 'server' }, {}]) {
    const { warnings } = await bundlers.vite8.build(project.root, { ...settings, ...more })
    expect(warnings).toEqual([])
  }
  const scripts = readdirSync(project.path('out'), { recursive: true })
    .filter(file => file.endsWith('.js'))
    .map(file => project.read(`out/${file}`))
  expect(scripts.join()).not.toContain('%{n} hour')

  const html = execFileSync(process.execPath, [project.path('server/main.mjs')])
  const head = '<!doctype html><meta charset="utf-8"><script type="module" src="main.js"></script>'
  project.write('out/index.html', `${head}<body><div>${String(html).trim()}</div>`)
  const page = await open((await serveDuringTest(project.path('out'))).url)
  await page.evaluate(async () => void (await start(document.body.firstChild, {})))
  await page.fill('input', 'typed')
  await expectText(page, 'h1, main, footer', 'Start|Korb|1,5 Stunden')
  expect(page.errors).toEqual([])
})
