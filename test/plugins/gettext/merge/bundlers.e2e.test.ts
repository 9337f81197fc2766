import { execFile } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { bundle } from '../../../support/bundle.js'
import { allBundlers, bundlers } from '../../../support/bundlers/index.js'
import { idsIn, snapshot } from '../../../support/catalog-session.js'
import { gnu, header } from '../../../support/catalogs.js'
import { checkout } from '../../../support/project.js'
import { temporaryProject } from '../../../support/temporary.js'

const translated = (id, references) => `#: ${references}\nmsgid "${id}"\nmsgstr "${id}-de"\n`
const obsolete = id => `#~ msgid "${id}"\n#~ msgstr "${id}-de"\n`
const catalog = (...entries) => header() + entries.join('\n')

/** An entry file that imports these catalogs, and then runs `code`. */
const app = (catalogs, code) => `import { $gettext } from 'unplugin-prebake/gettext'
${catalogs.map((file, index) => `import catalog${index} from '${file}'; console.log(catalog${index})`).join('\n')}
${code}
`

/** All the scripts that a build has written. */
function output(project, folder = 'out') {
  const names = readdirSync(project.path(folder), { recursive: true })
  const scripts = names.filter(name => name.endsWith('.js')).sort()
  return scripts.map(name => project.read(`${folder}/${name}`)).join('\n')
}

const germanIn = code => [...new Set(code.match(/\w+(?=-de\b)/g))].sort()

describe.each(allBundlers)('%s', name => {
  const { build } = bundlers[name]

  test('ships all that is in use and no more, and a second build changes no byte', async () => {
    const main = code => app(['../locales/de.po', '../locales/en-XA.po', '../fr.mo'], code)
    const project = temporaryProject({
      'src/main.js': main(`console.log($gettext('Own'), $gettext('Back'), $gettext('new'))`),
      'src/other-mode.js': `$gettext('Mode')`,
      'src/Old.vue': '<template><translate translate-context="c">Element</translate></template>',
      'fr.mo': gnu('msgfmt', ['-o', '-', '-'], `${header('fr')}msgid "Own"\nmsgstr "Propre"\n`),
      'locales/messages.pot': `<<<<<<< HEAD\nmsgid "A"\n=======\nmsgid "B"\n>>>>>>> theirs\nmsgstr ""\n`,
      'locales/de.po': catalog(
        translated('Own', 'src/main.js:1'),
        translated('Mail', 'app/Mail.php:12'),
        translated('Manifest', 'manifest.json'),
        translated('Mode', 'src/other-mode.js:1'),
        translated('Element', 'src/Old.vue:1').replace('msgid', 'msgctxt "c"\nmsgid'),
        translated('Gone', 'src/main.js:2'),
        obsolete('Back'),
        obsolete('Later'),
      ),
    })
    const settings = { plugin: { gettext: { locales: ['de', 'en-XA'] } }, diskCache: true }
    async function buildTwice() {
      expect((await build(project.root, settings)).warnings).toEqual([])
      const first = [output(project), snapshot(project)]
      await build(project.root, settings)
      expect([output(project), snapshot(project)]).toEqual(first)
      return first[0].replace(/\\x(..)|\\u(....)/g, (_, byte, unit) =>
        String.fromCharCode(parseInt(byte ?? unit, 16)),
      )
    }

    const first = await buildTwice()
    expect(germanIn(first)).toEqual(['Back', 'Element', 'Mail', 'Manifest', 'Mode', 'Own'])
    expect(first).toContain('[ñéŵ·]')
    expect(first).toContain('Propre')

    // No catalog is touched, so a disk cache would give the old modules for them.
    project.write('src/main.js', main(`console.log($gettext('Later'), $gettext('hot'))`))
    const second = await buildTwice()
    expect(germanIn(second)).toEqual(['Element', 'Later', 'Mail', 'Manifest', 'Mode'])
    expect(second).toContain('[ĥóť·]')
  })

  test("two apps that share catalogs, below node_modules, keep each other's messages", async () => {
    const top = 'node_modules/site'
    const main = id =>
      app(['../../../locales/de.po'], `console.log($gettext('${id}'), $gettext('Both'))`)
    const project = temporaryProject({
      [`${top}/apps/shop/src/main.js`]: main('Shop'),
      [`${top}/apps/admin/src/main.js`]: `\n${main('Admin')}console.log($gettext('Fresh'))`,
      [`${top}/locales/de.po`]: catalog(
        ...['Shop', 'Admin', 'Both'].map(id => translated(id, 'src/main.js:3')),
      ),
    })
    async function round() {
      for (const folder of ['shop', 'admin']) {
        const root = project.path(`${top}/apps/${folder}`)
        const gettext = {
          locales: ['de'],
          template: '../../locales/messages.pot',
          catalog: '../../locales/{locale}.po',
        }
        await build(root, { plugin: { root, gettext } })
        expect(germanIn(output(project, `${top}/apps/${folder}/out`))).toEqual([
          'Admin',
          'Both',
          'Shop',
        ])
      }
      return [output(project, `${top}/apps`), snapshot(project, `${top}/locales`)]
    }
    const first = await round()
    expect(await round()).toEqual(first)
    expect(idsIn(project, `${top}/locales/de.po`).sort()).toEqual([
      'Admin',
      'Both',
      'Fresh',
      'Shop',
    ])
    expect(project.read(`${top}/locales/de.po`)).toContain(
      '#: apps/admin/src/main.js:4 apps/shop/src/main.js:3\nmsgid "Both"',
    )
  })
})

