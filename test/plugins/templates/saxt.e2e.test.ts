import { once } from 'node:events'
import { createReadStream } from 'node:fs'
import { createRequire } from 'node:module'
import { PassThrough, Readable } from 'node:stream'
import { setTimeout as pause } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import fc from 'fast-check'
import { raw } from 'unplugin-prebake/dom'
import { rich } from 'unplugin-prebake/gettext'
import saxt from 'unplugin-prebake/saxt'
import { describe, expect, test } from 'vitest'
import { load, rewrite } from '../../support/compile-templates.js'
import { anyMarkup, HOLE } from '../../support/markup-arbitraries.js'
import { temporaryProject } from '../../support/temporary.js'

const text = async stream => (await stream.toArray()).join('')

function importCode(code) {
  const project = temporaryProject({ 'module.mjs': code })
  return import(pathToFileURL(project.path('module.mjs')).href)
}

function loadFile(content, options) {
  return load(temporaryProject({ 'page.saxt': content }).path('page.saxt'), { saxt: options })
}

const importFile = async (content, options) => importCode((await loadFile(content, options)).code)

async function precompiledCall(template, options = {}) {
  const { code, templates } = await rewrite(`import saxt from 'unplugin-prebake/saxt'
    const template = ${JSON.stringify(template)}
    export default view => saxt(template, view, ${JSON.stringify(options)})`)
  expect(templates).toBe(1)
  return (await importCode(code)).default
}

