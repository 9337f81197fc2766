// pnpm, Yarn and Bun, each as its makers publish it on npm.
import { beforeAll, describe, expect, inject, test } from 'vitest'
import { emptyApp } from './support/app.js'

const TOOLS = { pnpm: '10.34.10', '@yarnpkg/cli-dist': '4.18.1', bun: '1.5.0' }

const MAIN = `import { setCatalog } from 'unplugin-prebake/gettext'
import de from './de.po'
import { label } from 'ui'
setCatalog(de)
console.log(label())`

const UI = `import { $gettext } from 'unplugin-prebake/gettext'
export const label = () => $gettext('Save')`

const VITE_CONFIG = `import prebake from 'unplugin-prebake/vite'
export default { plugins: [prebake()], build: { rollupOptions: { input: 'main.js', output: { entryFileNames: 'main.js' } } } }`

const APP_FILES = {
  'main.js': MAIN,
  'de.po': 'msgid "Save"\nmsgstr "Sichern"\n',
  'vite.config.js': VITE_CONFIG,
}

let tools
beforeAll(async () => {
  tools = emptyApp('package-managers', { 'package.json': JSON.stringify({ dependencies: TOOLS }) })
  await tools.run('npm install --prefer-offline --no-audit --no-fund')
})

const tool = name => tools.path(`node_modules/.bin/${name}`)

function manifest(name, dependencies) {
  const ours = { 'unplugin-prebake': `file:${inject('frameworks').tarball}` }
  return JSON.stringify({ name, type: 'module', dependencies: { ...ours, ...dependencies } })
}

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]))

test('in a pnpm workspace with two copies of the package, a shared package speaks as each app does', async () => {
  const appWith = vite => ({
    ...APP_FILES,
    'package.json': manifest(`vite-${vite}`, { ui: 'workspace:*', vite: `^${vite}.0.0` }),
  })
  const workspace = emptyApp('pnpm', {
    'pnpm-workspace.yaml': "packages: ['packages/*']",
    'packages/ui/package.json': manifest('ui', { vite: '^8.0.0' }),
    'packages/ui/index.js': UI,
    ...inFolder('packages/old', appWith(7)),
    ...inFolder('packages/new', appWith(8)),
  })
  await workspace.run(`${tool('pnpm')} install --prefer-offline --no-frozen-lockfile`)
  expect(await workspace.run('ls -d node_modules/.pnpm/unplugin-prebake*')).toMatch(/^.+\n.+\n$/)
  for (const app of ['old', 'new']) {
    for (const flags of ['', '--ssr main.js']) {
      await workspace.run(`cd packages/${app} && node_modules/.bin/vite build ${flags}`)
      expect(await workspace.run(`node packages/${app}/dist/main.js`)).toBe('Sichern\n')
    }
  }
})

describe("Yarn's Plug'n'Play", () => {
  let app, yarn
  beforeAll(async () => {
    app = emptyApp('yarn', {
      ...APP_FILES,
      'main.js': MAIN.replace("'ui'", "'./ui.js'"),
      'ui.js': `${UI}\nimport { html } from 'unplugin-prebake/dom'\nexport const bold = () => html\`<b></b>\``,
      'package.json': manifest('app', { vite: '^8.0.0' }),
      'yarn.lock': '',
    })
    const registry = (await app.run('npm config get registry')).trim()
    app.write('.yarnrc.yml', `npmRegistryServer: ${registry}\nenableTelemetry: false\n`)
    yarn = tool('yarn')
    await app.run(`${yarn} install --no-immutable`)
  })

  test('works on Node 22', async () => {
    await app.run(`${yarn} vite build`)
    expect(await app.run('node dist/main.js')).toBe('Sichern\n')
  })

  test('says what it needs on Node 20', async () => {
    const build = app.run(`${inject('frameworks').oldestNode} ${yarn} vite build`)
    await expect(build).rejects.toThrow(/Plug'n'Play on Node 20.*Node 22.*nodeLinker/)
  })
})

test("Bun.build is told that the plugin needs esbuild's own", async () => {
  const app = emptyApp('bun', {
    'package.json': manifest('app'),
    'build.js': `import prebake from 'unplugin-prebake/esbuild'
      await Bun.build({ entrypoints: ['build.js'], plugins: [prebake()] })`,
  })
  await app.run('npm install --prefer-offline --no-audit --no-fund')
  await expect(app.run(`${tool('bun')} build.js`)).rejects.toThrow(
    /needs esbuild itself.*Bun\.build/,
  )
})
