import { expect, onTestFinished, test } from 'vitest'
import { testPlantFinder } from './support/plant-finder.js'

const setup = {
  dev: 'vite dev --host $HOST --port $PORT',
  serve: 'node build',
  output: 'build',
  published: 'build/client',
  leftBehind: ['.svelte-kit'],
  isProbed: true,
  files: {
    config: 'vite.config.js',
    page: 'src/routes/+page.svelte',
    server: 'src/routes/+page.server.js',
  },
}

function testServerOnlyFiles(app) {
  test('stops a build that would publish a dataset from lib/server', async () => {
    app().write('src/lib/server/plants.json', app().read('data/plants.json'))
    onTestFinished(app().edit(setup.files.page, '../../data/', '../lib/server/'))
    await expect(app().run('npm run build')).rejects.toThrow(
      /Cannot import .*lib\/server\/plants\.json.* into code that runs in the browser/,
    )
  })
}

testPlantFinder('SvelteKit 3', 'sveltekit', setup, testServerOnlyFiles)

const versions = {
  '@sveltejs/kit': '^2.62.0',
  '@sveltejs/adapter-node': '^5.0.0',
  '@sveltejs/vite-plugin-svelte': '^6.0.0',
  vite: '^7.0.0',
}
testPlantFinder('older: SvelteKit 2', 'sveltekit', { ...setup, versions }, testServerOnlyFiles)
