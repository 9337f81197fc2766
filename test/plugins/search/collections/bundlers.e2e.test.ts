import { execFile } from 'node:child_process'
import { rmSync, symlinkSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import {
  expectText,
  pageWithScript,
  serveDuringTest,
  snapshot,
  useBrowser,
} from '../../../support/app.js'
import { allBundlers, bundlers } from '../../../support/bundlers/index.js'
import { checkout } from '../../../support/project.js'
import { temporaryProject } from '../../../support/temporary.js'

const open = useBrowser()
const patiently = { timeout: 30_000 }

const PAGES = {
  'docs/en/server.md': '---\nowner: secretowner\n---\n# Server\n## Ports\nChange the port.',
  'docs/en/cli.mdx': "import A from './a'\n\n# CLI\n## Flags\n<A>One sets the port.</A>",
  'docs/en/old/faq.html': '<nav>port</nav><main><h1>FAQ</h1><h2 id="why">Why</h2>A port is busy.',
  'docs/en/draft.md': '---\ndraft: true\n---\n# secretdraft port',
  'docs/de/haus.md': '# Haus\n## Häuser\nViele.',
}

const SCRIPT = `
  import en from 'unplugin-prebake/collections/en'
  const urls = async (docs, text) => (await docs.find(text)).hits.map(hit => hit.item.url).sort()
  async function main() {
    const { default: de } = await import('unplugin-prebake/collections/de')
    const line = [...(await urls(en, 'ports')), ...(await urls(de, 'hauses'))].join(' ')
    if (typeof document === 'undefined') console.log(line)
    else document.body.append(Object.assign(document.createElement('p'), { textContent: line }))
  }
  main()`

const GERMAN = '/de/haus /de/haus#häuser'
const FOUND = `/cli#flags /old/faq#why /server#ports ${GERMAN}`

function createSite(files = {}) {
  return temporaryProject({ ...PAGES, 'src/main.js': SCRIPT, ...files })
}

function pluginWith(settings = {}) {
  const en = { files: 'docs/en/**', language: 'en', ...settings }
  const de = { files: 'docs/de/*.md', language: 'de', base: '/de/' }
  return { search: { collections: { en, de } } }
}

async function runOnServer(site) {
  const { stdout } = await promisify(execFile)(process.execPath, [site.path('out/main.mjs')])
  return stdout.trim()
}

describe.each(allBundlers)('collections in %s', name => {
  test('are searched in a browser, and publish nothing private', async () => {
    const site = createSite()
    const { warnings } = await bundlers[name].build(site.root, { plugin: pluginWith() })
    expect(warnings).toEqual([])
    const output = Object.values(snapshot(site.path('out'))).join()
    expect(output).toContain('Change the port.')
    expect(output).not.toMatch(/secretdraft|secretowner/)
    expect(output).not.toContain(site.root)
    site.write('out/index.html', pageWithScript('main.js'))
    await expectText(await open((await serveDuringTest(site.path('out'))).url), 'p', FOUND)
  })

  test('are searched on a server, where a cached build sees a new page', async () => {
    const site = createSite()
    const settings = { plugin: pluginWith(), server: true, diskCache: true }
    await bundlers[name].build(site.root, settings)
    expect(await runOnServer(site)).toBe(FOUND)
    site.write('docs/en/added.md', 'A port.')
    await bundlers[name].build(site.root, settings)
    expect(await runOnServer(site)).toBe(`/added ${FOUND}`)
  })

  test('fail the build where a name or a glob is wrong', async () => {
    const site = createSite({ 'src/typo.js': "export * from 'unplugin-prebake/collections/enn'" })
    const build = settings => bundlers[name].build(site.root, settings)
    await expect(build({ plugin: pluginWith(), entry: 'src/typo.js' })).rejects.toThrow(
      /no collection named "enn".*Did you mean "en"/s,
    )
    await expect(build({ plugin: pluginWith({ files: 'dcos/*.md' }) })).rejects.toThrow(
      "'dcos/*.md' in search.collections.en.files matches no",
    )
  })

  test('follow the pages under a watcher, which reads only those that change', async () => {
    const site = createSite()
    const anchors = vi.fn(heading => heading.toLowerCase())
    const settings = { plugin: pluginWith({ anchors }), server: true }
    const builds = []
    onTestFinished(await bundlers[name].watch(site.root, settings, error => builds.push(error)))
    const outcome = async () => builds.at(-1)?.message ?? (await runOnServer(site).catch(String))
    async function after(change, expected) {
      // Some watchers miss a change that comes while they are starting again.
      await sleep(300)
      change()
      await expect.poll(outcome, { ...patiently, interval: 300 }).toMatch(expected)
    }
    await after(() => {}, FOUND)
    anchors.mockClear()

    const page = 'docs/en/new/a.md'
    await after(() => site.write(page, '## First port'), `/new/a#first%20port`)
    await after(
      () => site.write(page, '---\na: b: c\n---'),
      /docs\/en\/new\/a\.md:2:5: invalid YAML/,
    )
    await after(() => site.write(page, '## Second\nport'), '/new/a#second')
    await after(() => rmSync(site.path(page)), FOUND)
    expect(anchors.mock.calls.flat()).toEqual(['First port', 'Second'])
  })
})

describe.each(['vite7', 'vite8', 'webpack'])('the dev server of %s', name => {
  test('shows a page that is added, broken, mended and deleted', async () => {
    const entry = name === 'webpack' ? '/main.js' : '/src/main.js'
    const site = createSite({ 'index.html': pageWithScript(entry) })
    const server = await bundlers[name].serve(site.root, { plugin: pluginWith() })
    onTestFinished(server.close)
    const page = await open(server.url)
    await expectText(page, 'body > p', FOUND)

    site.write('docs/en/added/a.md', 'A port.')
    await expectText(page, 'body > p', `/added/a ${FOUND}`)
    site.write('docs/en/added/a.md', '---\na: b: c\n---')
    await page.waitForSelector('vite-error-overlay, #webpack-dev-server-client-overlay', {
      state: 'attached',
    })
    site.write('docs/en/added/a.md', '## Mended\nA port.')
    await expectText(page, 'body > p', `/added/a#mended ${FOUND}`)
    rmSync(site.path('docs/en/added'), { recursive: true })
    await expectText(page, 'body > p', FOUND)
  })
})

describe.each(['vite7', 'vite8'])("the guard of %s's dev server", name => {
  async function start(files) {
    const project = temporaryProject({
      'site/docs/open.md': '# Open',
      'site/docs/denied.md': '# secret',
      'site/broken/denied.md': '---\nsecret: a: b\n---',
      'site/.env': 'secret',
      'site/linked/open.md': '# Open',
      'outside/a.md': '# secret',
      'site/main.js': "export { default } from 'unplugin-prebake/collections/docs'",
    })
    symlinkSync('../.env', project.path('site/linked/env.md'))
    const allow = [project.path('site'), project.path('node_modules'), checkout]
    const dev = await bundlers[name].serve(project.path('site'), {
      fs: { strict: true, allow, deny: ['.env', 'denied.*'] },
      plugin: { search: { collections: { docs: { files } } } },
    })
    onTestFinished(dev.close)
    const get = url => fetch(new URL(url, dev.url))
    return { dev, get, getCollection: () => get('/@id/__x00__unplugin-prebake/collections/docs') }
  }

  test.for(['docs', 'broken', 'linked'])(
    'refuses the folder %s, which has a denied page, even where the app imports it',
    async files => {
      const { get, getCollection } = await start(files)
      await get('/main.js')
      const response = await getCollection()
      expect(response.status).toBe(403)
      expect(await response.text()).not.toContain('secret')
    },
  )

  test('serves pages outside `allow` only once the app imports them', async () => {
    const { get, getCollection } = await start('../outside')
    expect((await getCollection()).status).toBe(403)
    await get('/main.js')
    expect((await getCollection()).status).toBe(200)
  })

  test('lets server code search denied pages, and still refuses them to a browser', async () => {
    const { dev, getCollection } = await start('docs')
    const { default: docs } = await dev.server.ssrLoadModule('/main.js')
    expect((await docs.find('secret')).total).toBe(1)
    expect((await getCollection()).status).toBe(403)
  })
})