describe('every way of rendering agrees that', () => {
  test.each([
    [
      'children is markup, before the own children',
      '<div id="post" children={post}>b</div>',
      { post: '<p>a</p>' },
      '<div id="post"><p>a</p>b</div>',
    ],
    [
      'a fixed value may fill a slot too',
      '<p children="<b>a</b>">c</p><p textContent="<b> &amp;" /><p children=d></p>',
      {},
      '<p><b>a</b>c</p><p>&lt;b> &amp;</p><p>d</p>',
    ],
    [
      'textContent is text',
      '<p textContent={a} /><p textcontent={b}/>',
      { a: '<b>&"\r', b: 1e21 },
      '<p>&lt;b&gt;&amp;&quot;&#13;</p><p>1e+21</p>',
    ],
    [
      'a binding may be quoted, and padded',
      `<p a={a} b="{a}" c='{ a }' d={ a }/>`,
      { a: 'x' },
      '<p a="x" b="x" c="x" d="x"></p>',
    ],
    [
      'a path has keys and indexes',
      '<p a={a.b[0].c-d} b={größe.1} />',
      { a: { b: [{ 'c-d': 'x' }] }, größe: 'ab' },
      '<p a="x" b="b"></p>',
    ],
    [
      'an attribute is escaped',
      '<p title={a} />',
      { a: '"><b>&amp;' },
      '<p title="&quot;&gt;&lt;b&gt;&amp;amp;"></p>',
    ],
    [
      'other values are encoded JSON',
      '<p a={a} b={b} c={c} d={d} children={a} />',
      { a: { x: '<' }, b: 0, c: false, d: '' },
      '<p a="%7B%22x%22%3A%22%3C%22%7D" b="0" c="false" d="">%7B%22x%22%3A%22%3C%22%7D</p>',
    ],
    [
      'a missing value omits its attribute',
      '<p a={a} b={b.c.d} c={c} d={constructor} children={a} textContent={c} />',
      { c: null },
      '<p></p>',
    ],
    [
      'false omits a boolean attribute, and no other',
      '<input disabled={a} READONLY={a} checked={b} value={a} aria-busy={a}>',
      { a: false, b: true },
      '<input checked="true" value="false" aria-busy="false" />',
    ],
    [
      'a list of markup is joined, and a list of data, or one in a script, is encoded',
      '<ul children={a} /><p children={b} /><script children={a} />',
      { a: ['<li>', null, [raw('<hr>')]], b: [1, { nodeType: 1 }] },
      expect.stringMatching(/^<ul><li><hr><\/ul><p>%5B1%2C%7B.*<script>%5B%22%3Cli/),
    ],
    [
      'textContent in a script of JSON is JSON that cannot end the script',
      '<script type="application/json" textContent={a} /><script textContent={b} TYPE="application/ld+json"></script><script type=importmap textContent={c} />',
      { a: { x: '</script><!--&"' }, b: 'text' },
      '<script type="application/json">{"x":"\\u003c/script>\\u003c!--&\\""}</script><script TYPE="application/ld+json">"text"</script><script type=importmap>null</script>',
    ],
    [
      'a rich message is its text',
      '<p title={a} textContent={a} />',
      { a: rich('a %{n} <c', { n: 1 }) },
      '<p title="a 1 &lt;c">a 1 &lt;c</p>',
    ],
    ['a view is optional', '<p a={a} />', undefined, '<p></p>'],
    [
      'a javascript: URL is inert',
      '<a HREF={a} title={a} />',
      { a: ' JavaScript:x' },
      '<a HREF="about:blank#blocked" title=" JavaScript:x"></a>',
    ],
    ['a listener prints nothing', '<b onclick={a} onblur={b} />', { a() {} }, '<b></b>'],
    [
      'srcdoc is text unless it is raw()',
      '<iframe srcdoc={a} /><iframe srcdoc={b} />',
      { a: '<b>', b: raw('<b>') },
      '<iframe srcdoc="&amp;lt;b&amp;gt;"></iframe><iframe srcdoc="&lt;b&gt;"></iframe>',
    ],
    [
      'a leading line feed survives in <pre>',
      '<pre textContent={a} />',
      { a: '\nx' },
      '<pre>\n\nx</pre>',
    ],
    [
      'braces in text are text',
      '<p x-data="{ open: false }">{a}</p>',
      { a: 1 },
      '<p x-data="{ open: false }">{a}</p>',
    ],
    [
      'text and entities are as written',
      '\n a < b &notin; &x; & <3 <p title="a&b&">&</p> ',
      {},
      '\n a < b &notin; &x; & <3 <p title="a&b&">&</p> ',
    ],
    [
      'names are as written',
      '<svg viewBox="0 0 1 1" @click="a > b" :c=d hidden><linearGradient/></svg>',
      {},
      '<svg viewBox="0 0 1 1" @click="a > b" :c=d hidden><linearGradient></linearGradient></svg>',
    ],
    [
      'there may be many roots',
      '<p/>a<p/><p id={a}/>',
      { a: 'x' },
      '<p></p>a<p></p><p id="x"></p>',
    ],
    [
      'void elements close themselves',
      '<meta charset={a} /><br><link></link>a',
      { a: 'utf8' },
      '<meta charset="utf8" /><br /><link />a',
    ],
    [
      'raw text has no tags',
      '<script nonce={a}>if (a<b) "<p id={a}/>"</SCRIPT><style>a>b{}</style><title><p/></title>',
      { a: 'x' },
      '<script nonce="x">if (a<b) "<p id={a}/>"</script><style>a>b{}</style><title><p/></title>',
    ],
    [
      'declarations are as written',
      '<!doctype html><?x a?><!-- <p id={a}/> ---><![CDATA[a>b]]>',
      {},
      '<!doctype html><?x a?><!-- <p id={a}/> ---><![CDATA[a>b]]>',
    ],
    [
      'an end tag closes what is open inside it',
      '<div><p>a<p><b>b</div>',
      {},
      '<div><p>a<p><b>b</b></div>',
    ],
    ['a part of a page is a template', '</main></body><div>', {}, '</main></body><div>'],
    [
      'a long attribute is whole',
      `<img src="${'a>'.repeat(50_000)}">`,
      {},
      `<img src="${'a>'.repeat(50_000)}" />`,
    ],
    [
      'voidEndTags prints end tags',
      '<meta charset={a} />',
      { a: 'utf8' },
      '<meta charset="utf8"></meta>',
      { voidEndTags: true },
    ],
    [
      'trim and normalize tidy text',
      ' <p> a \n b </p><style> a </style>',
      {},
      '<p>a b</p><style> a </style>',
      { trim: true, normalize: true },
    ],
    [
      'lowercase lowers names',
      '<DIV ID="A" Title={A}></DIV>',
      { A: 'B' },
      '<div id="A" title="B"></div>',
      { lowercase: true },
    ],
    [
      'noscript reads a script as markup',
      '<script><p id={a}/></script>',
      { a: 'x' },
      '<script><p id="x"></p></script>',
      { noscript: true },
    ],
    [
      'includeDoctype can drop the doctype',
      '<!DOCTYPE html><p/>',
      {},
      '<p></p>',
      { includeDoctype: false },
    ],
  ])('%s', async (_, template, view, expected, options = undefined) => {
    const file = await importFile(template, options)
    expect(await text(saxt(template, view, options))).toEqual(expected)
    expect(await text((await precompiledCall(template, options))(view))).toEqual(expected)
    expect(file.renderToString(view)).toEqual(expected)
    expect(await text(file.renderToStream(view))).toEqual(expected)
  })
})

