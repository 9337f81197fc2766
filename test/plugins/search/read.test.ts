import { truncateSync } from 'node:fs'
import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { readTable } from '../../../src/plugins/search/read/dataset.ts'
import { prebuilt } from '../../support/dataset.ts'
import { temporaryProject } from '../../support/temporary.js'
import { entriesOf, openFile, startBuild } from './load.ts'

const [fig, plum] = [{ n: 'fig' }, { n: 'śliwka' }]
const numbered = [
  [0, fig],
  [1, plum],
]

describe('shapes', () => {
  test.for([
    ['an array of objects', '[{"n":"fig"},{"n":"śliwka"}]', numbered],
    [
      'an array of strings',
      '["fig",""]',
      [
        [0, 'fig'],
        [1, ''],
      ],
    ],
    [
      'an array of anything',
      '[null,1,[2],true]',
      [
        [0, null],
        [1, 1],
        [2, [2]],
        [3, true],
      ],
    ],
    ['an empty array', '[]', []],
    ['an empty object', '{}', []],
    [
      'an object keyed by id, in its order',
      '{"9":{"n":"fig"},"1":{"n":"śliwka"}}',
      [
        ['9', fig],
        ['1', plum],
      ],
    ],
    [
      'an object of strings',
      '{"__proto__":"a","PL":"b"}',
      [
        ['__proto__', 'a'],
        ['PL', 'b'],
      ],
    ],
    [
      'an object of word lists',
      '{"a":["x"],"b":["y"]}',
      [
        ['a', ['x']],
        ['b', ['y']],
      ],
    ],
    ['records that repeat their keys', '{"7":{"id":7}}', [[7, { id: 7 }]]],
    [
      'the only array of an object',
      '{"meta":{},"v":1,"rows":[{"n":"fig"},{"n":"śliwka"}]}',
      numbered,
    ],
    ['JSON Lines in a .json file', '{"n":"fig"}\n{"n":"śliwka"}\n', numbered],
  ])('%s', async ([, text, entries]) => {
    expect(await entriesOf(text)).toEqual(entries)
  })

  test.for(['rows.jsonl', 'rows.NDJSON'])(
    '%s has a row on each line that is not blank',
    async name => {
      expect(await entriesOf('{"n":"fig"}\r\n\r\n \ufeff{"n":"śliwka"}', {}, name)).toEqual(
        numbered,
      )
      expect(await entriesOf('{"n":"fig"}', {}, name)).toEqual([[0, fig]])
      expect(await entriesOf('[1]\n[2]', {}, name)).toEqual([
        [0, [1]],
        [1, [2]],
      ])
      expect(await entriesOf(JSON.stringify([fig, plum], null, 1), {}, name)).toEqual(numbered)
      await expect(openFile('', {}, name)).rejects.toThrow('the file is empty')
    },
  )

  test('records names the place of the rows', async () => {
    const text = '{"a":[1],"data":{"list":[{"n":"fig"}],"byId":{"2":{"x":{}},"1":null}}}'
    expect(await entriesOf(text, { records: 'data.list' })).toEqual([[0, fig]])
    expect(await entriesOf(text, { records: 'data.byId' })).toEqual([
      ['2', { x: {} }],
      ['1', null],
    ])
    expect(await entriesOf('{"a":[1]}', { records: '' })).toEqual([['a', [1]]])
  })

  const pretty = JSON.stringify([fig, plum], null, 2).replaceAll('\n', '\r\n')
  test.for([
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${pretty}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${pretty}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${pretty}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(pretty, 'utf16le')],
  ])('%s and CRLF', async ([, bytes]) => {
    expect(await entriesOf(bytes)).toEqual(numbered)
  })
})

