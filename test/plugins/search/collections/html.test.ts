import { expect, test } from 'vitest'
import { recordsOf, textOf } from './site.ts'

test.for([
  ['<header>Site</header><main>Text</main><footer>Foot</footer>', 'Text'],
  ['<p>Out<div role="main">Text</div>', 'Text'],
  ['<head><title>T</title></head><body><nav>Menu</nav><p>One<p>Two</body>', 'One Two'],
  [
    '<body><header>Site</header><article><header>By me</header>Text</article><footer>Foot</footer>',
    'By me Text',
  ],
  ['<main><ul role="navigation"><li>Menu</ul><p data-search-ignore>No</p>Text</main>', 'Text'],
  [
    '<MAIN>A<SCRIPT>b("</p>")</SCRIPT><style>c{}</style><!-- d --><template>e</template></MAIN>',
    'A',
  ],
  ['<p>un<b>believ</b>able<br>caf&eacute; &lt;b&gt;<p hidden>No', 'unbelievable café <b>'],
  ['<header><h1>Title</h1>Lead</header><p data-pagefind-ignore>No</p>Text', 'Lead Text'],
  ['<h2>A<button>Copy</button></h2><h2><button>Why?</button></h2>So.', 'A  Why? So.'],
  ['<table><tr><td>a<td>b</table><pre><span>c</span>\n<span>d</span></pre>', 'a b c d'],
  [`${'<div>'.repeat(20_000)}Deep`, 'Deep'],
])('the text of page %# leaves out what is no content', async ([page, text]) => {
  expect(await textOf(page, 'html')).toBe(text)
})

test('a heading leads to an id that the page has, and never to one that is made up', async () => {
  const page = `<title>Tab</title><main>Lead
    <h2 id="a b">Own <a href="#a b">#</a></h2>
    <h3>Without</h3>
    <h2><a name="inner"></a>Inner</h2>
    <section id="outer"><h2>Outer</h2></section>
    <h2>Without</h2>`
  expect((await recordsOf(page, 'html')).map(({ url, heading }) => [url, heading])).toEqual([
    ['/page', 'Tab'],
    ['/page#a%20b', 'Own'],
    ['/page#a%20b', 'Without'],
    ['/page#inner', 'Inner'],
    ['/page#outer', 'Outer'],
    ['/page', 'Without'],
  ])
})

test.for([
  '<body data-search-ignore><main><h1>No</h1></main>',
  '<meta http-equiv="refresh" content="0; url=/new"><a href="/new">Moved</a>',
  '---\ndraft: true\n---\n<h1>No</h1>',
])('the page %j is left out', async page => {
  expect(await recordsOf(page, 'html')).toEqual([])
})

test('a page is read in the encoding that it declares', async () => {
  const page = Buffer.from('<meta charset="iso-8859-1"><p>Café \x80', 'latin1')
  expect(await textOf(page, 'html')).toBe('Café €')
})
