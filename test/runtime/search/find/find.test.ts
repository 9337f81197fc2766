import { describe, expect, test } from 'vitest'
import { prebuilt } from '../../../support/dataset.ts'
import { ask, ranked } from './ask.ts'

const en = { language: 'en' }
const DECOYS = ['zebra crossing', 'quiet 99']

describe('finds, with nothing relaxed', () => {
  test.for([
    ['git reset --hard', 'Undo with git reset --hard HEAD'],
    ['-webkit-box', 'display: -webkit-box'],
    ['!important', 'color: red !important'],
    ['<select>', 'The <select> element'],
    ['?page=2', 'Open /list?page=2'],
    ['c++', 'C++ in depth'],
    ['vue 3', 'Vue 3.4.21'],
    ['vue 3.4', 'Vue 3.4.21'],
    ['3.4 vue', 'Vue 3.4.21'],
    ['ios 17', 'iOS 17.2'],
    ['blade runner 20', 'Blade Runner 2049'],
    ['2024-03', '2024-03-15'],
    ['2024-03-1', '2024-03-15'],
    ['2024/03 report', 'Report of 15.3.2024'],
    ['27.12.20', 'due 27.12.2025'],
    ['1000 cranes', '1,000 cranes'],
    ['9783161484100', 'ISBN 978-3-16-148410-0'],
    ['wifi', 'Wi-Fi'],
    ['wifi', 'WiFi'],
    ['wi fi', 'Wi-Fi'],
    ['wi fi', 'WiFi'],
    ['wi fi setup', 'wifi setup'],
    ['usa', 'U.S.A.'],
    ['U.S.A.', 'USA'],
    ['e-mail', 'email'],
    ['e-ma', 'email'],
    ['email', 'E-Mail'],
    ['obrien', 'O’Brien'],
    ...['getUserById', 'get_user_by_id', 'api.get_user_by_id()'].flatMap(name =>
      ['user', 'by id', 'getuserbyid', 'userbyid', 'getUserById', 'get_user'].map(text => [
        text,
        name,
      ]),
    ),
    ['http request', 'XMLHttpRequest'],
    ['koeln', 'Köln'],
    ['koln', 'Köln'],
    ['köln', 'Koeln'],
    ['koeln', 'Köln'.normalize('NFD')],
    ['duesseldorf', 'Düsseldorf'],
    ['aarhus', 'Århus'],
    ...['ㅈ', '자', '장', '장ㅂ', '장바', '장박', '장바구', '장바군', '장바구니', '바구니'].map(
      text => [text, '장바구니에 담기'],
    ),
    ['고', '과일'],
    ['닭', '달걀'],
    ['らーめん', 'ラーメン'],
    ['ﾗｰﾒﾝ', '東京のらーめん屋'],
    ['北京图书馆', '北京大学图书馆'],
    ['图书馆北京', '北京大学图书馆'],
    ['学', '北京大学图书馆'],
    ['มหานคร', 'กรุงเทพมหานคร'],
    ['𠮷野', '𠮷野家'],
    ['🍕', 'pizza 🍕'],
    ['monitor 24" black 36"', 'Monitor 24" x 36" black'],
    ['12" pizza', 'pizza, 12"'],
    ['ironman', 'Iron Man'],
    ['ironma', 'Iron Man'],
    ['airfryer', 'Air fryer'],
    ['??', 'value ?? fallback'],
    ['=>', 'x => x'],
    ['=>', '(x)=>x'],
    ['?.', 'user?.name'],
    ['===', 'a === b'],
    ['...', 'f(a, ... b)'],
    ['&&', 'a && b'],
    ['helm', 'Fahr\xadrad\xadhelm'],
    ['radhelm', 'Fahr\xadrad\xadhelm'],
    ['fahrradhelm', 'Fahr\xadrad\xadhelm'],
  ])('%s in %s', async ([text, row]) => {
    expect(await ask([...DECOYS, row], text)).toMatchObject({ items: [row], relaxed: false })
  })

  test.for([
    ['en', 'plugins', 'plugin'],
    ['en', 'running fast', 'run fast'],
    ['en', 'studies show', 'a study shows'],
    ['en', 'study shows', 'studies show'],
    ['en', 'how do I cancel my order', 'Cancelling an order'],
    ['en', 'the who', 'The Who'],
    ['en', 'to be or not to be', `${'word '.repeat(30)}to be or not to be`],
    ['en-GB', 'e-mails', 'email'],
    ['de', 'Häuser', 'Haus'],
    ['de', 'haeuser', 'Haus'],
    ['de', 'haus am', 'Häuser'],
    ['es', 'informaciones nuevas', 'información nueva'],
    ['fr', 'chevaux', 'le cheval'],
    ['ru', 'книги', 'книга'],
    ['en', 'airfryers large', 'Large air fryer'],
    ['en', 'thematrix', 'The Matrix'],
    ['de', 'handschuhe', 'Lederhandschuh'],
    ['de', 'schuh', 'Lederhandschuhe'],
    ['de', 'leder schuhe', 'Lederhandschuh'],
    ['de', 'tür', 'Haustür'],
    ['nl', 'fiets', 'bakfietsen'],
    ['sv', 'hjälm', 'cykelhjälmar'],
    ['da', 'hjelm', 'cykelhjelm'],
    ['nb', 'sykkel', 'terrengsykkel'],
    ['fi', 'kypärä', 'pyöräilykypärä'],
    ['hu', 'sisak', 'bukósisak'],
  ])('in %s, %s in %s', async ([language, text, row]) => {
    const result = await ask([...DECOYS, row], text, { language })
    expect(result).toMatchObject({ items: [row], relaxed: false })
  })
})