test.each([
  ['<p title={a} />', { a: Promise.resolve() }],
  ['<p textContent={a.b} />', { a: Promise.resolve({ b: 1 }) }],
  ['<p children={a} />', { a: ['<br>', Promise.resolve()] }],
  ['<script type="application/json" textContent={a} />', { a: { b: [Promise.resolve()] } }],
  ['<p title={a} />', Promise.resolve({ a: 1 })],
])('every way of rendering refuses a promise: %s', async (template, view) => {
  const refusal = new TypeError('a view cannot hold a promise: await it before you render')
  const file = await importFile(template)
  await expect(text(saxt(template, view))).rejects.toThrow(refusal)
  await expect(text((await precompiledCall(template))(view))).rejects.toThrow(refusal)
  await expect(text(file.renderToStream(view))).rejects.toThrow(refusal)
  expect(() => file.renderToString(view)).toThrow(refusal)
})

describe('a malformed template names the place and the cause', () => {
  test.each([
    ['<p>\n  <b id={a + b}>', '2:9: {a + b} is not a path'],
    ['<p id={a>', '1:7: this brace is not closed'],
    ['<p id="a>b</p>', '1:7: this quote is not closed'],
    ['<p id="a>b</p><p id="c">', '1:7: this quote is not closed'],
    ['a\r\n<p id=a', '2:1: this tag is not closed'],
    ['<p id=a <b>', '1:9: a tag starts before the one before it is closed'],
    ['<p {a}>', '1:4: a binding cannot be an attribute name'],
    ['<p><!-- a', '1:4: this comment is not closed'],
    ['<br children={a}>', '1:5: <br> has no content, so it takes no children'],
    ['<script textContent={a} />', '1:9: text cannot be escaped inside <script>'],
    ['<script type={a} textContent={b} />', '1:18: text cannot be escaped inside <script>'],
    ['<b>'.repeat(100_000), '1:1537: markup is nested more than 512 levels deep'],
  ])('case %#', async (template, message) => {
    expect((await loadFile(template)).error).toContain(message)
    await expect(text(saxt(template))).rejects.toThrow(`template:${message}`)
  })
})

