import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { checkout, createProject } from '../../test/support/project.js'

/** Ordinary code of about 1 kB, so that a module costs the bundler what a small real one does. */
function plainBody(id) {
  return `
interface Item${id} { id: number; label: string; tags: string[]; price?: number }

const cache = new Map<number, Item${id}>()

function normalise(item: Item${id}): Item${id} {
  const tags = [...new Set(item.tags.map(tag => tag.trim().toLowerCase()))].sort()
  return { ...item, tags, label: item.label || 'item ${id}' }
}

function total(items: Item${id}[]): number {
  let sum = ${id}
  for (const { price = 0, tags } of items) sum += tags.includes('sale') ? price * 0.9 : price
  return Math.round(sum * 100) / 100
}

async function fetchItems(url: string): Promise<Item${id}[]> {
  const response = await fetch(\`\${url}/items/${id}\`)
  if (!response.ok) throw new Error(\`list ${id} answered \${response.status}\`)
  const items: Item${id}[] = (await response.json()).map(normalise)
  for (const item of items) cache.set(item.id, item)
  return items
}
`
}

/** What a module imports and returns, for each way of showing its items. */
const views = {
  plain: () => ({
    result: `Object.assign(document.createElement('section'), {
    textContent: \`\${items.length} items cost \${total(items)}\`,
  })`,
  }),
  both: id => ({
    imports: `${HTML}\n${GETTEXT}`,
    result: list(id, '${', 'html`', '`', messages(id)),
  }),
  html: id => ({ imports: HTML, result: list(id, '${', 'html`', '`', fixedTexts(id)) }),
  solid: id => ({ extension: 'tsx', result: list(id, '{', '(', ')', fixedTexts(id)) }),
  gettext: id => ({ imports: GETTEXT, result: `new Text(${messages(id).join(' + ')})` }),
  lingui: id => ({
    imports: "import { plural, t } from '@lingui/core/macro'",
    result: `new Text(t\`List number ${id}\` + plural(items.length, { one: '# thing in ${id}', other: '# things in ${id}' }))`,
  }),
}

const HTML = "import { html } from 'unplugin-prebake/dom'"
const GETTEXT = "import { $gettext, $ngettext } from 'unplugin-prebake/gettext'"

const fixedTexts = id => [`'List number ${id}'`, 'items.length']
const messages = id => [
  `$gettext('List number ${id}')`,
  `$ngettext('%{n} thing in ${id}', '%{n} things in ${id}', items.length, { n: items.length })`,
]

/** Two templates, as tagged templates or as JSX: these differ only in their brackets. */
function list(id, hole, open, close, [heading, count]) {
  return `${open}
    <section class="list-${id}" data-total=${hole}total(items)}>
      <h2>${hole}${heading}}</h2>
      <p>${hole}${count}}</p>
      <ul>${hole}items.map(item => ${open}<li title=${hole}item.id}>${hole}item.label}</li>${close})}</ul>
    </section>${close}`
}

/**
 * A TypeScript app of `size` modules, every tenth of which has the `view`. `plugins` is the part of
 * a Vite config that defines `plugins`, and `start` is more code for the entry.
 */
export function generateApp({ size = 1000, view = 'plain', plugins, start = '', files = {} }) {
  const ids = Array.from({ length: size }, (_, id) => id)
  const modules = ids.map(id => {
    const { imports = '', extension = 'ts', result } = views[id % 10 === 0 ? view : 'plain'](id)
    const code = `${imports}
${plainBody(id)}
export default async function view(url: string): Promise<Node> {
  const items = await fetchItems(url)
  return ${result}
}
`
    return [`src/part${Math.floor(id / 50)}/view${id}.${extension}`, code]
  })
  const imports = modules.map(([file], id) => `import view${id} from '.${file.slice(3)}'\n`)
  return createProject({
    ...Object.fromEntries(modules),
    ...files,
    'package.json': '{ "type": "module" }',
    'index.html': '<script type="module" src="/src/main.ts"></script>',
    'src/main.ts': `${imports.join('')}${start}
for (const view of [${ids.map(id => `view${id}`)}]) view('/api').then(node => document.body.append(node))`,
    'without.config.js': 'export default {}',
    'with.config.js': `${plugins ?? 'const plugins = []'}\nexport default { plugins }`,
  })
}

/** The `plugins` for `generateApp`, with these options for ours. */
export function prebakeWith(options = {}) {
  return `import prebake from 'unplugin-prebake/vite'
const plugins = [prebake(${JSON.stringify(options)})]`
}

/** Runs a script in the app's folder, in a new process. */
export function runIn(app, script, ...args) {
  execFileSync(process.execPath, [script, ...args], { cwd: app.root, stdio: 'pipe' })
}

export function viteBuild(app, config, vite = 'vite') {
  runIn(app, path.join(checkout, 'node_modules', vite, 'bin/vite.js'), 'build', '-c', config)
}
