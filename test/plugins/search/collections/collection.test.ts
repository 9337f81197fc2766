import { rmSync } from 'node:fs'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { search } from '../../../../src/plugins/search/index.ts'
import { recordsOf, startSite } from './site.ts'

const pages = (...files) => Object.fromEntries(files.map(file => [file, '# Page']))

describe('files', () => {
  const files = pages(
    ...['a.md', 'b/index.mdx', 'b/c.html', 'b/d.txt', '.e/f.md', 'node_modules/g.md'].map(
      file => `docs/${file}`,
    ),
    'blog/(old)/h.md',
  )

  test.for([
    ['docs/**/*', ['/a', '/b/c', '/b/']],
    ['docs', ['/a', '/b/c', '/b/']],
    ['./docs/**/*.{md,mdx}', ['/a', '/b/']],
    ['docs\\b\\*.mdx', ['/']],
    ['docs/a.md', ['/a']],
    ['blog/(old)/*.md', ['/h']],
    [['docs/**', '!docs/b'], ['/a']],
    [
      ['docs/**', '!**/index.*'],
      ['/a', '/b/c'],
    ],
    [
      ['docs/*.md', 'blog/**', 'docs/a.md'],
      ['/blog/(old)/h', '/docs/a'],
    ],
  ])('of %j are at %j', async ([globs, urls]) => {
    expect(await startSite(files, { files: globs }).urls()).toEqual(urls)
  })

  test('that the build writes are left out, unless the glob starts among them', async () => {
    const withOutput = ({ path }) => ({ outputDirs: [path('dist')] })
    const both = pages('a.html', 'dist/b.html')
    expect(await startSite(both, { files: '**/*.html' }, withOutput).urls()).toEqual(['/a'])
    expect(await startSite(both, { files: 'dist/*.html' }, withOutput).urls()).toEqual(['/b'])
  })
})

describe('URLs', () => {
  const files = { 'docs/über/c# 100%.md': '---\nslug: sharp\n---\n# Page' }

  test.for([
    [{}, '/über/c%23%20100%25'],
    [{ base: '/manual' }, '/manual/über/c%23%20100%25'],
    [{ base: 'https://example.com/' }, 'https://example.com/über/c%23%20100%25'],
    [{ base: '/manual/', url: (_, { slug }) => `/${slug}/` }, '/manual/sharp/'],
    [{ url: file => `${file.split('/')[0]}.html` }, '/über.html'],
    [{ url: () => 'https://example.com/a' }, 'https://example.com/a'],
  ])('with the settings %o are %s', async ([options, url]) => {
    expect(await startSite(files, options).urls()).toEqual([url])
  })

  test.for([undefined, '/site/', '/site/de/', '/de'])(
    'are those of the site, with the base %s',
    async base => {
      const urlOf = file => (file.endsWith('a.md') ? 'de/a.html' : false)
      const site = { anchors: { style: 'github' }, base: '/site/', urlOf }
      const { urls } = startSite(pages('docs/a.md', 'docs/b.md'), { base }, () => ({ site }))
      expect(await urls()).toEqual(['/site/de/a.html'])
    },
  )

  test("leave out a site's page for what is not found, and no other of that name", async () => {
    const site = { anchors: { style: 'github' }, base: '/' }
    const { urls } = startSite(pages('docs/404.md', 'docs/codes/404.md'), {}, () => ({ site }))
    expect(await urls()).toEqual(['/codes/404'])
  })
})

describe('what is private', () => {
  async function published(site) {
    const { assets, code } = await site.generate()
    return code('""') + assets.map(({ name, bytes }) => name + Buffer.from(bytes)).join()
  }

  test.for([
    '---\ndraft: true\n---',
    '---\ndraft: "true"\n---',
    '---\ndraft: yes\n---',
    '\n---\nsearch: false # not yet\n---',
    '---\r\npublished: false\r\n---',
    '---\nDraft: 1\n---',
    '--- # settings\nunlisted: true\n---\xa0',
    '---\nsearch: { exclude: true }\n---',
    '---\npagefind: false\n---',
    '---\nusual: &usual { draft: true }\n<<: *usual\n---',
    '+++\ndraft = true\n+++',
    '---json\n{ "search": false }\n---',
  ])('a page with %j changes no byte of the output', async frontmatter => {
    const open = { 'docs/a.md': '# Open' }
    const site = startSite({ ...open, 'docs/b.md': `${frontmatter}\n# Secret` })
    expect(await published(site)).toBe(await published(startSite(open)))
  })

  test('frontmatter that no setting names changes no byte of the output', async () => {
    const siteWith = secret =>
      startSite(
        {
          'docs/a.md': `---\ntags: [a]\nby: { name: Ann, mail: ${secret} }\n${secret}: 1\n---\nText`,
        },
        { facets: ['meta.tags'], store: ['meta.by.name'] },
      )
    expect(await published(siteWith('one'))).toBe(await published(siteWith('two')))
    expect((await siteWith('one').records())[0].meta).toEqual({ tags: ['a'], by: { name: 'Ann' } })
  })

  test('a collection of drafts is empty', async () => {
    const docs = await startSite({ 'docs/a.md': '---\ndraft: true\n---\n# A' }).open()
    expect((await docs.find('a')).total).toBe(0)
  })
})