describe('a .saxt file', () => {
  const clean = '<p title="ł\n😀" id={id}>\n  a\n</p>\n'
  const windows = clean.replaceAll('\n', '\r\n')
  const utf16 = Buffer.from(`\ufeff${windows}`, 'utf16le')

  test.each([
    ['a byte-order mark', `\ufeff${clean}`],
    ['CRLF', windows],
    ['UTF-16', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
  ])('with %s is the same as a clean one, imported or streamed', async (_, content) => {
    expect((await loadFile(content)).code).toBe((await loadFile(clean)).code)
    const bytes = Array.from(Buffer.from(content), byte => Buffer.of(byte))
    const expected = await text(saxt(clean))
    expect(await text(saxt(Readable.from(bytes)))).toBe(expected)
    expect(await text(saxt(content))).toBe(expected)
  })

  test('in a legacy encoding is refused', async () => {
    const bytes = Buffer.from('<p>é</p>', 'latin1')
    expect((await loadFile(bytes)).error).toBe('1:4: the file is not valid UTF-8')
    await expect(text(saxt(bytes))).rejects.toThrow('the template is not valid UTF-8')
  })

  test('that is empty renders nothing', async () => {
    expect((await importFile('')).renderToString()).toBe('')
  })

  test('maps each read of the view to its binding', async () => {
    const { code, map } = await loadFile('<p>\n  <b title="{hint}" textContent={label} />\n</p>')
    const places = word =>
      code.split('\n').flatMap((line, index) => {
        const column = line.indexOf(`view?.${word}`)
        if (column < 0) return []
        const original = originalPositionFor(new TraceMap(map()), { line: index + 1, column })
        return [`${original.line}:${original.column}`]
      })
    expect(places('hint')).toEqual(['2:12', '2:12', '2:12'])
    expect(places('label')).toEqual(['2:32', '2:32', '2:32'])
  })

  test('gets the warnings of its DOM, unless it is a whole page', async () => {
    expect((await loadFile('<p id={a}>\n<div /></p>')).warnings).toEqual([
      expect.stringContaining('2:1: <div> cannot be inside <p>'),
    ])
    expect((await loadFile('<html lang={a}><body><script>go()</script>')).warnings).toEqual([])
  })

  test('gets a warning for a comment beside its root, and none for a script of JSON', async () => {
    const script = '<p><script type="application/json" textContent={a} /></p>'
    expect((await loadFile(`<!-- a -->\n${script}`)).warnings).toEqual([
      expect.stringContaining('1:1: this comment is a second root'),
    ])
  })
})

describe('the stream', () => {
  test('is a Readable of strings, none of which ends inside a character', async () => {
    const stream = saxt('<p children={a} />', { a: '😀'.repeat(20_000) })
    expect(stream).toBeInstanceOf(Readable)
    const chunks = []
    await once(
      stream.on('data', chunk => chunks.push(chunk)),
      'end',
    )
    expect(chunks.length).toBeGreaterThan(1)
    expect(chunks.every(chunk => chunk.isWellFormed())).toBe(true)
  })

  test('reads no more of the view than its reader has room for', async () => {
    const template = '<p children={a} />'.repeat(500)
    const { renderToStream } = await importFile(template)
    for (const render of [view => saxt(template, view), renderToStream]) {
      let reads = 0
      const stream = render({
        get a() {
          return (reads++, 'x'.repeat(10_000))
        },
      })
      stream.pipe(new PassThrough())
      await pause(30)
      expect(reads).toBeGreaterThan(0)
      expect(reads).toBeLessThan(50)
      stream.unpipe()
      await text(stream)
      expect(reads).toBe(500)
    }
  })

  test('reads no more of a streamed template than it needs, and closes it', async () => {
    let pieces = 0
    const endless = new Readable({
      read() {
        this.push((pieces++, `<p>${'x'.repeat(10_000)}</p>`))
      },
    })
    const stream = saxt(endless)
    await once(stream, 'readable')
    await pause(30)
    expect(pieces).toBeLessThan(50)
    stream.destroy()
    await pause(10)
    expect(endless.destroyed).toBe(true)
  })

  test('closes a template that has stalled', async () => {
    const stalled = new PassThrough()
    const stream = saxt(stalled).resume()
    await pause(10)
    stream.destroy()
    await once(stream, 'close')
    expect(stalled.destroyed).toBe(true)
  })

  test('reports a fault in a value as an error event', async () => {
    const circular = {}
    circular.a = circular
    const template = '<p id={a} onclick={b} />'
    for (const render of [view => saxt(template, view), await precompiledCall(template)]) {
      const errorOf = async view => (await once(render(view).resume(), 'error'))[0].message
      expect(await errorOf(circular)).toContain('circular')
      expect(await errorOf({ b: 'alert(1)' })).toContain('onclick takes a function')
    }
  })

  test('reports a template that cannot be read, and names one that is malformed', async () => {
    const project = temporaryProject({ 'bad.saxt': '\n<p id={' })
    const [error] = await once(saxt(createReadStream(project.path('missing.saxt'))), 'error')
    expect(error.code).toBe('ENOENT')
    await expect(text(saxt(createReadStream(project.path('bad.saxt'))))).rejects.toThrow(
      'bad.saxt:2:1:',
    )
  })

  test('is the same wherever the template is cut', async () => {
    const template = anyMarkup.map(markup => markup.replaceAll(HOLE, '{a}'))
    const options = fc.record({ trim: fc.boolean(), normalize: fc.boolean() })
    const outcome = (source, settings) =>
      text(saxt(source, { a: '<' }, settings)).catch(error => error.diagnostic.message)
    await fc.assert(
      fc.asyncProperty(
        template,
        fc.integer({ min: 1, max: 7 }),
        options,
        async (whole, size, settings) => {
          const pieces = whole.match(new RegExp(`.{1,${size}}`, 'gs')) ?? []
          expect(await outcome(Readable.from(pieces), settings)).toBe(
            await outcome(whole, settings),
          )
        },
      ),
      { seed: 1, numRuns: 400 },
    )
  })

  test('refuses what is no template, and a misspelt option', () => {
    expect(() => saxt(undefined)).toThrow('the template must be a string, bytes or a stream')
    expect(() => saxt('', {}, { trimm: true })).toThrow('Did you mean options.trim?')
  })
})

test('require() gives the function itself', async () => {
  const required = createRequire(import.meta.url)('unplugin-prebake/saxt')
  expect(await text(required('<p id={id} />', { id: 'a' }))).toBe('<p id="a"></p>')
  expect(required.default).toBe(required)
})

test('a call of what require() gives is precompiled, and a bundler gets the function too', async () => {
  const { code, templates } = await rewrite(
    "const saxt = require('unplugin-prebake/saxt'); saxt('<p />'); saxt(read())",
  )
  expect(templates).toBe(1)
  expect(code).toContain("require('unplugin-prebake/saxt').default")
})
