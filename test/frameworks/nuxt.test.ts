import { testPlantFinder } from './support/plant-finder.js'

const setup = {
  dev: 'nuxt dev --host $HOST --port $PORT --no-fork',
  serve: 'node .output/server/index.mjs',
  output: '.output',
  published: '.output/public',
  leftBehind: ['.nuxt'],
  files: { config: 'nuxt.config.ts', page: 'app/pages/index.vue', server: 'server/api/best.js' },
}

testPlantFinder('Nuxt 4', 'nuxt', setup)

testPlantFinder('older: Nuxt 4.1', 'nuxt', { ...setup, versions: { nuxt: '~4.1.0' } })
