import { expect, onTestFinished, test } from 'vitest'
import { listRecords, testGuide } from './support/guide.js'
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

const guide = {
  ...setup,
  folders: ['src/content/guide', 'src/pages/notes'],
  ferns: 'guide/ferns',
  // A page in src/pages has no layout to show its title.
  pageWith: (markdown, folder) =>
    `${folder.includes('pages') ? '# Page' : '---\ntitle: Page\n---'}\n${markdown}`,
  prepare(app) {
    const { config } = setup.files
    app.write('src/pages/notes/_partial.md', '# Partial')
    app.write('src/content/guide/renamed.md', '---\ntitle: Renamed\nslug: other/name\n---\nText')
    const script = `${listRecords('guide', 'pages')}\n</script>`
    return [
      app.edit(config, 'export default {', "export default { base: '/site',"),
      app.edit(config, '{ guide }', "{ guide, pages: { files: 'src/pages/**/*.md' } }"),
      app.edit('src/pages/guide/[...id].astro', '</script>', script),
    ]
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

function testAstro(app) {
  testStaticSite(app)
  testGuide(app, guide)
}

testPlantFinder('Astro 7', 'astro', setup, testAstro)

const versions = { astro: '^5.0.0', '@astrojs/node': '^9.0.0' }
testPlantFinder('older: Astro 5', 'astro', { ...setup, versions }, testAstro)
