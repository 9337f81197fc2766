import { readdirSync, readFileSync, symlinkSync, utimesSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { search } from '../../../src/plugins/search/index.ts'
import { assetsOf } from '../../support/dataset.ts'
import { temporaryProject } from '../../support/temporary.js'
import { startBuild } from './load.ts'

const ROWS = '[{"a":"fig","b":"plum","c":"pear"}]'
const onlyA = { searchInFields: ['a'] }

/** The fruits that an import can be searched by. */
async function fruits(build, file, query?) {
  const dataset = await build.open(file, query)
  return [...(await dataset.suggest('f')), ...(await dataset.suggest('p'))].join(' ')
}

const plain = ({ assets }) => assets.map(({ name, bytes }) => [name, Buffer.from(bytes)])

describe('settings', () => {
  const file = 'src/[all] rows.json'

  test.for([
    file,
    `./${file}`,
    'src\\[all] rows.json',
    'src/*.json',
    './**/*.json',
    'link/[all] rows.json',
  ])('apply by the key %s', async key => {
    const project = temporaryProject({ [file]: ROWS, 'other.jsonl': ROWS })
    symlinkSync(project.path('src'), project.path('link'), 'junction')
    const build = startBuild(project, { [key]: onlyA })
    expect(await fruits(build, file)).toBe('fig')
    expect(await fruits(build, 'other.jsonl')).toBe('fig pear plum')
    await build.prepare()
    expect(build.warnings).toEqual([])
  })

  test.for([
    ['fruit', { main: 'rows.json' }],
    ['fruit/all', { exports: { './all': './rows.json' } }],
    ['fruit/rows.json', { exports: { './rows.json': { import: './rows.json' } } }],
  ])('apply by the specifier %s of a linked package', async ([key, manifest]) => {
    const project = temporaryProject({
      'store/rows.json': ROWS,
      'store/package.json': JSON.stringify(manifest),
    })
    project.link('fruit', project.path('store'))
    expect(await fruits(startBuild(project, { [key]: onlyA }), 'store/rows.json')).toBe('fig')
  })

  test('apply under a key that was copied from the import, with its query', async () => {
    const build = startBuild(temporaryProject({ 'rows.json': ROWS }), {
      './rows.json?search': onlyA,
    })
    expect(await fruits(build, 'rows.json')).toBe('fig')
    expect(build.warnings).toEqual([])
  })

  test('of a later key override an earlier one, and the import overrides both', async () => {
    const build = startBuild(temporaryProject({ 'rows.json': ROWS }), {
      '*.json': { searchInFields: ['a'], dontSearchInFields: ['c'] },
      'rows.json': { searchInFields: ['b', 'c'] },
    })
    expect(await fruits(build, 'rows.json')).toBe('plum')
    expect(await fruits(build, 'rows.json', 'search&fields=a,c')).toBe('fig pear')
    expect(await fruits(build, 'rows.json', 'import&fields=a&search&t=1')).toBe('fig')
  })

  test.for(['row.json', 'data/*.json', '**/*.csv', 'fruit/rows.json'])(
    'under the key %s, which matches no file, get a warning before anything is imported',
    async key => {
      // A link to this package would let the glob find the files of its examples.
      const project = temporaryProject({ 'rows.json': ROWS }, { linked: false })
      const build = startBuild(project, { [key]: onlyA })
      await build.prepare()
      expect(build.warnings).toEqual([
        expect.stringContaining(`search.datasets['${key}'] matches no file`),
      ])
    },
  )

  test.for(['rows.json', './rows.json?search', '*.json', 'fruit/all.json', '**/all.json'])(
    'under the key %s, which matches a file, get no warning',
    async key => {
      const project = temporaryProject({ 'rows.json': ROWS, 'node_modules/fruit/all.json': ROWS })
      const build = startBuild(project, { [key]: onlyA })
      await build.prepare()
      expect(build.warnings).toEqual([])
    },
  )

  test.for(['field', 'feilds', 'facets'])('in an import as %s= are refused', async name => {
    const build = startBuild(temporaryProject({ 'rows.json': ROWS }))
    await expect(build.load('rows.json', `search&${name}=a`)).rejects.toThrow(
      `unknown parameter "${name}"`,
    )
  })

  test.for([
    [{ dataset: {} }, 'Did you mean search.datasets?'],
    [{ datasets: { a: { facet: [] } } }, "Did you mean search.datasets['a'].facets?"],
    [{ datasets: { a: { boost: { n: 0 } } } }, 'each a number above 0'],
    [{ datasets: { a: { matchModes: { n: 'exact' } } } }, "each one of 'whole', 'start'"],
    [{ datasets: { a: { schema: {} } } }, 'must be a Standard Schema'],
  ])('%j are refused', ([options, message]) => {
    expect(() => search(options)).toThrow(message)
  })
})

describe('files', () => {
  test('are the same in any folder, with names that are safe in a URL', async () => {
    const load = () =>
      startBuild(temporaryProject({ '_żółte Owoce#1.json': ROWS })).load('_żółte Owoce#1.json')
    const [first, second] = [plain(await load()), plain(await load())]
    expect(first).toEqual(second)
    for (const [name] of first) expect(name).toMatch(/^te-owoce-1-[\w-]+\.txt$/)
  })

  test('change their names only where their content changes', () => {
    const rows = Array.from({ length: 5000 }, (_, n) => ({ n, text: 'some words' }))
    const before = assetsOf(rows).map(asset => asset.name)
    const after = assetsOf(rows.with(9, { n: 9, text: 'same words' })).map(asset => asset.name)
    expect(before.length).toBeGreaterThan(5)
    // The root, the shards of the terms "some" and "same", and that of the record.
    const sections = after.filter(name => !before.includes(name)).map(name => name.split('-')[1])
    expect(sections).toEqual([expect.any(String), '0', '0', '1'])
  })

  test('number a few thousand for 20 MB', () => {
    const rows = Array.from({ length: 20_000 }, (_, n) => ({ n, picture: '.'.repeat(1000) }))
    expect(assetsOf(rows, { searchInFields: ['n'] }).length).toBeLessThanOrEqual(4000)
  })

  test('stay small where every row has fields of its own', () => {
    const rows = Array.from({ length: 4000 }, (_, n) => ({ [`k${n >> 1}`]: n % 2 ? 'a b' : 'a' }))
    expect(assetsOf(rows)[0].bytes.length).toBeLessThan(200_000)
  })
})

describe('the cache', () => {
  const entries = project =>
    readdirSync(project.path('cache/search')).map(name => `cache/search/${name}`)
  async function run(project, datasets?) {
    const build = startBuild(project, datasets)
    const files = plain(await build.load('rows.json'))
    return { files, isCached: build.logs[0].includes('(cached)'), warnings: build.warnings }
  }

  test('a rebuild in the same process does no work until the file changes', async () => {
    const project = temporaryProject({ 'rows.json': ROWS })
    const build = startBuild(project)
    expect(await build.load('rows.json')).toBe(await build.load('rows.json'))
    expect(build.logs).toEqual([
      'indexed rows.json: 1 row, 3 terms; index 1 kB, records 1 kB; 2 files',
    ])
    project.write('rows.json', '[')
    await expect(build.load('rows.json')).rejects.toThrow('invalid JSON')
    project.write('rows.json', ROWS.replace('fig', 'fog'))
    expect(await fruits(build, 'rows.json')).toBe('fog pear plum')
  })

  test('gives a later build the same files and warnings', async () => {
    const project = temporaryProject({ 'rows.json': '[12345678901234567891]' })
    const cold = await run(project)
    expect(cold).toMatchObject({ isCached: false, warnings: [expect.any(String)] })
    expect(await run(project)).toEqual({ ...cold, isCached: true })
  })

  test('is not used for other content or other settings, and an edit takes no more room', async () => {
    const project = temporaryProject({ 'rows.json': ROWS })
    await run(project)
    project.write('rows.json', ROWS.replace('fig', 'fog'))
    expect((await run(project)).isCached).toBe(false)
    expect(entries(project)).toHaveLength(1)
    expect((await run(project, { 'rows.json': onlyA })).isCached).toBe(false)
  })

  test('does not spare a dataset from a new schema', async () => {
    const project = temporaryProject({ 'rows.json': ROWS })
    const withSchema = a => ({ 'rows.json': { schema: z.object({ a }) } })
    await run(project, withSchema(z.string()))
    await expect(run(project, withSchema(z.number()))).rejects.toThrow('fails the schema')
    expect(startBuild(project, withSchema(z.string())).loader.volatile).toBe(true)
    expect(startBuild(project).loader.volatile).toBe(false)
  })

  test('is written again where it is torn', async () => {
    const project = temporaryProject({ 'rows.json': ROWS })
    const cold = await run(project)
    const [entry] = entries(project)
    project.write(entry, readFileSync(project.path(entry)).subarray(0, -9))
    expect(await run(project)).toEqual(cold)
    expect((await run(project)).isCached).toBe(true)
  })

  test('serves builds that run at once', async () => {
    const project = temporaryProject({ 'rows.json': ROWS })
    const [first, ...others] = await Promise.all([1, 2, 3, 4].map(() => run(project)))
    for (const { files } of [...others, await run(project)]) expect(files).toEqual(first.files)
    expect(entries(project)).toHaveLength(1)
  })

  test('is done without where it cannot be written', async () => {
    const project = temporaryProject({ 'rows.json': ROWS, cache: 'a file in place of the folder' })
    expect(await fruits(startBuild(project), 'rows.json')).toBe('fig pear plum')
  })

  test('drops what has not been used for weeks', async () => {
    const project = temporaryProject({
      'rows.json': ROWS,
      'cache/search/old': '',
      'cache/search/new': '',
    })
    utimesSync(project.path('cache/search/old'), 0, 0)
    await run(project)
    expect(entries(project)).toContain('cache/search/new')
    expect(entries(project)).not.toContain('cache/search/old')
  })
})
