import { rmSync, statSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test } from 'vitest'
import {
  createApp,
  edit,
  expectText,
  expectWorkingApp,
  faults,
  liveMessages,
  pageWithScript,
  useBrowser,
  withCatalogs,
} from '../../support/app.js'
import { buildInNewProcess, bundlers } from '../../support/bundlers/index.js'

const open = useBrowser()
const patiently = { timeout: 30_000 }

const overlays = {
  vite7: page => page.locator('vite-error-overlay .message-body'),
  vite8: page => page.locator('vite-error-overlay .message-body'),
  webpack: page => page.frameLocator('#webpack-dev-server-client-overlay').locator('body'),
}

describe.each(Object.keys(overlays))('the dev server of %s', name => {
  async function start(files = {}, settings = {}) {
    const entry = name === 'webpack' ? 'main.js' : (settings.entry ?? 'src/main.js')
    const app = createApp({ 'index.html': pageWithScript(`/${entry}`), ...files })
    const server = await bundlers[name].serve(app.root, { plugin: withCatalogs, ...settings })
    onTestFinished(server.close)
    const page = await open(server.url)
    let reloads = 0
    page.on('domcontentloaded', () => reloads++)
    return { app, server, page, reloads: () => reloads }
  }

  function expectOverlay(page) {
    const text = () =>
      overlays[name](page)
        .allTextContents()
        .catch(() => [])
    return expect.poll(async () => (await text()).join(), patiently)
  }

  test('a first visit works, fills the catalogs, and is not reloaded', async () => {
    const { app, page, reloads } = await start()
    await expectWorkingApp(page)
    await expect.poll(() => liveMessages(app, 'locales/de.po'), patiently).toContain('Lake %{name}')
    await sleep(1500)
    expect(reloads()).toBe(0)
  })

  test('edits to a template, a catalog and a dataset show up without a restart', async () => {
    const { app, page } = await start({
      'src/main.js': `
        import { html } from 'unplugin-prebake/dom'
        import { $ngettext, setCatalog } from 'unplugin-prebake/gettext'
        import de from '../locales/de.po'
        import towns from './data/towns.json?search'
        import row from './row.saxt'
        setCatalog(de)
        towns.search('lubl').then(({ total, hits }) => document.body.append(
          html\`<ul>\${$ngettext('%{n} town', '%{n} towns', total, { n: total })}: \${row(hits[0].item)}</ul>\`))`,
    })
    await expectText(page, 'ul', '1 Stadt: Lublin')
    await expect.poll(() => app.read('locales/messages.pot'), patiently).toContain('town')
    edit(app, 'src/main.js', '}: ', '} = ')
    await expectText(page, 'ul', '1 Stadt = Lublin')
    edit(app, 'src/row.saxt', '{name}', '{country}')
    await expectText(page, 'ul', '1 Stadt = PL')
    edit(app, 'locales/de.po', '%{n} Stadt', '%{n} Ort')
    await expectText(page, 'ul', '1 Ort = PL')
    edit(app, 'src/data/towns.json', '"Lublin", "country": "PL"', '"Lublin", "country": "Poland"')
    await expectText(page, 'ul', '1 Ort = Poland')
  })

  test('a new message reaches the catalogs, none retires, and then all is quiet', async () => {
    const { app, page, reloads } = await start()
    await expect.poll(() => liveMessages(app, 'locales/de.po'), patiently).toContain('Towns')
    await expectText(page, 'h1', 'Towns')
    edit(app, 'src/main.js', "'Towns'", "'Where we are'")
    await expectText(page, 'h1', 'Where we are')
    await expect.poll(() => liveMessages(app, 'locales/pl.po'), patiently).toContain('Where we are')
    expect(liveMessages(app, 'locales/pl.po')).toContain('Towns')

    await sleep(1500)
    const state = () => [reloads(), statSync(app.path('locales/de.po')).mtimeMs]
    const settled = state()
    await sleep(1500)
    expect(state()).toEqual(settled)
  })

  test('a message that a build has retired meanwhile stays retired', async () => {
    const { app, page } = await start()
    await expect.poll(() => liveMessages(app, 'locales/de.po'), patiently).toContain('Lake %{name}')
    edit(app, 'src/main.js', "await import('./lakes.js')", "{ lakeLine: () => 'dry' }")
    await expectText(page, '#others', 'Wisła, Rysy, dry')
    rmSync(app.path('src/lakes.js'))
    await buildInNewProcess(name, app.root, { plugin: withCatalogs })
    await sleep(2000)
    expect(liveMessages(app, 'locales/de.po')).toEqual(['%{n} town', 'Towns'])
  })

  test('each kind of error shows in the overlay, and clears when it is mended', async () => {
    const { app, page } = await start()
    for (const [file, content, message] of Object.values(faults)) {
      await expectText(page, '#others', 'Wisła, Rysy, Lake Śniardwy')
      await expect.poll(() => app.read('locales/pl.po'), patiently).toContain('Lake %{name}')
      const sound = app.read(file)
      app.write(file, content)
      await expectOverlay(page).toMatch(message)
      app.write(file, sound)
      await expectOverlay(page).toBe('')
    }
    await expectText(page, '#others', 'Wisła, Rysy, Lake Śniardwy')
  })

  test.each(Object.keys(faults))(
    'a %s that is broken from the start can be mended',
    async fault => {
      const [file, content, message] = faults[fault]
      const sound = createApp().read(file)
      const { app, page } = await start({ [file]: content })
      await expectOverlay(page).toMatch(message)
      app.write(file, sound)
      await expectOverlay(page).toBe('')
      await expectText(page, '#others', 'Wisła, Rysy, Lake Śniardwy')
    },
  )

  test('Vue components and workers run', async () => {
    const both = "import './with-vue.js'\nimport './with-worker.js'"
    const { app, page } = await start({ 'src/both.js': both }, { entry: 'src/both.js', vue: true })
    await expectText(page, '#greeting', 'From the templateFrom the script')
    await expectText(page, '#answer', 'The worker found Łódź')
    await expect
      .poll(() => liveMessages(app, 'locales/de.po'), patiently)
      .toEqual(expect.arrayContaining(['From the template', 'The worker found %{name}']))
  })
})

