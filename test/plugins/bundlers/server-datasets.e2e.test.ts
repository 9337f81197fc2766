// Datasets that only a server uses: Vite embeds them in its code, and they are never published.
import { execFileSync } from 'node:child_process'
import { readdirSync, renameSync } from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { bundlers } from '../../support/bundlers/index.js'
import { temporaryProject } from '../../support/temporary.js'

/** Large enough to fill several packs. */
const rows = Array.from({ length: 6000 }, (_, index) => ({
  name: `item${index}`,
  text: `Łódź ${'padding '.repeat(15)}`,
}))

const files = {
  'package.json': '{ "type": "module" }',
  'src/rows.json': JSON.stringify(rows),
  'src/server.js': `import rows from './rows.json?search'
    export const everyRow = async () => (await rows.search('lodz', { limit: 6000 })).hits
      .map(hit => hit.item)
      .sort((one, other) => one.name.slice(4) - other.name.slice(4))`,
}

describe.each(['vite7', 'vite8'])('%s', name => {
  test('a server build is code alone, and finds every row after it is moved', async () => {
    const project = temporaryProject(files)
    const log = await bundlers[name].build(project.root, {
      entry: 'src/server.js',
      server: true,
      // This is how frameworks ask for a server's assets, in order to publish them.
      configure: config => ({ ...config, build: { ...config.build, ssrEmitAssets: true } }),
    })
    renameSync(project.path('out'), project.path('moved'))

    const written = readdirSync(project.path('moved'), { recursive: true })
    expect(written.filter(file => /\.(?!m?js$)\w+$/.test(file))).toEqual([])
    expect(written.filter(file => file.includes('rows-prebaked')).length).toBeGreaterThan(2)
    expect(log.infos.join()).not.toContain('rows-prebaked')

    project.write(
      'use.js',
      `import { everyRow } from './moved/main.mjs'
      console.log(JSON.stringify(await everyRow()))`,
    )
    const printed = execFileSync(process.execPath, [project.path('use.js')], { maxBuffer: 2 ** 24 })
    expect(JSON.parse(printed)).toEqual(rows)
  })

  test("a dev server gives the packs to the server's code, and not to a browser", async () => {
    const project = temporaryProject(files)
    const { server, url, close } = await bundlers[name].serve(project.root)
    onTestFinished(close)
    expect(await (await server.ssrLoadModule('/src/server.js')).everyRow()).toEqual(rows)

    const ids = [...server.environments.ssr.moduleGraph.idToModuleMap.keys()]
    const pack = ids.find(id => id.includes('rows-prebaked'))
    const response = await fetch(`${url}@id/${pack.replace('\0', '__x00__')}`)
    expect(await response.text()).not.toContain('export default')
  })
})

test.each(['vite7', 'vite8', 'rollup', 'rolldown'])(
  '%s publishes no dataset that tree shaking has removed',
  async name => {
    const project = temporaryProject({
      'src/used.json': '[{ "name": "fern" }]',
      'src/unused.json': '[{ "name": "private" }]',
      'src/lazy.json': '[{ "name": "private too" }]',
      'src/main.js': `import used from './used.json?search'
        import same from './used.json?search&fields=name'
        import unused from './unused.json?search'
        const isServer = false
        if (isServer) console.log(same, unused)
        if (false) import('./lazy.json?search').then(console.log)
        console.log(used)`,
    })
    await bundlers[name].build(project.root, {})
    const written = readdirSync(project.path('out'), { recursive: true })
    const datasets = written.flatMap(file => /(\w+)-.*\.txt$/.exec(file)?.[1] ?? [])
    expect(datasets).toEqual(['used', 'used'])
  },
)
