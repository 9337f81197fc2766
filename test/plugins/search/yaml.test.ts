import { truncateSync } from 'node:fs'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { temporaryProject } from '../../support/temporary.js'
import { entriesOf, openFile, readFile, startBuild } from './load.ts'

const rows = [
  { name: 'fig', kind: 'fruit' },
  { name: 'śliwka', kind: 'fruit' },
]
const list = '- name: fig\n  kind: fruit\n- { name: śliwka, kind: fruit }\n'

test.for([
  ['a list', list],
  ['a list with markers and comments', `%YAML 1.2\n---\n# Fruit\n${list}...\n`],
  ['a list before an empty document', `${list}---\n`],
  ['a list under a key', `version: 2\nfruit:\n${list}`],
  ['a document for each row', '---\nname: fig\nkind: fruit\n---\nname: śliwka\nkind: fruit'],
  ['merges', '- &first { name: fig, kind: fruit }\n- <<: *first\n  name: śliwka'],
  ['JSON', JSON.stringify(rows)],
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${list.replaceAll('\n', '\r\n')}`, 'utf16le')],
])('YAML may be %s', async ([, content]) => {
  expect(await readFile('rows.yml', content)).toEqual({ rows, warnings: [] })
})

test('the keys of a mapping are ids, in the order that they are written', async () => {
  const entries = await entriesOf('9: { n: a }\n1: { n: b }\n007: { n: c }', {}, 'rows.yaml')
  expect(entries.map(([id]) => id)).toEqual(['9', '1', '007'])
})

test.for([
  ['9.99', 9.99],
  ['-3', -3],
  ['true', true],
  ['~', null],
  ['01234', '01234'],
  ['+4930123', '+4930123'],
  ['12345678901234567891', '12345678901234567891'],
  ['12E34', '12E34'],
  ['NO', 'NO'],
  ['12:30', '12:30'],
  ['2024-03-31', '2024-03-31'],
  ['-.inf', '-.inf'],
])('%s is read as %j', async ([written, v]) => {
  expect((await readFile('rows.yaml', `- v: ${written}`)).rows).toEqual([{ v }])
})

test.for([
  ['- a:\n\tb: 1', /rows\.yaml:2:\d+: invalid YAML[^]*Indent with spaces/],
  ['- a: 1\n  b:\xa02\n  c: 3', /rows\.yaml:\d:\d+: invalid YAML[^]*no-break space/],
  ['- a: 1\n- title: Vite: a guide', /rows\.yaml:2:\d+: invalid YAML[^]*Put the value in quotes/],
  ['- by: @ann', /rows\.yaml:1:\d+: invalid YAML[^]*Put the value in quotes/],
  ['a: {}\na: {}', 'rows.yaml:2:1: invalid YAML: duplicated mapping key'],
  ['- !!js/function f', 'rows.yaml:1:3: invalid YAML: unknown scalar tag'],
  ['# Nothing yet\n', 'rows.yaml:1:1: the file is empty'],
  ['just text', 'rows.yaml:1:1: the rows must be an array, or an object keyed by id'],
  ['- k: 1\n- k: 1', 'rows.yaml:2:6: the id 1 is already used at 1:6', { id: 'k' }],
  [
    'n: a\n---\nm: 1\nn: 2',
    'rows.yaml:4:4: "n" fails the schema',
    { schema: z.object({ n: z.string() }) },
  ],
])('%j is refused with the place and the cause', async ([text, message, settings]) => {
  await expect(openFile(text, settings, 'rows.yaml')).rejects.toThrow(message)
})

test('aliases count towards the limits as what they stand for', async () => {
  const levels = Array.from({ length: 9 }, (_, n) => `- &a${n + 1} [${Array(10).fill(`*a${n}`)}]`)
  await expect(openFile(`- &a0 fig\n${levels.join('\n')}`, {}, 'rows.yaml')).rejects.toThrow(
    'over the limit of 20,000,000 values',
  )
  await expect(openFile('- &a [*a]', {}, 'rows.yaml')).rejects.toThrow('cannot hold itself')
})

test('YAML has a limit of size of its own', async () => {
  const project = temporaryProject({ 'rows.yaml': '' })
  truncateSync(project.path('rows.yaml'), 17 * 2 ** 20)
  await expect(startBuild(project).load('rows.yaml')).rejects.toThrow('over the limit of 16 MB')
})
