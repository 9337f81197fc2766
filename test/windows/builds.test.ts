import { expect, test } from 'vitest'
import {
  expectText,
  faults,
  pageWithScript,
  serveDuringTest,
  snapshot,
  useBrowser,
  withCatalogs,
} from '../support/app.js'
import { allBundlers } from '../support/bundlers/index.js'
import { expectWorkingBuild } from '../support/install.js'
import { SITE_FILES, SITE_OPTIONS, SITE_TEXT } from './support/site.js'
import { linux, windows } from './support/systems.js'

const open = useBrowser()

const BUILDS = [
  {
    outDir: 'inlined',
    entry: 'src/lakes.js',
    plugin: { gettext: { locales: ['de'], inline: 'de' } },
  },
  { outDir: 'site', entry: 'src/site.js', plugin: SITE_OPTIONS },
  { outDir: 'out', plugin: withCatalogs },
]

async function buildEverything(system, bundler) {
  const app = system.app(SITE_FILES)
  const { warnings } = await system.build(bundler, app, ...BUILDS)
  const folders = [...BUILDS.map(({ outDir }) => outDir), 'locales']
  return { app, warnings, written: folders.map(folder => snapshot(app.path(folder))) }
}

test.each(allBundlers)(
  'with %s, every feature gives the bytes that it gives on Linux',
  async name => {
    const [{ app, warnings, written }, onLinux] = await Promise.all([
      buildEverything(windows, name),
      buildEverything(linux, name),
    ])
    expect(warnings).toEqual([])
    expect(written).toEqual(onLinux.written)

    await expectWorkingBuild(app, open)
    app.write('site/index.html', pageWithScript('main.js'))
    await expectText(await open((await serveDuringTest(app.path('site'))).url), '#site', SITE_TEXT)
  },
)

test('an error names its file with forward slashes', async () => {
  const [file, content, message] = faults.dataset
  await expect(windows.build('esbuild', windows.app({ [file]: content }), {})).rejects.toThrow(
    message,
  )
})
