import { rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { createApp, liveMessages, snapshot, withCatalogs } from '../../support/app.js'
import { buildInNewProcess } from '../../support/bundlers/index.js'
import { coldBuild, products, removeLakes } from './rebuilds.js'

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
