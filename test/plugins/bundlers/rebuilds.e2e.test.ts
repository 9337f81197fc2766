import { cpSync, rmSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createApp, edit, faults, liveMessages, snapshot, withCatalogs } from '../../support/app.js'
import { allBundlers, buildInNewProcess, bundlers } from '../../support/bundlers/index.js'

const patiently = { timeout: 30_000 }

/** What a first build makes of the app as it is now. */
async function coldBuild(app, build) {
  const copy = createApp()
  for (const folder of ['src', 'locales']) {
    rmSync(copy.path(folder), { recursive: true })
    cpSync(app.path(folder), copy.path(folder), { recursive: true })
  }
  await build(copy.root)
  return products(copy)
}

function products(app) {
  return { out: snapshot(app.path('out')), locales: snapshot(app.path('locales')) }
}

function removeLakes(app) {
  edit(app, 'src/main.js', "await import('./lakes.js')", "{ lakeLine: () => 'dry' }")
  rmSync(app.path('src/lakes.js'))
}

describe.each(allBundlers)('watch mode in %s', name => {
  const settings = { plugin: withCatalogs }

  async function watch(app) {
    const builds = []
    onTestFinished(await bundlers[name].watch(app.root, settings, error => builds.push(error)))
    /** Makes a change, and waits until the builds that follow from it have ended. */
    async function after(change) {
      let seen = builds.length
      change()
      await expect.poll(() => builds.length, patiently).toBeGreaterThan(seen)
      for (let round = 0; seen !== builds.length; round++) {
        expect(round, 'rebuilds must come to an end').toBeLessThan(6)
        seen = builds.length
        // esbuild polls, and takes up to two seconds to notice a change.
        await sleep(name === 'esbuild' ? 2500 : 1200)
      }
      return builds.at(-1)
    }
    return after
  }

  test('after edits, an error and a deletion, the result is that of a cold build', async () => {
    const app = createApp()
    const after = await watch(app)
    expect(await after(() => {})).toBeUndefined()

    const [file, content, message] = faults.dataset
    const sound = app.read(file)
    expect((await after(() => app.write(file, content)))?.message).toMatch(message)
    expect(await after(() => app.write(file, sound.replace('Lublin', 'Radom')))).toBeUndefined()

    const error = await after(() => {
      edit(app, 'src/row.saxt', '<li', '<li class="row"')
      edit(app, 'locales/de.po', '%{n} Stadt', '%{n} Ort')
      edit(app, 'src/main.js', "'Towns'", "'Where we are'")
      removeLakes(app)
    })
    expect(error).toBeUndefined()
    expect(liveMessages(app, 'locales/de.po')).toEqual(['%{n} town', 'Where we are'])

    // Some watchers leave the files of earlier builds in place.
    const cold = await coldBuild(app, root => bundlers[name].build(root, settings))
    expect(products(app)).toMatchObject({ out: cold.out })
    expect(products(app).locales).toEqual(cold.locales)
  })

  test('an edit to a template or a catalog alone starts a rebuild, with no options', async () => {
    const app = createApp()
    onTestFinished(await bundlers[name].watch(app.root, {}, () => {}))
    const output = () => Object.values(snapshot(app.path('out'))).join()
    await expect.poll(output, patiently).toContain('%{n} Stadt')
    for (const [file, from, to] of [
      ['src/row.saxt', 'data-country', 'data-land'],
      ['locales/de.po', '%{n} Stadt', '%{n} Weiler'],
    ]) {
      await sleep(1200)
      edit(app, file, from, to)
      await expect.poll(output, patiently).toContain(to)
    }
  })

  test('a file that is only scanned is watched too', async () => {
    const app = createApp({ 'server/mail.js': "$gettext('Welcome')" })
    const plugin = { gettext: { ...withCatalogs.gettext, scan: ['server/*.js'] } }
    onTestFinished(await bundlers[name].watch(app.root, { plugin }, () => {}))
    await expect.poll(() => liveMessages(app, 'locales/de.po'), patiently).toContain('Welcome')
    await sleep(2500)
    app.write('server/mail.js', "$gettext('Goodbye')")
    await expect.poll(() => liveMessages(app, 'locales/de.po'), patiently).toContain('Goodbye')
  })
})

describe.each(['webpack', 'rspack', 'vite8'])(
  'a second process of %s, on warm disk caches',
  name => {
    test('gives the result of a cold build, also after changes', async () => {
      const app = createApp()
      const settings = { plugin: withCatalogs, diskCache: true }
      async function expectColdResult() {
        rmSync(app.path('out'), { recursive: true })
        await buildInNewProcess(name, app.root, settings)
        const cold = await coldBuild(app, root => buildInNewProcess(name, root, settings))
        expect(products(app)).toEqual(cold)
        return products(app)
      }

      await buildInNewProcess(name, app.root, settings)
      expect(Object.keys(snapshot(app.path('node_modules/.cache'))).join()).toMatch(
        name === 'vite8' ? 'unplugin-prebake' : name,
      )
      rmSync(app.path('locales/messages.pot'))
      const first = await expectColdResult()
      expect(liveMessages(app, 'locales/messages.pot')).toContain('Lake %{name}')

      const datasets = { 'src/data/towns.json': { searchInFields: ['name'] } }
      settings.plugin = { ...withCatalogs, search: { datasets } }
      expect((await expectColdResult()).out).not.toEqual(first.out)

      removeLakes(app)
      await expectColdResult()
      expect(liveMessages(app, 'locales/messages.pot')).not.toContain('Lake %{name}')
    })
  },
)

describe.each(['vite7', 'vite8', 'webpack', 'esbuild'])('client and server builds of %s', name => {
  test('add up to one catalog, which a second round leaves as it is', async () => {
    const app = createApp()
    async function buildBoth(plugin) {
      rmSync(app.path('node_modules/.cache'), { recursive: true, force: true })
      await buildInNewProcess(name, app.root, { plugin })
      await buildInNewProcess(name, app.root, { plugin, entry: 'src/server.js', server: true })
    }
    await buildBoth(withCatalogs)
    expect(liveMessages(app, 'locales/de.po')).toEqual([
      '%{n} town',
      'Lake %{name}',
      'Served',
      'Towns',
    ])
    await buildBoth({ gettext: { ...withCatalogs.gettext, check: true } })
  })
})
