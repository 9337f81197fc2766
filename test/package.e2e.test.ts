import { execFile } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import {
  createApp,
  edit,
  expectWorkingApp,
  faults,
  liveMessages,
  pageWithScript,
  serveDuringTest,
  snapshot,
  TRUSTED_TYPES,
  useBrowser,
  withCatalogs,
} from './support/app.js'
import { buildInNewProcess } from './support/bundlers/index.js'
import { checkout, createProject } from './support/project.js'

const open = useBrowser()
const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'prebake-package-')))
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

/** An install fetches from the registry whatever npm's cache lacks. */
const INSTALL_TIME = 900_000

async function run(cwd, command, ...args) {
  // npm hands its own settings, the checkout's folder among them, to the scripts that it runs.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_.*prefix/.test(name),
  )
  const env = { ...Object.fromEntries(inherited), NODE_ENV: undefined }
  const shell = command === 'npm' && process.platform === 'win32'
  return (await promisify(execFile)(command, args, { cwd, env, shell })).stdout
}

/** The checkout's files in a folder of their own, so that packing does not rebuild our dist/. */
async function copyCheckout(name) {
  const folder = path.join(scratch, name)
  const listed = await run(checkout, 'git', 'ls-files', '-z', '-co', '--exclude-standard')
  for (const file of listed.split('\0')) {
    const source = path.join(checkout, file)
    if (file && existsSync(source)) cpSync(source, path.join(folder, file))
  }
  return folder
}

/** Installs the package into an empty project, and gives that project's node_modules. */
async function install(specifier) {
  const project = createProject({ 'package.json': '{}' }, { parent: scratch, linked: false })
  await run(project.root, 'npm', 'install', '--prefer-offline', '--no-audit', specifier)
  return project.path('node_modules')
}

/** The app in a folder below an install, where it finds the package as a user's app does. */
function appBeside(modules, files) {
  return createApp(files, { parent: path.dirname(modules), linked: false, packages: [] })
}

async function expectWorkingBuild(app) {
  app.write('out/index.html', pageWithScript('main.js'))
  const server = await serveDuringTest(app.path('out'), { base: '/a/b/', headers: TRUSTED_TYPES })
  await expectWorkingApp(await open(server.url))
}

describe('the packed package', () => {
  let modules
  beforeAll(async () => {
    const source = await copyCheckout('source')
    // Packing would build again what the other tests use. The install from a git URL tests that.
    cpSync(path.join(checkout, 'dist'), path.join(source, 'dist'), { recursive: true })
    await run(source, 'npm', 'pkg', 'delete', 'scripts.prepare')
    await run(source, 'npm', 'pack')
    const tarball = readdirSync(source).find(file => file.endsWith('.tgz'))
    modules = await install(path.join(source, tarball))
  }, INSTALL_TIME)

  describe.each(['vite8', 'rollup', 'webpack'])('with %s', name => {
    test('builds a working app, and a new message appears in the catalogs', async () => {
      const app = appBeside(modules)
      await buildInNewProcess(name, app.root, { plugin: withCatalogs })
      await expectWorkingBuild(app)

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
    await expectWorkingBuild(app)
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
        import { html } from 'unplugin-prebake/dom'
        import { $ngettext, setCatalog } from 'unplugin-prebake/gettext'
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

test('installed from a git URL, it builds a working app', { timeout: INSTALL_TIME }, async () => {
  const repository = await copyCheckout('repository')
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com']
  await run(repository, 'git', 'init', '--quiet')
  await run(repository, 'git', 'add', '.')
  await run(repository, 'git', ...identity, 'commit', '--quiet', '--no-gpg-sign', '-m', 'Import')

  const app = appBeside(await install(`git+${pathToFileURL(repository)}`))
  await buildInNewProcess('vite8', app.root, { plugin: withCatalogs })
  await expectWorkingBuild(app)
})