test.each(['vite7', 'vite8'])('%s hot-updates a template from outside its root', async name => {
  const app = createApp({
    'site/index.html': pageWithScript('/main.js'),
    'site/main.js': `import row from '../src/row.saxt'
      const show = render => document.body.append(render({ name: 'Bonn', country: 'DE' }))
      show(row)
      import.meta.hot.accept('../src/row.saxt', module => show(module.default))`,
  })
  const server = await bundlers[name].serve(app.path('site'))
  onTestFinished(server.close)
  const page = await open(server.url)
  await expectText(page, 'li', 'Bonn')
  await sleep(500)
  edit(app, 'src/row.saxt', '{name}', '{country}')
  await expectText(page, 'li', 'Bonn|DE')
})

test.each(['vite7', 'vite8'])(
  '%s keeps a page that uses setLocale when a message is added, and reloads it for a translation',
  async name => {
    const app = createApp({
      'index.html': pageWithScript('/src/main.js'),
      'src/main.js': `import { setLocale } from 'unplugin-prebake/locales'
        await setLocale('de')
        await import('./view.js')`,
      'src/view.js': `import { $ngettext } from 'unplugin-prebake/gettext'
        import.meta.hot.accept()
        document.body.innerHTML = '<p>' + $ngettext('%{n} town', '%{n} towns', 1)`,
    })
    const server = await bundlers[name].serve(app.root, { plugin: withCatalogs })
    onTestFinished(server.close)
    const page = await open(server.url)
    await expectText(page, 'p', '%{n} Stadt')
    await page.evaluate(() => (window.typed = 'still here'))

    edit(app, 'src/view.js', ', 1)', ", 1) + $ngettext('!', '!!', 1)")
    await expectText(page, 'p', '%{n} Stadt!')
    await expect.poll(() => liveMessages(app, 'locales/de.po'), patiently).toContain('!')
    await sleep(1500)
    expect(await page.evaluate(() => window.typed)).toBe('still here')

    edit(app, 'locales/de.po', '%{n} Stadt', '%{n} Ort')
    await expectText(page, 'p', '%{n} Ort!')
  },
)

test.each(['vite7', 'vite8'])(
  '%s reloads for a catalog that is imported by its URL',
  async name => {
    const app = createApp({
      'index.html': pageWithScript('/src/main.js'),
      'src/main.js': `const url = '/locales/de.po'
      const { default: { messages } } = await import(/* @vite-ignore */ url)
      document.body.innerHTML = '<p>' + messages['%{n} town'][0]`,
    })
    const server = await bundlers[name].serve(app.root)
    onTestFinished(server.close)
    const page = await open(server.url)
    await expectText(page, 'p', '%{n} Stadt')
    edit(app, 'locales/de.po', '%{n} Stadt', '%{n} Ort')
    await expectText(page, 'p', '%{n} Ort')
  },
)