describe('ids', () => {
  const idsOf = async (rows, settings?) => prebuilt(rows, settings).searchIds('')

  test('are a unique _id, else a unique id, else the row number', async () => {
    expect(
      await idsOf([
        { _id: 'a', id: 5 },
        { _id: 'b', id: 6 },
      ]),
    ).toEqual(['a', 'b'])
    expect(
      await idsOf([
        { _id: 'a', id: 5 },
        { _id: 'a', id: '5' },
      ]),
    ).toEqual([5, '5'])
    expect(await idsOf([{ id: 5 }, { id: 5 }])).toEqual([0, 1])
    expect(await idsOf([{ id: 5 }, {}])).toEqual([0, 1])
  })

  test('that are keys can be searched as $key', async () => {
    const text = '{"image/png":{"note":"video"},"video/mp4":{"note":"film"},"text/css":{}}'
    const settings = { searchInFields: ['$key', 'note'], boost: { $key: 5 } }
    const dataset = await openFile(text, settings)
    expect((await dataset.search('video')).hits.map(({ id }) => id)).toEqual([
      'video/mp4',
      'image/png',
    ])
    expect((await dataset.search('css')).hits).toMatchObject([{ id: 'text/css', item: {} }])
    expect(await (await openFile(text)).searchIds('png')).toEqual([])
    await expect(openFile(text, { searchInFields: ['id'] })).rejects.toThrow('The keys are "$key"')
    await expect(openFile('[{}]', settings)).rejects.toThrow('no row has the field "$key"')
  })

  test('may be any field, which is then not searched', async () => {
    const dataset = prebuilt([{ key: { code: 'x' }, id: 'y' }], { id: 'key.code' })
    expect([await dataset.searchIds('y'), await dataset.searchIds('x')]).toEqual([['x'], []])
  })
})

describe('records', () => {
  test('come back as JSON.parse reads them', async () => {
    const text = String.raw`[{"__proto__":{"a":1},"z":-0,"big":[1e999,-1e999],"s":"\ud800\t\u0000 "},"\ufeffa"]`
    const records = (await entriesOf(text)).map(([, record]) => record)
    expect(records).toEqual(JSON.parse(text))
    expect(Object.keys(records[0])).toEqual(['__proto__', 'z', 'big', 's'])
  })

  test('of any shape come back equal', async () => {
    const property = fc.asyncProperty(
      fc.array(fc.jsonValue({ stringUnit: 'binary' })),
      async rows => {
        const { data } = await prebuilt(rows).load()
        expect(JSON.stringify([...data.values()])).toBe(JSON.stringify(rows))
      },
    )
    await fc.assert(property, { seed: 2, numRuns: 200 })
  })

  test('are searched in nested, missing, null and mixed fields', async () => {
    const rows = [
      { v: [{ n: 443 }] },
      { v: { n: '443' } },
      { v: null },
      {},
      { 'v.n': [[443]] },
      { v: 443 },
    ]
    expect(await prebuilt(rows, { searchInFields: ['v.n'] }).searchIds('443')).toEqual([0, 1, 4])
    expect(await prebuilt(rows, { searchInFields: ['v'] }).searchIds('443')).toEqual([0, 1, 4, 5])
    expect(await prebuilt(rows, { dontSearchInFields: ['v.n'] }).searchIds('443')).toEqual([5])
  })

  test('are cut down to the stored fields, and still found by the others', async () => {
    const rows = [{ id: 'a', body: 'long text', pets: [{ name: 'Max', age: 3 }], at: { x: 1 } }]
    const { hits } = await prebuilt(rows, { store: ['pets.name', 'at'] }).search('long')
    expect(hits.map(({ id, item }) => [id, item])).toEqual([
      ['a', { pets: [{ name: 'Max' }], at: { x: 1 } }],
    ])
  })

  test('are not transformed by the schema', async () => {
    const schema = z.object({ n: z.string().transform(async text => text.length) })
    expect(await entriesOf('[{"n":"fig","more":1}]', { schema })).toEqual([
      [0, { n: 'fig', more: 1 }],
    ])
  })

  test('with an integer that JavaScript rounds get a warning', async () => {
    const text =
      '[9007199254740992, 0.12345678901234567891, "12345678901234567891",\n 12345678901234567891]'
    const build = startBuild(temporaryProject({ 'rows.json': text }))
    await build.load('rows.json')
    expect(build.warnings).toEqual([
      expect.stringMatching(/^rows.json:2:2: this integer is too long/),
    ])
  })
})

