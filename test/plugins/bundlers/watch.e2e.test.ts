import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createApp, edit, faults, liveMessages, snapshot, withCatalogs } from '../../support/app.js'
import { allBundlers, bundlers } from '../../support/bundlers/index.js'
import { coldBuild, products, removeLakes } from './rebuilds.js'

const patiently = { timeout: 30_000 }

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
