import { describe, expect, test } from 'vitest'
import { recordsOf, startSite, textOf } from './site.ts'

const outline = records => records.map(({ url, heading, text }) => [url, heading, text])
const anchorsOf = async (...args) =>
  (await recordsOf(...args)).slice(1).map(({ url }) => url.split('#')[1])

describe('sections', () => {
  test('are a heading with the text up to the next one', async () => {
    const page = '# Server\nLead.\n## Options\nAll.\n### Port\nIt is 80.\n## Hooks\nNone.'
    const shared = { path: '/page', title: 'Server', meta: {} }
    expect(await recordsOf(page)).toEqual([
      { ...shared, url: '/page', heading: 'Server', parents: [], text: 'Lead.' },
      { ...shared, url: '/page#options', heading: 'Options', parents: [], text: 'All.' },
      { ...shared, url: '/page#port', heading: 'Port', parents: ['Options'], text: 'It is 80.' },
      { ...shared, url: '/page#hooks', heading: 'Hooks', parents: [], text: 'None.' },
    ])
  })

  test('start with the text before the first heading, under a title from the frontmatter', async () => {
    expect(
      outline(await recordsOf('---\ntitle: Ferns\n---\nLead.\n\nShade\n-----\nDeep.')),
    ).toEqual([
      ['/page', 'Ferns', 'Lead.'],
      ['/page#shade', 'Shade', 'Deep.'],
    ])
  })

  test.for([
    ['+++\ntitle = "Ferns"\n+++\nText', 'Ferns'],
    ['{\n  "title": "Ferns"\n}\nText', 'Ferns'],
    ['---\ntitle: 404\n---', '404'],
    ['---\n---\nFerns\n=====', 'Ferns'],
    ['\ufeff---\r\ntitle: Ferns\r\n---\r\nText', 'Ferns'],
    ['Text', 'page'],
  ])('of %j have the title %s', async ([page, title]) => {
    expect(await recordsOf(page)).toMatchObject([{ title, heading: title }])
  })

  test('do not start at a comment in code', async () => {
    expect(await recordsOf('```sh\n# install\n```\n\n    # indented')).toHaveLength(1)
  })
})

describe('the text', () => {
  test.for([
    [
      '**Bold**, [a link](/to "tip"), ![alt](a.png) &amp; un*believ*able',
      'Bold, a link, & unbelievable',
    ],
    ['[Ref][1]\n\n[1]: https://example.com', 'Ref'],
    ['| Name | Port |\n|---|--:|\n| dev | 5173 |', 'Name Port dev 5173'],
    ['```js{1} [a.js]\nimport a from "<b>" // [!code ++]\n```', 'import a from "<b>"'],
    ['```ts twoslash\nimport "setup"\n// ---cut---\nrun()\n```', 'run()'],
    ['`<script>`, `{{ a }}` and `{#b}`', '<script>, {{ a }} and {#b}'],
    ['::: tip Take care\nHot.\n:::', 'Take care Hot.'],
    [':::note[Take care]{icon="x"}\nHot.\n:::', 'Take care Hot.'],
    ['::: details More {open}\n<p>Hot.</p>\n:::', 'More Hot.'],
    [
      '!!! note "Take care"\n\n    **Hot**.\n\n=== "Tab"\n    Cold.\n\nAfter',
      'Take care Hot. Tab Cold. After',
    ],
    ['!!! this is prose', '!!! this is prose'],
    ['It is :badge[new]{color=red}, at 10:30, in a:b[c]', 'It is new, at 10:30, in a:b[c]'],
    ['$$\n\\frac{a}{b}\n$$\n\nFrom $$ to $$$', 'From $$ to $$$'],
    ['```mdx-code-block\nimport A from "a"\n```\nText', 'Text'],
    ['> [!WARNING]\n> Hot.', 'Hot.'],
    ['- [x] Sown[^1]\n\n[^1]: In May.', 'Sown In May.'],
    ['[[toc]]\n\n<<< @/a.js\n\nText{.big}', 'Text'],
    ['<Badge type="tip" :a="b > c" @click="go">New</Badge> {{ count }}', 'New'],
    ['<Card\n  title="x"\n\n  v-if="a"\n/>\n\nAfter', 'After'],
    [
      '<script setup>\nimport A from "a"\n\nlet b\n</script>\n\nText\n\n<style>\np {}\n</style>',
      'Text',
    ],
    ['One <!-- a\nnote --> two\n\n<!--\n\n## Hidden\n\n-->', 'One two'],
    ['One <script>let a</script><span data-search-ignore>not</span>two', 'One two'],
    ['<div data-search-ignore>\n\n## Not\n\nthis\n\n</div>\n\nText', 'Text'],
    ['{% highlight js %}\n# a\n{% endhighlight %}\n{% comment %}\nno\n{% endcomment %}', '# a'],
    ['import taxes are high, and a < b', 'import taxes are high, and a < b'],
  ])('of the Markdown %j is %j', async ([page, text]) => {
    expect(await textOf(page)).toBe(text)
  })

  test.for([
    ["import A from './a'\nimport {\n  B,\n} from 'b'\n\nText", 'Text'],
    ['export const a = {\n  b: "}",\n\n  c: 1,\n}\n\nText', 'Text'],
    ["export function A() {\n  return <p>It's</p>\n}\n\nText", 'Text'],
    ['One {/* a note */} two{" "}three {1 + 1}', 'One two three'],
    ['{/*\n\n## Hidden\n\n*/}\n\nText', 'Text'],
    [
      '<Tabs items={[{ a: "<b>" }]} on={() => a > b}>\n  <Tab>\n    **One**\n  </Tab>\n</Tabs>',
      'One',
    ],
    ['{list.map(a => (\n\n  <li>{a}</li>\n))}\n\nText', 'Text'],
    ['<Script>{`run()`}</Script>\n\n<Select>Text</Select>', 'Text'],
    ['<style>{`\n  p { color: red }\n`}</style>\n\n<>Text</>', 'Text'],
    ['```js\nimport a from "a"\n```', 'import a from "a"'],
  ])('of the MDX %j is %j', async ([page, text]) => {
    expect(await textOf(page, 'mdx')).toBe(text)
  })
})

