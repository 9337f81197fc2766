import { bundle } from './bundle.js'
import { createProject } from './project.js'
import { serve } from './server.js'

export const TRUSTED_TYPES = "require-trusted-types-for 'script'"

/**
 * Bundles `files`, whose main.js is the entry, and opens the result in `browser`. The entry's
 * exports are the page's `app`, and `parses` counts the runs of the page's HTML parser.
 */
export async function openApp(browser, files, { policy, packages, ...settings } = {}) {
  const project = createProject(
    {
      ...files,
      'out/index.html': '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">',
    },
    { packages },
  )
  let server
  try {
    const built = await bundle(project, 'main.js', {
      format: 'iife',
      globalName: 'app',
      ...settings,
    })
    const headers = policy ? { 'content-security-policy': policy } : {}
    server = await serve(project.path('out'), { headers })
    const page = await browser.newPage()
    const logged = []
    page.on('console', message => logged.push(message.text()))
    await page.goto(server.url)
    await page.evaluate(countParses)
    await page.evaluate(`(() => { ${built.code}; globalThis.app = app })()`)
    return { ...built, page, logged }
  } finally {
    await server?.close()
    project.remove()
  }
}

function countParses() {
  const { set, ...descriptor } = Object.getOwnPropertyDescriptor(Element.prototype, 'innerHTML')
  globalThis.parses = 0
  Object.defineProperty(Element.prototype, 'innerHTML', {
    ...descriptor,
    set(markup) {
      globalThis.parses++
      set.call(this, markup)
    },
  })
}

/**
 * An app whose `run(name)` evaluates one of `expressions` (name → source), after `prelude`. It gives
 * a node as its markup, and an error as its name and message.
 */
export function expressionsApp(prelude, expressions) {
  const entries = Object.entries(expressions).map(
    ([name, code]) => `${JSON.stringify(name)}: async () => (${code})`,
  )
  return `${prelude}
const expressions = {\n${entries.join(',\n')}\n}
export async function run(name) {
  try {
    const result = await expressions[name]()
    if (!(result instanceof Node)) return result
    const holder = document.createElement('template').content.ownerDocument.createElement('div')
    holder.append(result)
    return holder.innerHTML
  } catch (error) {
    return error.name + ': ' + error.message
  }
}`
}

/** Runs in the page: all that tells one tree from another, the state of its controls included. */
export function describeTree(node) {
  if (node.nodeType !== 1 && node.nodeType !== 11) return [node.nodeName, node.nodeValue]
  const isTemplate = node instanceof HTMLTemplateElement
  const children = Array.from((isTemplate ? node.content : node).childNodes, describeTree)
  if (node.nodeType === 11) return children
  const attributes = Array.from(node.attributes, ({ namespaceURI, name, value }) =>
    [namespaceURI, name, value].join('|'),
  )
  const hasState = /^(INPUT|TEXTAREA|SELECT|OPTION|VIDEO)$/.test(node.nodeName)
  const { value, checked, indeterminate, selected, muted } = node
  // Where every option is disabled, WebKit's parser selects one, though the standard says not to.
  const isMoot =
    navigator.vendor.startsWith('Apple') &&
    node.closest('select')?.querySelector('option:enabled, option[selected]') === null
  const state = hasState && !isMoot ? [value, checked, indeterminate, selected, muted] : []
  // Generated listeners note on their element what they hear.
  for (const type of ['pick', 'my-Event', 'my-event']) node.dispatchEvent(new Event(type))
  const own = Object.entries(node).filter(([key]) => !/^(collect|\d+)$/.test(key))
  const isInPage = node.ownerDocument === document
  return [
    node.namespaceURI,
    node.prefix,
    node.localName,
    attributes,
    state,
    own,
    isInPage,
    children,
  ]
}
