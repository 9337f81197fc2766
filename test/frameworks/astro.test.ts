import { expect, onTestFinished, test } from 'vitest'
import { testPlantFinder } from './support/plant-finder.js'

const setup = {
  dev: 'astro dev --host $HOST --port $PORT',
  serve: 'node dist/server/entry.mjs',
  output: 'dist',
  published: 'dist/client',
  leftBehind: ['.astro'],
  withPackages: true,
  files: {
    config: 'astro.config.js',
    page: 'src/pages/index.astro',
    server: 'src/pages/index.astro',
  },
}

function testStaticSite(app) {
  test('leaves no dataset of the frontmatter in a static site, and adds our types', async () => {
    onTestFinished(app().edit(setup.files.config, "adapter: node({ mode: 'standalone' }),", ''))
    onTestFinished(app().edit(setup.files.page, 'export const prerender = false', ''))
    expect(await app().run('npm run build')).toContain('indexed data/seeds.json')
    expect(app().read('dist/spring/index.html')).toContain('Sweet pea')
    expect(
      app()
        .files('dist')
        .filter(file => /seeds|prebaked/.test(file)),
    ).toEqual([])
    expect(app().filesWith('types="unplugin-prebake/client"', '.astro')).toHaveLength(1)
  })
}

testPlantFinder('Astro 7', 'astro', setup, testStaticSite)

const versions = { astro: '^5.0.0', '@astrojs/node': '^9.0.0' }
testPlantFinder('older: Astro 5', 'astro', { ...setup, versions }, testStaticSite)