describe('a guess that may be wrong gets a warning', () => {
  async function warningsOf(text, settings = {}) {
    const build = startBuild(temporaryProject({ 'rows.json': text }), { 'rows.json': settings })
    await build.load('rows.json')
    return build.warnings.map(warning => warning.split('\n')[0])
  }

  test.for([
    [
      '{"name":"Köln","tags":["a","b"]}',
      '1:1: this looks like one record, but the items of "tags" are taken for the rows',
      { records: 'tags' },
    ],
    [
      ' {"name":"Köln","pop":3}',
      '1:2: this looks like one record, but its values are taken for the rows',
      { records: '' },
    ],
    [
      '[{"id":5,"n":1},\n {"id":5,"n":2}]',
      '2:8: the id 5 is already used at 1:8, so the rows are known by their numbers',
      { id: 'n' },
    ],
  ])('%s, until the settings decide', async ([text, warning, settings]) => {
    expect(await warningsOf(text)).toEqual([`rows.json:${warning}`])
    expect(await warningsOf(text, settings)).toEqual([])
  })

  test.for(['{"words":["a"]}', '{"PL":"Poland","DE":"Germany"}', '{"v":1,"rows":[{}]}'])(
    'but %s is clear',
    async text => expect(await warningsOf(text)).toEqual([]),
  )
})

describe('errors name the file, the place and the cause', () => {
  const schema = z.object({
    n: z.string(),
    pets: z.array(z.object({ age: z.number() })).optional(),
  })
  test.for([
    ['[\n {"a": 1},\n]', {}, '2:10: invalid JSON: a comma follows the last item'],
    ['[\n {"a": 1}\n {"a": 2}]', {}, '3:2: invalid JSON: a comma is expected'],
    ["[{'a': 1}]", {}, "1:3: invalid JSON: unexpected 'a'"],
    ['[NaN]', {}, '1:2: invalid JSON: unexpected NaN'],
    ['[\r\n// note\r\n1]', {}, '2:1: invalid JSON: JSON has no comments'],
    ['["C:\\dir"]', {}, '1:2: invalid JSON: this string has a bad escape'],
    ['[{"a": 1}', {}, '1:10: invalid JSON: the text ends where a closing ] is expected'],
    ['[1]\n[2]', {}, '2:1: invalid JSON: there is more after the end of the value'],
    ['{"a":1}\n{"a":2}\n{"a":}', {}, '3:6: invalid JSON: a value is expected'],
    [' \n', {}, '1:1: the file is empty'],
    [Buffer.from('["caf\xe9"]', 'latin1'), {}, '1:6: the file is not valid UTF-8'],
    ['"text"', {}, '1:1: the rows must be an array, or an object keyed by id'],
    ['{"a":[{}],"b":[{}]}', {}, '1:1: it is not clear which part of this object holds the rows'],
    [
      '{"a":{"rows":[]}}',
      { records: 'a.row' },
      '1:6: records is set to "a.row", but there is no "row"',
    ],
    ['{}\n{}', { records: 'a' }, '1:1: records is set to "a", but in JSON Lines'],
    ['[{"k":1},\n {"k":2},\n {"k":1}]', { id: 'k' }, '3:7: the id 1 is already used at 1:7'],
    ['{"a":{},\n "a":{}}', {}, '2:2: the id "a" is already used at 1:2'],
    ['[{"k":1},\n {}]', { id: 'k' }, '2:2: this row has no "k", which is set as the id'],
    ['[{"k":1},\n {"k":null}]', { id: 'k' }, '2:7: the id "k" must be one string or number'],
    ['[{"a":{"b":1}}]', { facets: ['a'] }, '1:7: the facet "a" is an object here'],
    [
      '[{"n":"a"},\n {"n":"b","pets":[{"age":"3"}]}]',
      { schema },
      '2:26: "pets.0.age" fails the schema: ',
    ],
    ['{"n":"a"}\n{"m":1}', { schema }, '2:1: "n" fails the schema: '],
    ['{"x":{"n":"a"},\n "y":{"n":2}}', { schema }, '2:11: "n" fails the schema: '],
  ])('%s with %j', async ([content, settings, message]) => {
    await expect(openFile(content, settings)).rejects.toThrow(`rows.json:${message}`)
  })

  test.for([
    { id: 'at.twon' },
    { searchInFields: ['name', 'at.twon'] },
    { dontSearchInFields: ['at.twon'] },
    { matchModes: { 'at.twon': 'end' } },
    { boost: { 'at.twon': 2 } },
    { facets: ['at.twon'] },
    { store: ['at.twon'] },
  ])('a misspelt field in %j', async settings => {
    const { message } = await openFile('[{"name":"a"},\n{"at":{"town":null}}]', settings).catch(
      error => error,
    )
    const option = Object.keys(settings)[0]
    expect(message).toContain(`rows.json:2:15: no row has the field "at.twon", named in ${option}`)
    expect(message).toContain('Did you mean "at.town"?')
  })

  test.for([
    [{ searchInFields: ['name'], boost: { 'at.town': 2 } }, 'boost names the field "at.town"'],
    [{ dontSearchInFields: ['at'], matchModes: { at: 'end' } }, 'matchModes names the field "at"'],
    [{ id: 'name', boost: { name: 2 } }, 'boost names the field "name"'],
    [{ searchInFields: ['at.town'], boost: { at: 2 } }],
    [{ searchInFields: ['at'], boost: { 'at.town': 2 } }],
    [{ boost: { name: 2 } }, undefined, 'search&fields=at'],
  ])('a setting warns only if its field is not searched: %j', async ([settings, text, query]) => {
    const project = temporaryProject({ 'rows.json': '[{"name":"a","at":{"town":"b"}}]' })
    const { load, warnings } = startBuild(project, { 'rows.json': settings })
    await load('rows.json', query)
    expect(warnings).toEqual(
      text ? [expect.stringContaining(`${text}, which is not searched`)] : [],
    )
  })

  test('whatever is done to a file, it is read or refused at a place', () => {
    const sound = '{"rows": [{"a": [1, -2.5e3, "x\\n"], "b": {"c": null}},\n true]}'
    const edit = fc.tuple(
      fc.nat(sound.length),
      fc.nat(3),
      fc.constantFrom('', ...'{}[],:"\\/-.0e \n\t\0\xa0é'),
    )
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), edits => {
      const text = edits.reduce(
        (all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut),
        sound,
      )
      try {
        readTable({ path: 'rows.json', text })
      } catch (error) {
        expect(error.diagnostic.position.line).toBeGreaterThan(0)
        expect(error.message).not.toMatch(/in JSON at position|is not valid JSON/)
      }
    })
    fc.assert(property, { seed: 4, numRuns: 3000 })
  })
})

