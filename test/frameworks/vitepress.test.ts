import { expect, test } from 'vitest'
import { listRecords, testGuide } from './support/guide.js'
import { testPlantFinder } from './support/plant-finder.js'

const page = '.vitepress/theme/PlantFinder.vue'

const setup = {
  dev: 'vitepress dev --host $HOST --port $PORT',
  serve: 'vitepress preview --port $PORT',
  output: '.vitepress/dist',
  published: '.vitepress/dist',
  leftBehind: ['.vitepress/cache'],
  withPackages: true,
  isStatic: true,
  files: { config: '.vitepress/config.js', page, server: page },
}

const guide = {
  ...setup,
  folders: ['guide', 'guide/moved'],
  ferns: 'guide/ferns.html',
  pageWith: markdown => `# Page\n${markdown}`,
  prepare(app) {
    app.write('guide/named.md', '# Named\n## 插件 %{#plugins}%')
    app.write('guide/excluded.md', '# Excluded')
    const settings = `base: '/site/',
      rewrites: { 'guide/moved/:rest*': 'elsewhere/:rest*' },
      markdown: { attrs: { leftDelimiter: '%{', rightDelimiter: '}%' } },
      srcExclude: ['**/excluded.md', `
    return [
      app.edit(setup.files.config, 'srcExclude: [', settings),
      app.edit(
        '.vitepress/theme/index.js',
        'const slots',
        `${listRecords('en', 'de')}\nconst slots`,
      ),
    ]
  },
}

testPlantFinder('VitePress 1', 'vitepress', setup, app => {
  testGuide(app, guide, (open, expectFirstResult) => {
    test('has a bar that fits a phone, with the box in it', async () => {
      const page = await open(guide.ferns)
      await page.setViewportSize({ width: 320, height: 600 })
      await expectFirstResult(page, 'prune', /^Pruning/)
      const { x, width } = await page.locator('.VPNavBarHamburger').boundingBox()
      expect(x + width).toBeLessThanOrEqual(320)
      expect((await page.locator('.search-box').boundingBox()).width).toBeGreaterThan(100)
    })

    test('searches the collection of the language of the page', async () => {
      await expectFirstResult(await open('de/guide/'), 'gelbes Blatt', /^Gelbe Blätter/)
    })
  })
})
