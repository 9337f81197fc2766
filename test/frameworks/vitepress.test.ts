import { testPlantFinder } from './support/plant-finder.js'

const page = '.vitepress/theme/PlantFinder.vue'

testPlantFinder('VitePress 1', 'vitepress', {
  dev: 'vitepress dev --host $HOST --port $PORT',
  serve: 'vitepress preview --port $PORT',
  output: '.vitepress/dist',
  published: '.vitepress/dist',
  leftBehind: ['.vitepress/cache'],
  withPackages: true,
  isStatic: true,
  files: { config: '.vitepress/config.js', page, server: page },
})
