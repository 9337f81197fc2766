import { minify } from 'rollup-plugin-esbuild'
import { expect, test } from 'vitest'
import { pageWithScript, serveDuringTest, useBrowser } from '../../support/app.js'
import { bundle } from '../../support/bundle.js'
import { allBundlers, bundlers } from '../../support/bundlers/index.js'
import { header } from '../../support/catalogs.js'
import { temporaryProject } from '../../support/temporary.js'
import { generateCases, PRELUDE } from './surroundings.js'

const cases = generateCases(20, 130)

const FILES = {
  'index.html': pageWithScript('out/main.js'),
  'src/cases.js': PRELUDE + Object.values(cases).join('\n'),
  'src/main.js': "import './cases.js'",
  'locales/de.po': `${header('de')}
msgid "Save"
msgstr "Speichern"

msgid "Hi, %{name}"
msgstr "Hallo, %{name}"

msgid "%{n} file"
msgid_plural "%{n} files"
msgstr[0] "eine Datei"
msgstr[1] "%{n} Dateien"
`,
  'src/german.js': `import { setCatalog } from 'unplugin-prebake/gettext'
    const messages = { Save: 'Speichern', 'Hi, %{name}': 'Hallo, %{name}', '%{n} file': ['eine Datei', '%{n} Dateien'] }
    setCatalog({ locale: 'de', plural: n => Number(n !== 1), messages })`,
  'src/no-plugin.js': "import './german.js'; import './cases.js'",
}

const minimize = config => ({ ...config, optimization: { minimize: true } })

/** Vite minifies by default. */
const MINIFY = {
  rollup: config => ({ ...config, plugins: [...config.plugins, minify()] }),
  rolldown: config => ({ ...config, output: { ...config.output, minify: true } }),
  webpack: minimize,
  rspack: minimize,
  esbuild: config => ({ ...config, minify: true }),
}

const open = useBrowser()

/** What each case did, by its code. A custom element does not know its case, so it joins the next line's. */
async function run(project) {
  const page = await open((await serveDuringTest(project.root)).url)
  const log = await page.evaluate('log')
  expect(page.errors).toEqual([])
  const lines = log
    .join('\n')
    .replaceAll(/(?:x-loud made\n)+(\w+)/g, '$1 $&')
    .split(/\n(?=case)/)
  return Object.fromEntries(
    Object.entries(cases).map(([name, code]) => [code, lines.filter(line => line.includes(name))]),
  )
}

let withoutPlugin
async function runWithoutPlugin() {
  const project = temporaryProject(FILES)
  await bundle(project, 'src/no-plugin.js', { plugin: false })
  return run(project)
}

test.each(allBundlers)('minified by %s, compiled code does what its source does', async name => {
  withoutPlugin ??= await runWithoutPlugin()
  const project = temporaryProject(FILES)
  const plugin = { gettext: { locales: ['de'], inline: 'de' } }
  await bundlers[name].build(project.root, { plugin, configure: MINIFY[name] ?? (same => same) })
  expect(project.read('out/main.js')).not.toMatch(/<x-loud>|Save/)
  expect(await run(project)).toEqual(withoutPlugin)
})
