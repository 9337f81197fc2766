import { cpSync, readdirSync } from 'node:fs'
import path from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { edit, faults, liveMessages, snapshot, useBrowser, withCatalogs } from './support/app.js'
import { buildInNewProcess } from './support/bundlers/index.js'
import {
  appBeside,
  copyCheckout,
  expectWorkingBuild,
  install,
  INSTALL_TIME,
  run,
  useScratchFolder,
} from './support/install.js'
import { checkout } from './support/project.js'

const open = useBrowser()
const scratch = useScratchFolder()

describe('the packed package', () => {
  let modules
  beforeAll(async () => {
    const source = await copyCheckout(scratch)
    // Packing would build again what the other tests use. The install from a git URL tests that.
    cpSync(path.join(checkout, 'dist'), path.join(source, 'dist'), { recursive: true })
    await run(source, 'npm', 'pkg', 'delete', 'scripts.prepare')
    await run(source, 'npm', 'pack')
    const tarball = readdirSync(source).find(file => file.endsWith('.tgz'))
    modules = await install(path.join(source, tarball), scratch)
  }, INSTALL_TIME)

  describe.each(['vite8', 'rollup', 'webpack'])('with %s', name => {
    test('builds a working app, and a new message appears in the catalogs', async () => {
      const app = appBeside(modules)
      await buildInNewProcess(name, app.root, { plugin: withCatalogs })
      await expectWorkingBuild(app, open)

      edit(app, 'src/main.js', '</h1>', "</h1>${$gettext('Brand new')}")
      await buildInNewProcess(name, app.root, { plugin: withCatalogs })
      for (const file of ['messages.pot', 'de.po', 'pl.po']) {
        expect(liveMessages(app, `locales/${file}`)).toContain('Brand new')
      }
      expect(app.read('locales/pl.po')).toContain('msgstr[2] "%{n} miast"')
    })

    test.each(Object.keys(faults))(
      'fails on a malformed %s, and writes no catalog',
      async fault => {
        const [file, content, message] = faults[fault]
        const app = appBeside(modules, { [file]: content })
        const before = snapshot(app.path('locales'))
        const build = buildInNewProcess(name, app.root, { plugin: withCatalogs })
        await expect(build).rejects.toThrow(message)
        expect(snapshot(app.path('locales'))).toEqual(before)
      },
    )
  })

  test('can be required by a CommonJS webpack config', async () => {
    const app = appBeside(modules, {
      'webpack.config.cjs': `const prebake = require('unplugin-prebake/webpack')
        module.exports = {
          mode: 'production',
          entry: './src/main.js',
          output: { path: __dirname + '/out', trustedTypes: true },
          resolve: { alias: { '@data': __dirname + '/src/data' } },
          plugins: [prebake({ gettext: { locales: ['de', 'pl'] } })],
        }`,
    })
    await run(
      app.root,
      process.execPath,
      path.join(checkout, 'node_modules/webpack/bin/webpack.js'),
    )
    await expectWorkingBuild(app, open)
  })

  test('has commands that run', async () => {
    const app = appBeside(modules)
    const command = name => path.join(modules, '.bin', name)
    expect(await run(app.root, command('xgettext-vue'), '-o', '-', 'src/Greeting.vue')).toContain(
      'msgid "From the template"',
    )
    await run(app.root, command('ppend'), '-old', 'locales/de.po')
    expect(readdirSync(app.path('locales'))).toContain('de-old.po')
  })

  test.each(['locales', 'collections/docs'])(
    'says that /%s needs the plugin, where Node imports it',
    async entry => {
      const app = appBeside(modules, { 'plain.mjs': `import 'unplugin-prebake/${entry}'` })
      await expect(run(app.root, process.execPath, 'plain.mjs')).rejects.toThrow(
        'is made by the plugin, and this import did not go through it',
      )
    },
  )

  test.each(['bundler', 'nodenext', 'node10'])(
    'has types for a strict %s project',
    async resolution => {
      const compilerOptions = {
        strict: true,
        noEmit: true,
        skipLibCheck: false,
        target: 'es2022',
        module: resolution === 'nodenext' ? resolution : 'esnext',
        moduleResolution: resolution,
        types: ['unplugin-prebake/client'],
      }
      const app = appBeside(modules, {
        'tsconfig.json': JSON.stringify({ compilerOptions, files: ['typed.mts'] }),
        'typed.mts': `
        import f from 'facon'
        import docs from 'unplugin-prebake/collections/docs'
        import { html } from 'unplugin-prebake/dom'
        import { $ngettext, setCatalog } from 'unplugin-prebake/gettext'
        import { locales, setLocale } from 'unplugin-prebake/locales'
        import { searchBox } from 'unplugin-prebake/search-box'
        import type { Dataset } from 'unplugin-prebake/search'
        import de from './locales/de.po'
        import imported from './src/data/towns.json?search'
        import names from './src/data/towns.json?fields=name&search'
        import row, { renderToString } from './src/row.saxt'

        const towns: Dataset<{ name: string }> = imported
        const { total, hits } = await towns.search('lodz', { limit: 5 })
        interface Count { n: number }
        const count: Count = { n: total }
        setCatalog(de)
        document.body.append(html\`<p>\${$ngettext('a', 'b', total, count)}</p>\`, row(hits[0].item))
        renderToString(hits[0].item).toUpperCase()
        await names.preload()
        await setLocale(locales[0])
        document.body.append(searchBox(docs), (await docs.find('port')).hits[0].item.heading)
        f\`<b ref="bold"></b>\`.collect().bold.click()
        // @ts-expect-error: a town has no such field
        hits[0].item.nmae
        // @ts-expect-error: a catalog is no string
        de.toUpperCase()
        // @ts-expect-error: a dataset has no such method
        names.serach('a')`,
      })
      const tsc = path.join(checkout, 'node_modules/typescript/bin/tsc')
      expect(await run(app.root, process.execPath, tsc).catch(error => error.stdout)).toBe('')
    },
  )
})