test.for([
  ['!!!', 'what???'],
  ['ironman', 'Man of iron'],
  ['4', 'Vue 3.4.21'],
  ['plugins', 'plugin'],
  ['キス', '扱われます'],
  ['"brown fox"', 'fox, brown'],
  ['“brown fox”', 'brown old fox'],
  ['"brown fo"', 'brown fox'],
  ['"brown fox" jumps', 'the fox jumps'],
  ['"brown fox"', ['brown', 'fox']],
])('%s does not find %j', async ([text, row]) => {
  expect(await ask([{ row }], text, {}, { typos: false })).toMatchObject({
    total: 0,
    relaxed: false,
  })
})

test('a month finds a date in another month only as some of its words', async () => {
  expect(await ask(['2024-05-03'], '2024-03')).toMatchObject({ total: 1, relaxed: 'words' })
})

test('an empty text gives every row that is not deleted, in order', async () => {
  const rows = [{ a: 'x' }, { a: 'y', _deleted: true }, { a: '' }]
  for (const text of ['', ' \n']) expect(await ranked(rows, text)).toEqual([rows[0], rows[2]])
})

test('a pasted text of any length is answered from its first words', async () => {
  const text = `${' '.repeat(5000)}fig ${'and so on '.repeat(100_000)} plum`
  expect(await ask(['fig', 'plum'], text)).toMatchObject({ items: ['fig'], relaxed: 'words' })
})

test('the addresses of images are passed over, unless their field is named', async () => {
  const rows = [
    { name: 'Web camera', image: 'https://cdn.example/a.webp' },
    { name: 'Kettle', image: 'https://cdn.example/b.webp' },
  ]
  expect(await ranked(rows, 'web')).toEqual([rows[0]])
  expect(await ranked(rows, 'web', { searchInFields: ['name', 'image'] })).toEqual(rows)
  expect(await prebuilt(rows).searchIds('web')).toEqual([0, 1])
})

test('a field keeps its match mode', async () => {
  const rows = [{ sku: 'abcdef', code: 'uvwxyz' }]
  const settings = { matchModes: { sku: 'anywhere', code: 'whole' } }
  const total = async text => (await ask(rows, text, settings, { typos: false })).total
  expect([await total('cde'), await total('uvw'), await total('uvwxyz')]).toEqual([1, 0, 1])
})

describe('relaxes', () => {
  const places = ['Philadelphia', 'New York', 'Yolk Farm', 'Bern', 'Born']

  test.for([
    ['phialdelphia', 'typos', ['Philadelphia']],
    ['phialde', 'typos', ['Philadelphia']],
    ['hiladelphia', 'typos', ['Philadelphia']],
    ['fhiladelphia', 'typos', ['Philadelphia']],
    ['new yolk', 'typos', ['New York']],
    ['bern', false, ['Bern']],
    ['new york bern', 'words', ['New York', 'Bern']],
    ['phialdelphia xyzzy', 'words', ['Philadelphia']],
    ['"phialdelphia"', false, []],
    ['xyzzy', false, []],
  ])('%s by %s', async ([text, relaxed, items]) => {
    expect(await ask(places, text)).toMatchObject({ relaxed, items })
  })

  test.for([
    ['dark night', 'The Dark Knight', 'dark knight'],
    ['Dark Knigth', 'The Dark Knight', 'Dark knight'],
    ['ssr consideations', 'SSR considerations', 'ssr considerations'],
  ])('%s to %s, and says how it was read', async ([text, row, corrected]) => {
    const others = ['Boogie Nights', 'Dark City', 'Consider SSR first']
    const result = await ask([...others, row], text, en)
    expect(result.items[0]).toBe(row)
    expect(result).toMatchObject({ relaxed: 'typos', corrected })
  })

  test('a typo to the other forms of the word that was meant', async () => {
    const rows = ['Static assets', 'Static asset handling']
    expect(await ask(rows, 'static asets', en)).toMatchObject({
      corrected: 'static assets',
      items: rows,
    })
  })

  test('a typo in another form of the word', async () => {
    const rows = ['Cancelling an order', 'Order history']
    expect(await ask(rows, 'how do I cancle my order', en)).toMatchObject({
      relaxed: 'typos',
      items: [rows[0]],
    })
  })

  test('to some words, where a joined stop word is all that a row lacks', async () => {
    const rows = ['Turn off color output', 'Separate modes with a colon']
    const { relaxed, items } = await ask(rows, '--with-color', en)
    expect([relaxed, items[0]]).toEqual(['words', rows[0]])
  })

  test('no typos where they are turned off', async () => {
    expect((await ask(places, 'phialdelphia', {}, { typos: false })).total).toBe(0)
  })

  test('to rows with a rare word before those with a common one, but not with stop words alone', async () => {
    const rows = ['the red car', 'the red hat', 'the quince jam', 'the end']
    expect(await ranked(rows, 'the red quince', en)).toEqual([rows[2], rows[0], rows[1]])
  })

  test('a question that few rows have every word of, unless one has it word for word', async () => {
    const rows = ['heat flow in thin metal plates', 'plates of metal', 'other']
    const question = await ask(rows, 'how does heat flow through plates of metal', en)
    expect(question).toMatchObject({ relaxed: 'words', items: rows.slice(0, 2) })
    expect(await ask(rows, 'heat flow in thin metal', en)).toMatchObject({
      relaxed: false,
      total: 1,
    })
    expect(await ask(rows, 'metal plates heat flow', en)).toMatchObject({
      relaxed: false,
      total: 1,
    })
  })
})

