// Vite's `server.fs.allow` and `deny`, for the files that we read in its place.
import { readdirSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { bundlers } from '../../support/bundlers/index.js'
import { checkout, createProject } from '../../support/project.js'

const CONTENTS = {
  json: '[{ "name": "secret" }]',
  csv: 'name\nsecret\n',
  yaml: '- name: secret\n',
  po: 'msgid "a"\nmsgstr "secret"\n',
  saxt: '<p>secret</p>',
}

const ofEachKind = stem =>
  Object.fromEntries(Object.entries(CONTENTS).map(([kind, text]) => [`${stem}.${kind}`, text]))

const DATASETS = ['json', 'csv', 'yaml']
const isDataset = kind => DATASETS.includes(kind)

/** What a script adds to a file's path, and what the browser then asks Vite for. */
const importQuery = kind => (isDataset(kind) ? '?search' : '')
const requestQuery = kind => (isDataset(kind) ? '?import&search' : '?import')

describe.each(['vite7', 'vite8'])('the dev server of %s', name => {
  let project, dev

  beforeAll(async () => {
    project = createProject({
      ...ofEachKind('site/open'),
      ...ofEachKind('site/denied'),
      ...ofEachKind('outside/private'),
      ...ofEachKind('outside/imported'),
      ...ofEachKind('outside/on-server'),
      'outside/on-server.js': 'export default 1',
      'site/loads-outside.js': [...Object.keys(CONTENTS), 'js']
        .map(kind => `import '../outside/on-server.${kind}${importQuery(kind)}'`)
        .join('\n'),
      'site/.env': 'TOKEN=secret',
      'site/main.js': `import '../outside/imported.json?search'
        import '../outside/imported.po'
        import '../outside/imported.saxt'`,
      'site/careless.js': "import './denied.json?search'",
      'site/server.js': "export { default } from './denied.json?search'",
    })
    for (const kind of Object.keys(CONTENTS)) {
      symlinkSync(`../outside/private.${kind}`, project.path(`site/link.${kind}`))
    }
    const allow = [project.path('site'), project.path('node_modules'), checkout]
    const fs = { strict: true, allow, deny: ['.env', 'denied.*'] }
    dev = await bundlers[name].serve(project.path('site'), { fs })
  })
  afterAll(async () => {
    await dev?.close()
    project.remove()
  })

  async function get(url) {
    const response = await fetch(new URL(url, dev.url))
    return { status: response.status, text: await response.text() }
  }

  async function expectRefused(url) {
    const { status, text } = await get(url)
    expect({ url, status }).toEqual({ url, status: 403 })
    expect(text).not.toContain('secret')
  }

  test.each(Object.keys(CONTENTS))('serves a .%s file only where Vite would', async kind => {
    const query = requestQuery(kind)
    expect((await get(`/open.${kind}${query}`)).status).toBe(200)
    await expectRefused(`/denied.${kind}${query}`)
    await expectRefused(`/link.${kind}${query}`)
    await expectRefused(`/@fs${project.path(`outside/private.${kind}`)}${query}`)
  })

  test('does not quote a denied file in an error, and says why it refuses', async () => {
    await expectRefused('/.env?import&search')
    expect(dev.log.warnings.join()).toContain(".env: Vite's server.fs.allow or server.fs.deny")
  })

  test('refuses the module id of a denied dataset, even where the app imports it', async () => {
    const [url] = /\/@id\/[^"']+/.exec((await get('/careless.js')).text)
    await expectRefused(url)
  })

  test('serves files outside `allow` that the app imports', async () => {
    const urls = (await get('/main.js')).text.split('\n//#')[0].match(/\/@(?:id|fs)\/[^"']+/g)
    expect(urls).toHaveLength(3)
    for (const url of urls) expect((await get(url)).status).toBe(200)
  })

  test('does not serve a dataset outside `allow` because server code has imported it', async () => {
    await dev.server.ssrLoadModule('/loads-outside.js')
    for (const kind of DATASETS) {
      await expectRefused(`/@fs${project.path(`outside/on-server.${kind}`)}${requestQuery(kind)}`)
    }
    const modules = [...dev.server.environments.ssr.moduleGraph.idToModuleMap.keys()]
    const datasets = modules.filter(id => id.startsWith('\0') && id.endsWith('on-server'))
    expect(datasets).toHaveLength(3)
    for (const id of datasets) await expectRefused(`/@id/__x00__${id.slice(1)}`)
  })

  // Vite 8 refuses such a file. Vite 7 serves it, whatever its kind, and with or without us.
  test('treats any other file that server code has imported as Vite treats a script', async () => {
    await dev.server.ssrLoadModule('/loads-outside.js')
    const statusOf = async kind =>
      (await get(`/@fs${project.path(`outside/on-server.${kind}`)}?import`)).status
    for (const kind of ['po', 'saxt']) expect(await statusOf(kind)).toBe(await statusOf('js'))
  })

  test('lets server code search a denied dataset, and serves no copy of it', async () => {
    const { default: dataset } = await dev.server.ssrLoadModule('/server.js')
    expect((await dataset.search('secret')).total).toBe(1)
    const cache = project.path('node_modules/.cache/unplugin-prebake')
    const copies = readdirSync(cache, { recursive: true, withFileTypes: true }).filter(entry =>
      entry.isFile(),
    )
    expect(copies.length).toBeGreaterThan(1)
    for (const { parentPath, name: file } of copies) {
      await expectRefused(`/@fs${path.join(parentPath, file)}`)
      if (file.startsWith('denied')) expect((await get(`/@prebake/${file}`)).status).toBe(404)
    }
  })
})
