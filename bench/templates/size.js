// The minified and gzipped size of the smallest apps.
import { gzipSync } from 'node:zlib'
import { bundle } from '../../test/support/bundle.js'
import { createProject } from '../../test/support/project.js'
import { printTable, verdict } from '../support/report.js'

const link = '`<a href="${location.href}">${document.title}</a>`'
const html = `import { html } from 'unplugin-prebake/dom'\ndocument.body.append(html${link})`

const using = markup =>
  `import { html } from 'unplugin-prebake/dom'\nglobalThis.make = v => html\`${markup}\``

const APPS = [
  { app: 'html, with a text and a URL hole', main: html, atMost: 1500 },
  { app: 'the same, uncompiled', main: html, plugin: false },
  { app: 'the same, with facon', main: `import f from 'facon'\ndocument.body.append(f${link})` },
  {
    app: 'the same, as a .saxt file',
    main: "import link from './link.saxt'\ndocument.body.append(link(document))",
  },
  {
    app: 'the same, with factory',
    main: "import { factory } from 'unplugin-prebake/dom'\ndocument.body.append(factory.a({ href: location.href }, [], document.title))",
  },
  {
    app: 'html, with a class and a text hole',
    main: using('<p class=${v}>${v}</p>'),
    atMost: 1500,
  },
  {
    app: 'html, with a class, a listener and a property',
    main: using('<p class=${v} @click=${v} .title=${v}>${v}</p>'),
  },
  { app: 'html, with a spread', main: using('<p ...${v}>${v}</p>') },
]

export async function benchmarkSize() {
  const project = createProject({ 'link.saxt': '<a href={URL} textContent={title} />' })
  const rows = []
  try {
    for (const { app, main, plugin, atMost } of APPS) {
      project.write('main.js', main)
      const { code } = await bundle(project, 'main.js', { plugin, minify: true })
      const bytes = gzipSync(code, { level: 9 }).length
      rows.push({ app, bytes: String(bytes), target: atMost && verdict(bytes, { atMost }) })
    }
  } finally {
    project.remove()
  }
  printTable('Templates: the smallest apps, minified and gzipped', rows)
}
