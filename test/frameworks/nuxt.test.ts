import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { testPlantFinder } from './support/plant-finder.js'

const setup = {
  dev: 'nuxt dev --host $HOST --port $PORT --no-fork',
  serve: 'node .output/server/index.mjs',
  output: '.output',
  published: '.output/public',
  leftBehind: ['.nuxt'],
  isProbed: true,
  files: { config: 'nuxt.config.ts', page: 'app/pages/index.vue', server: 'server/api/best.js' },
}

function testTypes(app) {
  test('adds our types for the app and for the server', async () => {
    await app().run('nuxt prepare')
    const declarations = app().filesWith('types="unplugin-prebake/client"', '.nuxt')
    expect(declarations.map(file => path.basename(file))).toEqual(
      expect.arrayContaining(['nuxt.d.ts', expect.stringContaining('nitro')]),
    )
  })
}

function testBuilder(app) {
  test('refuses the webpack builder', async () => {
    onTestFinished(app().edit(setup.files.config, 'modules:', "builder: 'webpack', modules:"))
    await expect(app().run('nuxt prepare')).rejects.toThrow("needs Nuxt's Vite builder")
  })
}

testPlantFinder('Nuxt 4', 'nuxt', setup, app => {
  testTypes(app)
  testBuilder(app)
})

const versions = { nuxt: '~4.1.0' }
testPlantFinder('older: Nuxt 4.1', 'nuxt', { ...setup, versions }, testTypes)