describe('anchors', () => {
  const page = '# T\n## Usage\n## Usage\n## 2. `a.b` & Café\n## Usage 1'

  test.for([
    ['github', ['usage', 'usage-1', '2-ab--café', 'usage-1-1']],
    ['vitepress', ['usage', 'usage-1', '_2-a-b-cafe', 'usage-1-1']],
    [heading => heading.slice(0, 2), ['Us', 'Us-1', '2.', 'Us-2']],
  ])('follow the rules of %s, and number the repeats', async ([anchors, expected]) => {
    expect(await anchorsOf(page, 'md', { anchors })).toEqual(expected)
  })

  test.for([
    ['## Port {#own}', 'md'],
    ['## Port { .big #own }', 'md'],
    ['## Port [#own]', 'mdx'],
    ['## Port \\{#own}', 'mdx'],
    ['## Port {/* #own */}', 'mdx'],
    ['<h2 id="own">Port</h2>', 'md'],
  ])('are taken from %s', async ([heading, extension]) => {
    const [, section] = await recordsOf(`# T\n\n${heading}`, extension)
    expect(section).toMatchObject({ url: '/page#own', heading: 'Port' })
  })

  test.for([
    ['%{', '}%'],
    ['((', '))'],
  ])("are taken from between a site's own delimiters, %s and %s", async ([left, right]) => {
    const site = { anchors: { style: 'vitepress', delimiters: [left, right] }, base: '/' }
    const page = `# T\n## 插件 ${left}#plugins${right}\nText${left}.big${right}\n## Port {#own}`
    const records = await startSite({ 'docs/a.md': page }, {}, () => ({ site })).records()
    expect(outline(records).slice(1)).toEqual([
      ['/a#plugins', '插件', 'Text'],
      ['/a#port-own', 'Port', ''],
    ])
  })

  test('that only the site can work out give way to that of the heading above', async () => {
    const site = startSite({ 'docs/a.md': '# T\n## Known\n### Version {{ v }}\n### Note[^1]' })
    const { data } = await (await site.open()).load()
    expect([...data.values()].map(({ url }) => url)).toEqual(['/a', ...Array(3).fill('/a#known')])
  })
})

describe('includes', () => {
  const parts = {
    'parts/a.md': '---\nsecret: 1\n---\none\n<!-- #region two -->\ntwo\n<!-- #endregion two -->\n',
    'parts/b.md': '## First\nthree\n## Second\nfour',
    'parts/loop.md': 'five <!--@include: ./loop.md-->',
  }
  const siteWith = page =>
    startSite({ ...parts, 'docs/page.md': page }, {}, ({ root }) => ({
      site: { anchors: { style: 'vitepress' }, base: '/', includeRoot: root },
    }))

  test.for([
    ['../parts/a.md', 'one two'],
    ['@/parts/a.md#two', 'two'],
    ['@/parts/a.md{4,4}', 'one'],
    ['@/parts/b.md#first', 'three'],
    ['@/parts/loop.md', 'five'],
    ['./missing.md', ''],
  ])('of %s give %j under VitePress', async ([target, text]) => {
    expect(await siteWith(`# T\n<!--@include: ${target}-->`).records()).toMatchObject([{ text }])
  })

  test('are inputs of their page', async () => {
    const site = siteWith('<!--@include: @/parts/b.md-->')
    expect((await site.generate()).dependencies).toContain(site.path('parts/b.md'))
    site.write('parts/b.md', '## Third')
    expect(await site.urls()).toEqual(['/page', '/page#third'])
  })

  test('are comments elsewhere', async () => {
    const site = startSite({ ...parts, 'docs/page.md': '# T\n<!--@include: ../parts/a.md-->' })
    expect(await site.records()).toMatchObject([{ text: '' }])
  })
})