describe('facets', () => {
  const rows = [
    { name: 'fig jam', price: 12, kind: 'jam', added: '2024-03-15' },
    { name: 'fig', price: 9, kind: 'fruit', added: '2023-01-01' },
    { name: 'fig tart', price: 100, kind: 'Éclair', added: '2024-12-31' },
    { name: 'fig leaf', kind: 'fruit' },
    { name: 'dried fig', price: [10, 20], kind: 'fruit' },
    { name: 'plum', price: 15, kind: 'fruit' },
  ]
  const settings = { searchInFields: ['name'], facets: ['price', 'kind', 'added'] }
  const ids = async options => (await ask(rows, 'fig', settings, options)).hits.map(hit => hit.id)

  test.for([
    [{ sort: { price: 'asc' } }, [1, 4, 0, 2, 3]],
    [{ sort: { price: 'desc' } }, [2, 4, 0, 1, 3]],
    [{ sort: { price: 'asc' }, offset: 1, limit: 2 }, [4, 0]],
    [{ sort: { kind: 'asc', price: 'desc' } }, [2, 4, 1, 3, 0]],
    [{ filter: { price: { gte: 10, lt: 20 } } }, [0, 4]],
    [{ filter: { price: { gt: 12, lte: 100, lt: undefined } } }, [2, 4]],
    [{ filter: { added: { gte: '2024-01-01' } } }, [0, 2]],
    [{ filter: { price: '12' } }, [0]],
  ])('%j gives the rows %j', async ([options, expected]) => {
    expect(await ids(options)).toEqual(expected)
  })

  test('are counted over all pages of a range', async () => {
    const options = {
      filter: { price: { lt: 50 } },
      sort: { price: 'asc' },
      facets: ['kind'],
      limit: 1,
    }
    expect(await ask(rows, 'fig', settings, options)).toMatchObject({
      total: 3,
      facets: {
        kind: [
          { value: 'fruit', count: 2 },
          { value: 'jam', count: 1 },
        ],
      },
    })
  })

  test.for([
    [{ hilight: [] }, '"hilight" is not among the options. Did you mean "highlight"?'],
    [{ highlight: ['nmae'] }, 'Did you mean "name"?'],
    [{ excerpt: 'knd' }, 'Did you mean "kind"?'],
    [{ excerpt: ['name'] }, '["name"] is not among the stored fields'],
    [{ sort: { prize: 'asc' } }, '"prize" is not among the facets. Did you mean "price"?'],
    [{ sort: { price: 'dsc' } }, 'Did you mean "asc"?'],
    [{ sort: 'price' }, 'must be an object by facet'],
    [{ filter: { price: { lteq: 1 } } }, 'Did you mean "lte"?'],
    [{ filter: { price: { lt: NaN } } }, 'lt of "price" is NaN, but must be a number'],
    [{ typos: 'no' }, 'typos must be a boolean'],
    [{ page: 2 }, 'They are: limit, offset,'],
    [{ offset: '5' }, 'offset must be a whole number, not the string 5'],
    [{ filter: { kind: new Set(['jam']) } }, 'a filter is a value, an array'],
    [{ filter: { kind: /jam/ } }, 'a filter is a value, an array'],
  ])('%j is refused', async ([options, message]) => {
    await expect(ids(options)).rejects.toThrow(message)
  })
})
