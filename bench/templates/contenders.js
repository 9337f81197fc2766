// Each contender's source for a template: a module whose default export turns a record into a node,
// and leaves the card's four references in `globalThis.references`.
import { transformSync } from '@babel/core'
import solid from 'babel-preset-solid'
import { HAND_WRITTEN, REFERENCES, TEMPLATES } from './templates.js'

const CLASSES = '{ item: true, done: record.isOdd }'
const literal = (markup, classes = CLASSES) =>
  `\`${markup.replaceAll(/\{(\w+)\}/g, '${record.$1}').replace('record.classes', classes)}\``
const names = REFERENCES.join(', ')

function tagged(imports, name) {
  return `${imports}
  export default record => {
    const node = tag${literal(TEMPLATES[name])}
    ${name === 'card' ? 'globalThis.references = node.collect()' : ''}
    return node
  }`
}

function handWritten(name) {
  const markup = TEMPLATES[name].replaceAll(/ (ref="\w+"|[.?@]?\w+="[^"]*\{\w+\}")|\{\w+\}/g, '')
  return `let prototype
  export default record => {
    if (!prototype) {
      const template = document.createElement('template')
      template.innerHTML = ${JSON.stringify(markup)}
      prototype = template.content.firstChild
    }
    ${HAND_WRITTEN[name]}
    return node
  }`
}

function litHtml(name) {
  const markup = literal(TEMPLATES[name], `classMap(${CLASSES})`).replaceAll(
    /ref="(\w+)"/g,
    '${ref($1)}',
  )
  const references = name === 'card' ? REFERENCES : []
  return `import { html, render } from 'lit-html'
  import { classMap } from 'lit-html/directives/class-map.js'
  import { createRef, ref } from 'lit-html/directives/ref.js'
  export default record => {
    ${references.map(reference => `const ${reference} = createRef()`).join('\n')}
    const node = document.createDocumentFragment()
    render(html${markup}, node)
    ${name === 'card' ? `globalThis.references = { ${references.map(key => `${key}: ${key}.value`)} }` : ''}
    return node
  }`
}

/** Plain variables, not properties, so that Solid's compiler sets up no reactive effect. */
function solidJs(name) {
  const jsx = TEMPLATES[name]
    .replace('"/people/{id}"', '{link}')
    .replaceAll(/"(\{\w+\})"/g, '$1')
    .replaceAll(/ref="(\w+)"/g, 'ref={$1}')
    .replace(/(<(?:img|input)[^>]*)>/, '$1 />')
    .replace('class={classes}', 'classList={{ item: true, done: isOdd }}')
    .replaceAll(/ [.?](\w+)=/g, ' $1=')
    // `on:` adds a listener to the element, as the others do. `onClick` would delegate to the document.
    .replaceAll(' @', ' on:')
  const source = `export default ({ kind, id, title, author, summary: text, price, stock, isOdd, select, toggle, remove }) => {
    ${name === 'card' ? `let ${names}; const link = '/people/' + id` : ''}
    const node = ${jsx.replace('>{summary}', '>{text}')}
    ${name === 'card' ? `globalThis.references = { ${names} }` : ''}
    return node
  }`
  return transformSync(source, { presets: [solid], configFile: false }).code
}

const importHtml = "import { html as tag } from 'unplugin-prebake/dom'"

/** Name → how to write a template, whether the plugin takes part, and whether it lacks bindings. */
export const CONTENDERS = {
  facon: {
    write: name => tagged("import tag from './node_modules/facon/dist/facon.mjs'", name),
    isPlain: true,
  },
  'lit-html': { write: litHtml },
  Solid: { write: solidJs },
  'hand-written': { write: handWritten },
  'facon, compiled': {
    write: name => tagged("import tag from 'facon'", name),
    isCompiled: true,
    isPlain: true,
  },
  'html, compiled': { write: name => tagged(importHtml, name), isCompiled: true },
  'html, uncompiled': { write: name => tagged(importHtml, name) },
}
