// CPU time in Node to render a page: precompiled, and by reading the template on each call.
import assert from 'node:assert/strict'
import { pathToFileURL } from 'node:url'
import saxt from '../../dist/saxt.mjs'
import { bundle } from '../../test/support/bundle.js'
import { createProject } from '../../test/support/project.js'
import { interleave } from '../support/measure.js'
import { printTable, verdict } from '../support/report.js'
import { TEMPLATES } from './templates.js'

const view = {
  id: '7',
  kind: 'odd',
  title: 'Trail tent "7"',
  author: 'Black & White',
  summary: 'A tent for 7 nights in any weather, which packs small.',
  price: '7.50',
  stock: 21,
  link: '/people/7',
}

export async function benchmarkSaxt() {
  const rows = []
  for (const name of ['row', 'card']) {
    const template = TEMPLATES[name]
      .replace('/people/{id}', '{link}')
      .replaceAll(/>(\{\w+\})/g, ' textContent=$1>')
    const { renderToString, renderToStream } = await precompile(template)
    const renderers = {
      read: [() => drain(saxt(template, view)), 1000],
      stream: [() => drain(renderToStream(view)), 1000],
      // Measuring the bytes makes the engine join the string's pieces, as a write would.
      string: [() => Buffer.byteLength(renderToString(view)), 50_000],
    }
    assert.equal(await drain(saxt(template, view)), renderToString(view))
    assert.equal(await drain(renderToStream(view)), renderToString(view))
    const { read, stream, string } = await interleave(
      Object.fromEntries(
        Object.entries(renderers).map(([key, job]) => [key, () => cpuTime(...job)]),
      ),
    )
    rows.push({
      template: name,
      'saxt(), µs': read,
      'renderToStream, speed-up': read / stream,
      'renderToString, speed-up': read / string,
      // What is left of the first when the cost of a stream, any stream, is taken off.
      'over the reading alone': (read - stream + string) / string,
      target: verdict(read / string, { atLeast: 20 }),
    })
  }
  printTable('saxt: precompiled, against reading the template on each call', rows)
}

async function precompile(template) {
  const project = createProject({ 'page.saxt': template, 'package.json': '{ "type": "module" }' })
  try {
    await bundle(project, 'page.saxt', { platform: 'node' })
    return await import(pathToFileURL(project.path('out/main.js')))
  } finally {
    project.remove()
  }
}

async function drain(stream) {
  let text = ''
  for await (const chunk of stream) text += chunk
  return text
}

/** Microseconds a call. */
async function cpuTime(render, calls) {
  const start = process.cpuUsage()
  for (let call = 0; call < calls; call++) {
    const result = render()
    if (result instanceof Promise) await result
  }
  const { user, system } = process.cpuUsage(start)
  return (user + system) / calls
}
