import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { allBundlers, bundlers } from '../../../../support/bundlers/index.js'
import { temporaryProject } from '../../../../support/temporary.js'
import { catalogText, RUNTIME } from './support.js'

const FILES = {
  'locales/de.po': catalogText('de', undefined, [{ id: 'Save', forms: ['Speichern'] }]),
  'src/main.js': `import { createRequire } from 'node:module'
    const load = createRequire(import.meta.url)
    const { $gettext, getLocale } = load('${RUNTIME}')
    const t = $gettext
    console.log(t('Save'), ['Save'].map(each => t(each))[0], Object(getLocale)())`,
}

const external = [/^unplugin-prebake/]
const inVite = config => ({
  ...config,
  build: { ...config.build, rollupOptions: { ...config.build.rollupOptions, external } },
})

/** Servers and libraries often leave their packages to Node. */
const WITH_EXTERNALS = {
  vite7: inVite,
  vite8: inVite,
  rollup: config => ({ ...config, external }),
  rolldown: config => ({ ...config, external }),
  webpack: config => ({ ...config, externals: external }),
  rspack: config => ({ ...config, externals: external }),
  esbuild: config => ({ ...config, packages: 'external' }),
}

describe.each(allBundlers)('a server that %s builds, with our package external', name => {
  test.each([
    ['de', 'Speichern Speichern de\n'],
    ['fr', 'Save Save fr\n'],
  ])('speaks %s through createRequire', async (inline, expected) => {
    const project = temporaryProject(FILES)
    const plugin = { gettext: { locales: ['de'], inline } }
    const configure = WITH_EXTERNALS[name]
    await bundlers[name].build(project.root, { plugin, server: true, configure })
    expect(String(execFileSync(process.execPath, [project.path('out/main.mjs')]))).toBe(expected)
  })
})