describe('limits', () => {
  const nested = depth => `${'['.repeat(depth)}"fig"${']'.repeat(depth)}`

  test('nesting', async () => {
    expect(await (await openFile(nested(100))).searchIds('fig')).toEqual([0])
    expect(await entriesOf(`["\\\\", "\\"${'['.repeat(200)}"]`)).toHaveLength(2)
    await expect(openFile(nested(1e6))).rejects.toThrow(
      'rows.json:1:101: the nesting is over the limit of 100 levels',
    )
  })

  test('file size', async () => {
    const project = temporaryProject({ 'rows.json': '' })
    truncateSync(project.path('rows.json'), 257 * 2 ** 20)
    await expect(startBuild(project).load('rows.json')).rejects.toThrow(
      'rows.json: the file has 257 MB, over the limit of 256 MB',
    )
  })

  test('values and rows', () => {
    const read = count => readTable({ path: 'rows.json', text: `[${'1,'.repeat(count)}1]` })
    expect(() => read(20e6)).toThrow('over the limit of 20,000,000 values')
    expect(() => read(5e6)).toThrow('over the limit of 5,000,000 rows')
  })
})

test('a schema may answer with a promise of another realm', async () => {
  const validate = () => runInNewContext(`Promise.resolve({ issues: [{ message: 'too sour' }] })`)
  const schema = { '~standard': { validate } }
  await expect(openFile('["lime"]', { schema })).rejects.toThrow('fails the schema: too sour')
})
