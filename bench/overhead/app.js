import { createProject } from '../../test/support/project.js'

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

function plainModule(id) {
  return `${plainBody(id)}
export default async function view(url: string): Promise<Node> {
  const items = await fetchItems(url)
  const section = document.createElement('section')
  section.textContent = \`\${items.length} items cost \${total(items)}\`
  return section
}
`
}

function featureModule(id) {
  return `import { html } from 'unplugin-prebake/dom'
import { $gettext, $ngettext } from 'unplugin-prebake/gettext'
${plainBody(id)}
export default async function view(url: string): Promise<Node> {
  const items = await fetchItems(url)
  return html\`
    <section class="list-${id}" data-total=\${total(items)}>
      <h2>\${$gettext('List number ${id}')}</h2>
      <p>\${$ngettext('%{n} thing in ${id}', '%{n} things in ${id}', items.length, { n: items.length })}</p>
      <ul>\${items.map(item => html\`<li title=\${item.id}>\${item.label}</li>\`)}</ul>
    </section>\`
}
`
}

/** A TypeScript app of `size` modules. With `usesFeatures`, every tenth has templates and messages. */
export function generateApp(size, usesFeatures) {
  const ids = Array.from({ length: size }, (_, id) => id)
  const modules = ids.map(id => [
    `src/part${Math.floor(id / 50)}/view${id}.ts`,
    usesFeatures && id % 10 === 0 ? featureModule(id) : plainModule(id),
  ])
  const imports = modules.map(([file], id) => `import view${id} from '.${file.slice(3)}'\n`)
  return createProject({
    ...Object.fromEntries(modules),
    'package.json': '{ "type": "module" }',
    'index.html': '<script type="module" src="/src/main.ts"></script>',
    'src/main.ts': `${imports.join('')}
for (const view of [${ids.map(id => `view${id}`)}]) view('/api').then(node => document.body.append(node))`,
    'without.config.js': 'export default {}',
    'with.config.js': `import prebake from 'unplugin-prebake/vite'
export default { plugins: [prebake(${usesFeatures ? "{ gettext: { locales: ['de', 'pl'] } }" : ''})] }`,
  })
}
