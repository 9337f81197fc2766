import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { expect, onTestFinished, test } from 'vitest'
import { launchEngine } from '../../support/browser.js'
import { bundle } from '../../support/bundle.js'
import { serve } from '../../support/server.js'
import { temporaryProject } from '../../support/temporary.js'

const HOLES = ['title', 'first', 'second', 'only', 'isOff', 'props', 'text', 'last']

const MAIN = `import { html } from 'unplugin-prebake/dom'
const view = values => html\`
  <div title=\${values.title}>
    \${values.first}
    and \${values.second}
    <b>\${values.only}</b>
    <input ?disabled=\${values.isOff} ...\${values.props} .value=\${values.text}>
    \${values.last}
  </div>\`
globalThis.stackFor = hole => {
  try { view({ [hole]: { __v_isRef: true } }) } catch (error) { return error.stack }
}`

/** For each hole, the source from where the error of a bad value in it points, to the line's end. */
async function placesOfErrors(plugin) {
  const project = temporaryProject({
    'main.js': MAIN,
    'out/index.html': '<!doctype html><script src="main.js"></script>',
  })
  await bundle(project, 'main.js', { plugin, format: 'iife', sourcemap: true })
  const server = await serve(project.path('out'))
  onTestFinished(server.close)
  const browser = await launchEngine()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.goto(server.url)

  const map = new TraceMap(project.read('out/main.js.map'))
  const stacks = await page.evaluate(holes => holes.map(globalThis.stackFor), HOLES)
  return stacks.map(stack => {
    const { line, column } = [...stack.matchAll(/main\.js:(\d+):(\d+)/g)]
      .map(frame => originalPositionFor(map, { line: +frame[1], column: frame[2] - 1 }))
      .find(({ source }) => source === '../main.js')
    return MAIN.split('\n')[line - 1].slice(column)
  })
}

test('the stack of an error about a value points at its hole', async () => {
  const places = await placesOfErrors({})
  expect(places.map(place => /^\$\{values\.(\w+)/.exec(place)?.[1] ?? place)).toEqual(HOLES)
})

test('without the plugin, it points at the template', async () => {
  expect(await placesOfErrors(false)).toEqual(HOLES.map(() => expect.stringMatching(/^(html)?`$/)))
})