test("webpack's lazyCompilation retires nothing of the pages that it has not compiled", async () => {
  const project = temporaryProject({
    'src/main.js': app(['../locales/de.po'], `console.log($gettext('Own')); import('./page.js')`),
    'src/page.js': `console.log(globalThis.$gettext('Page'))`,
    'locales/de.po': catalog(
      translated('Own', 'src/main.js:1'),
      translated('Page', 'src/page.js:1'),
    ),
  })
  const lazyCompilation = { entries: false, backend: { listen: { host: '127.0.0.1' } } }
  const onBuild = vi.fn()
  const settings = {
    plugin: { gettext: { locales: ['de'] } },
    configure: config => ({ ...config, experiments: { lazyCompilation } }),
  }
  onTestFinished(await bundlers.webpack.watch(project.root, settings, onBuild))
  await vi.waitFor(() => expect(onBuild).toHaveBeenCalledWith(undefined), 30_000)
  expect(output(project)).not.toContain("globalThis.$gettext('Page')")
  expect(germanIn(output(project))).toEqual(['Own', 'Page'])
  expect(idsIn(project)).toEqual(['Own', 'Page'])
})

describe('the first build and the failed one', () => {
  const main = calls => `import { $gettext, setCatalog } from 'unplugin-prebake/gettext'
import de from './locales/de.po'
setCatalog(de)
console.log(${calls})`
  const plugin = { gettext: { locales: ['de'] } }

  test('the first build can import the catalog of a new locale, and equals the second', async () => {
    const project = temporaryProject({ 'main.js': main(`$gettext('A')`) })
    const first = await bundle(project, 'main.js', { plugin })
    expect(idsIn(project)).toEqual(['A'])
    expect(await bundle(project, 'main.js', { plugin })).toEqual(first)
  })

  test('a failed build leaves the catalogs as they were', async () => {
    const project = temporaryProject({
      'main.js': `${main(`$gettext('B')`)}\nimport './absent.js'`,
      'locales/de.po': `msgid "A"\nmsgstr "Ah"\n`,
    })
    const before = snapshot(project)
    await expect(bundle(project, 'main.js', { plugin })).rejects.toThrow('absent.js')
    expect(snapshot(project)).toEqual(before)
  })

  test('`vite build` and `vite build --ssr` add up, also on a fresh clone', async () => {
    const sources = {
      'index.html': '<script type="module" src="/main.js"></script>',
      'main.js': main(`$gettext('Client')`),
      'server.js': main(`$gettext('Server')`),
      'vite.config.mjs': `import prebake from 'unplugin-prebake/vite'
export default { plugins: [prebake({ gettext: { locales: ['de'], check: process.env.CHECK === 'true' } })] }`,
    }
    const vite = path.join(checkout, 'node_modules/vite/bin/vite.js')
    async function buildBoth({ root }, check) {
      const options = { cwd: root, env: { ...process.env, CHECK: String(check) } }
      await promisify(execFile)(process.execPath, [vite, 'build'], options)
      await promisify(execFile)(process.execPath, [vite, 'build', '--ssr', 'server.js'], options)
    }
    const project = temporaryProject(sources)
    await buildBoth(project, false)
    expect(idsIn(project)).toEqual(['Client', 'Server'])

    const catalogs = snapshot(project).map(([name, text]) => [name, text])
    const clone = temporaryProject({ ...sources, ...Object.fromEntries(catalogs) })
    const before = snapshot(clone)
    await buildBoth(clone, true)
    await buildBoth(clone, false)
    expect(snapshot(clone)).toEqual(before)
  })

  test('check creates no file, and names the catalog that an import lacks', async () => {
    const project = temporaryProject({ 'main.js': `export { default } from './locales/de.po'` })
    await expect(
      bundle(project, 'main.js', { plugin: { gettext: { locales: ['de'], check: true } } }),
    ).rejects.toThrow('locales/de.po: the file is out of date\n  it does not exist')
    expect(existsSync(project.path('locales'))).toBe(false)
  })
})