describe('searching', () => {
  const files = {
    'docs/a.md':
      '---\ntags: [web]\ndate: 2024-03-01\nalso: socket\n---\n# Server\n## Port\nA number.',
    'docs/b.md': '---\ntags: [cli]\ndate: 2025-03-01\n---\n# Flags\nOne of them sets the port.',
  }
  const urlsOf = ({ hits }) => hits.map(({ item }) => item.url)

  test('needs no settings: a heading comes first, and some of the words are enough', async () => {
    const docs = await startSite(files, { language: 'en' }).open()
    expect(urlsOf(await docs.find('changing ports'))).toEqual(['/a#port', '/b'])
    expect(urlsOf(await docs.find('port', { filter: { path: '/b' } }))).toEqual(['/b'])
    expect((await docs.get('/a#port')).text).toBe('A number.')
  })

  test('takes the settings of a dataset, with the frontmatter as meta', async () => {
    const options = { facets: ['meta.tags', 'meta.date'], searchInFields: ['text', 'meta.also'] }
    const site = startSite(files, options)
    const docs = await site.open()
    expect(urlsOf(await docs.find('socket'))).toEqual(['/a', '/a#port'])
    expect(urlsOf(await docs.find('', { filter: { 'meta.tags': 'cli' } }))).toEqual(['/b'])
    expect(urlsOf(await docs.find('', { filter: { 'meta.date': { gt: '2025-01-01' } } }))).toEqual([
      '/b',
    ])
    expect(site.warnings).toEqual([])
  })
})

describe('a rebuild', () => {
  test('follows the files, and reads only the page that has changed', async () => {
    const anchors = vi.fn(heading => heading)
    const site = startSite({ 'docs/a.md': '## a', 'docs/b.md': '## b' }, { anchors })
    async function rebuild() {
      anchors.mockClear()
      const urls = (await site.urls()).filter(url => url.includes('#'))
      return { urls, read: anchors.mock.calls.flat() }
    }
    expect(await rebuild()).toEqual({ urls: ['/a#a', '/b#b'], read: ['a', 'b'] })
    site.write('docs/b.md', '## bb')
    expect(await rebuild()).toEqual({ urls: ['/a#a', '/b#bb'], read: ['bb'] })
    site.write('docs/new/c.md', '## c')
    rmSync(site.path('docs/a.md'))
    expect(await rebuild()).toEqual({ urls: ['/b#bb', '/new/c#c'], read: ['c'] })
  })

  test('indexes nothing where no record has changed', async () => {
    const site = startSite({ 'docs/a.md': '# A' })
    await site.generate()
    site.write('docs/a.md', '# A\n<!-- a note -->')
    await site.generate()
    expect(site.logs).toEqual([expect.stringMatching(/^indexed the collection docs: 1 row/)])
  })
})

describe('errors', () => {
  test.for([
    ['---\ntitle: A\ntags: [a\nb: c\n---', /^docs\/page\.md:4:1: invalid YAML/],
    ['---\ntitle: A: B\n---', /^docs\/page\.md:2:9: invalid YAML/],
    ['---\ndraft: true\ndraft: false\n---', /^docs\/page\.md:3:1: .*(?:duplicate|already)/],
    ['+++\na = 1\nb = \n+++', /^docs\/page\.md:3:\d+: invalid TOML/],
    ['---\ndraft: true\n\n# Secret', /^docs\/page\.md:1:1: the frontmatter is not closed/],
    ['---\ndraft:true\n---', /^docs\/page\.md:2:1: the frontmatter must be a set of fields/],
    ['---js\n{ draft: true }\n---', /^docs\/page\.md:1:4: frontmatter in "js" cannot be read/],
    [Buffer.from('# A\nCafé', 'latin1'), /^docs\/page\.md:2:4: the file is not valid UTF-8/],
  ])('name the place and the cause in the page %j', async ([page, message]) => {
    await expect(recordsOf(page)).rejects.toThrow(message)
  })

  test.for([
    [{ facets: ['meta.tgas'] }, /^docs\/page\.md:3:1: .*"meta.tgas".*Did you mean "meta.tags"/s],
    [{ facets: ['meta.by'] }, /^docs\/page\.md:4:1: the facet "meta.by" is an object/],
    [{ schema: z.object({ tags: z.string() }) }, /^docs\/page\.md:3:1: "tags" fails the schema/],
    [{ url: (_, { slug }) => slug }, /^docs\/page\.md: .*url gives undefined/],
    [{ url: (_, { slug }) => slug.trim() }, /^docs\/page\.md: .*url throws TypeError/],
    [
      { files: ['docs/*.md', 'dcos/*.md'] },
      /'dcos\/\*\.md' in search.collections.docs.files matches no/,
    ],
  ])('name the page or the glob that the settings %o do not fit', async ([options, message]) => {
    const page = '---\ntitle: A\ntags: [a]\nby: { name: Ann }\n---'
    await expect(recordsOf(page, 'md', options)).rejects.toThrow(message)
  })

  test.for(['dcos', 'constructor', ''])('suggest a collection for the unknown %j', async name => {
    await expect(startSite({}).generate(name)).rejects.toThrow(
      `no collection named "${name}"\nDid you mean "docs"?`,
    )
  })

  test.for([
    [{ docs: {} }, 'search.collections.docs.files must be a glob'],
    [{ docs: { files: ['!a.md'] } }, 'do not all exclude'],
    [{ docs: { file: 'a' } }, 'Did you mean search.collections.docs.files?'],
    [{ docs: { files: 'a', anchors: 'gitlab' } }, "one of 'github', 'vitepress', or a function"],
    [{ docs: { files: 'a', facets: ['tags'] } }, 'write "meta.tags"'],
    [{ 'my docs': { files: 'a' } }, 'the name of the collection "my docs"'],
  ])('refuse the collections %j', ([collections, message]) => {
    expect(() => search({ collections })).toThrow(message)
  })
})
