import fc from 'fast-check'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { readTable } from '../../../src/plugins/search/read/dataset.ts'
import { openFile, readFile } from './load.ts'

const rows = [
  { name: 'Café “Größe”', price: '9,99 €', postcode: '01234' },
  { name: '3" nail,\nsteel', price: '25', postcode: '' },
]
const header = 'name;price;postcode\n'
const body = 'Café “Größe”;9,99 €;01234\n"3"" nail,\nsteel";25;\n'
const table = header + body
const withCommas = 'name,price,postcode\nCafé “Größe”,"9,99 €",01234\n"3"" nail,\nsteel",25,\n'
const withTabs = table.replaceAll(';', '\t')

describe('a table gives the same rows', () => {
  test.for([
    ['with semicolons', table],
    ['with commas', withCommas],
    ['with tabs', withTabs],
    ['with bars', table.replaceAll(';', '|')],
    ['with a space after each delimiter', table.replaceAll(';', '; ')],
    ['with CRLF', table.replaceAll('\n', '\r\n')],
    ['with CR', table.replaceAll('\n', '\r')],
    ['with no last line break', table.trimEnd()],
    ["with DOS's last character", `${table}\x1a`],
    ['with a byte-order mark', `\ufeff${table}`],
    ['in UTF-16LE', Buffer.from(`\ufeff${withTabs}`, 'utf16le')],
    ['in UTF-16BE', Buffer.from(`\ufeff${withTabs}`, 'utf16le').swap16()],
    ['in Windows-1252', iconv.encode(table, 'windows-1252')],
    ['below a sep= line', `\ufeffsep=;\r\n${table}`],
    ['with a delimiter that only sep= shows', `sep=~\n${table.replaceAll(';', '~')}`],
    ['among empty rows', `\n;;\n${header};;\n\n${body} ; ;\n`],
    ['with empty columns at the end', `name;price;postcode;;\n${body}`],
    ['below a title', `Price list\n${table}`],
    ['below a title that a spreadsheet has filled up', `Price list;;\n;;\n${table}`],
    ['below notes', `Price list, March\nExported:;2024-03-01\n# Not final\n${table}`],
    ['below a title with as many commas', `Prices, March, 2024\n\n${withCommas}`],
    ['below a row of merged cells', `Product;;Place\n${table}`],
    ['with its header again, as joined files have it', `${table}\ufeff${header}`],
    ['with a postcode as a formula', table.replace('01234', '="01234"')],
  ])('%s', async ([, content]) => {
    expect(await readFile('shop.csv', content)).toEqual({ rows, warnings: [] })
  })

  test.for(['shop.tsv', 'SHOP.CSV'])('named %s', async name => {
    expect(await readFile(name, withTabs)).toEqual({ rows, warnings: [] })
  })

  test('whatever its cells hold', () => {
    const cell = fc.string({ unit: fc.constantFrom(...'ab1é ,;|\t"\n#:'), maxLength: 8 })
    const cells = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 6 })
    const property = fc.property(cells, fc.constantFrom(...',;\t'), (pairs, delimiter) => {
      const written = pairs.map(([a, b], row) => ({ id: `r${row}`, a, b }))
      const quote = text =>
        text.includes(delimiter) || /["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
      const lines = [['id', 'a', 'b'], ...written.map(Object.values)]
      const text = lines.map(line => line.map(quote).join(delimiter)).join('\r\n')
      expect(readTable({ path: 'rows.csv', text }).rows).toEqual(written)
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })
})

test.for([
  ['one column', 'name\nfig\n"plum, red"', [{ name: 'fig' }, { name: 'plum, red' }]],
  ['a header alone', 'name,price\n', []],
  ['lists in its cells', 'name,tags\nfig,a;b;c', [{ name: 'fig', tags: 'a;b;c' }]],
  ['a comma in its header', 'name;price, net\nfig;1,5', [{ name: 'fig', 'price, net': '1,5' }]],
  ['a column with no name', ',name\n0,fig', [{ 'column 1': '0', name: 'fig' }]],
  [
    'a line break in its header',
    '"unit\nprice", name \n1,fig',
    [{ 'unit price': '1', name: 'fig' }],
  ],
  ['an inch mark', 'name,size\nnail,3"', [{ name: 'nail', size: '3"' }]],
  ['tabs and no quoting', 'name\tn\n"Big" Al\t1', [{ name: '"Big" Al', n: '1' }]],
  ['a row that is not deleted', 'name,_deleted\nfig,FALSE', [{ name: 'fig' }]],
  ['a column named __proto__', '__proto__,n\nx,1', [{ ['__proto__']: 'x', n: '1' }]],
])('a table may have %s', async ([, text, expected]) => {
  expect(await readFile('rows.csv', text)).toEqual({ rows: expected, warnings: [] })
})

test('settings and options name a header with spaces, dots or brackets', async () => {
  const [id, name, price] = ['Art. No.', 'Name [en]', 'Price (EUR, incl. VAT)']
  const text = `${id};${name};${price};Cost\n007;Fig jam;9,99;1\n008;Plum jam;25,00;2\n009;Jam;100;3`
  const settings = {
    id,
    searchInFields: [name],
    boost: { [name]: 2 },
    facets: [price],
    weight: price,
    store: [name, price],
  }
  const { hits } = await (
    await openFile(text, settings, 'shop.csv')
  ).find('jam', { filter: { [price]: { lt: '30' } }, sort: { [price]: 'desc' }, highlight: [name] })
  expect(hits.map(hit => hit.id)).toEqual(['008', '007'])
  expect(hits[0].item).toEqual({ [name]: 'Plum jam', [price]: '25,00' })
  expect(hits[0].highlights[name]).toEqual([{ start: 5, end: 8 }])
})

test('a cell that is stated to be a list gives a facet each of its values', async () => {
  const text = 'name,tags\nfig,"sweet, red"\nplum,"red|sour, mostly|"\nlime,'
  const dataset = await openFile(text, { facets: ['tags'], formats: { tags: 'list' } }, 'shop.csv')
  const { hits, facets } = await dataset.find('', { filter: { tags: 'red' }, facets: ['tags'] })
  expect(hits.map(hit => hit.item.tags)).toEqual(['sweet, red', 'red|sour, mostly|'])
  expect(facets.tags.map(({ value }) => value)).toEqual(['red', 'sour, mostly', 'sweet'])
})

test.for([
  ['fig,1\nplum,2', '1:1: this row is taken for the header, but "1" looks like a value'],
  ['n,n\na,b', '1:1: two columns are named "n", so the second is read as "n (column 2)"'],
  ['n,m\na,b\nc\nd', '3:1: this row has 1 cell, but the header has 2'],
  [
    'Full name\nSmith, John\nDoe, Jane',
    '2:1: the table is read as one column, though this line has ","',
  ],
  ['"n,m"\n"a,b"', '1:1: the table is read as one column, though this line has ","'],
  [
    'n,m,price\na,b,1\nTotal,,1',
    '3:1: this row looks like the totals of the others, but is read as a record',
  ],
])('%j gets a warning', async ([text, warning]) => {
  expect((await readFile('rows.csv', text)).warnings).toEqual([`rows.csv:${warning}`])
})

describe('errors name the file, the place and the cause', () => {
  test.for([
    ['é,price\n\nfig,1,5\nplum,2', '3:1: this row has 3 cells, but the header has 2'],
    ['Title\nn,m\na,b\n"c,d\ne,f', '4:1: a quoted cell of this row is never closed'],
    ['n,m\n"3" nail",3', '2:1: a quoted cell of this row has a stray quote'],
    ['n,m\n"a,1\n"b",2', '2:1: a quoted cell of this row has a stray quote, or lacks its closing'],
    [',,\n,,\n', '1:1: the file is empty'],
    ['k,n\n1,"a\nb"\n1,c', '4:1: the id "1" is already used at 2:1', { id: 'k' }],
    ['n,m\na,b', '1:1: records is set to "a", but in a table each line', { records: 'a' }],
    ['SKU,PRICE\na,1', 'Did you mean "PRICE"?', { facets: ['price'] }],
    [Buffer.from('n,m\nCaf\xc3\xa9,\xe9', 'latin1'), '2:6: the file is not valid UTF-8'],
  ])('%j', async ([content, message, settings]) => {
    await expect(openFile(content, settings, 'rows.csv')).rejects.toThrow(message)
  })

  test.for([
    ['windows-1251', 'Чайник'],
    ['windows-1250', 'Łódź'],
    ['windows-1250', 'Vepřový řízek'],
    ['windows-1254', 'Işık ışığı'],
    ['shift_jis', 'りんご'],
    ['macintosh', 'Café'],
    ['cp850', 'Crème'],
  ])('a table in %s, with %s, is not misread', async ([encoding, name]) => {
    const bytes = iconv.encode(`name;price\n${name};1`, encoding)
    await expect(openFile(bytes, {}, 'rows.csv')).rejects.toThrow(
      /rows\.csv:2:\d+: the file is neither UTF-8 nor Windows-1252/,
    )
  })
})

test.for([
  ['shop.xlsx', 'PK\x03\x04', 'a workbook or a zip archive'],
  ['shop.csv', 'PK\x03\x04', 'a workbook or a zip archive'],
  ['shop.csv', iconv.encode('\ufeffa,b', 'utf32le'), 'text in UTF-32'],
  ['shop.json', 'version https://git-lfs.github.com/spec/v1', 'a Git LFS pointer'],
  ['shop.json', '<!DOCTYPE html>', 'XML or HTML'],
  ['shop.toml', '[[rows]]\nn = 1', 'a .toml file'],
  ['shop.json5', '[{ n: 1 }]', 'a .json5 file'],
  ['shop.txt', 'a\tb', 'a .txt file'],
])('%s with %j is refused for what it is', async ([name, content, what]) => {
  await expect(openFile(content, {}, name)).rejects.toThrow(
    `${name}: ${what} cannot be read as a dataset`,
  )
})

test.for(['shop.txt', 'shop.jsonc', 'shop.geojson'])('JSON is read from %s', async name => {
  expect((await readFile(name, '[{"n":1}]')).rows).toEqual([{ n: 1 }])
})

test('a table has the limits of rows and of values', () => {
  const read = text => () => readTable({ path: 'rows.csv', text })
  expect(read(`n\n${'a\n'.repeat(5e6 + 1)}`)).toThrow('over the limit of 5,000,000 rows')
  expect(read(`${'a,'.repeat(99)}a\n`.repeat(21e4))).toThrow('over the limit of 20,000,000 values')
})
