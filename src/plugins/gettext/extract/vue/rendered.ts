// Works out the text and the innerHTML that static content of a template has in a browser.
import { lazy } from '../../../source/lazy.ts'
import {
  COMMENT,
  DIRECTIVE,
  ELEMENT,
  INTERPOLATION,
  NATIVE_TAG,
  TEXT,
  type ElementNode,
  type TemplateNode,
} from '../../../source/vue.ts'

const entities = lazy<typeof import('entities/decode')>('entities/decode')

/** Thrown for a part of a message that is known only at run time. Its message names the part. */
export class NotConstant extends Error {}

/** vue-gettext reads only the first child, so its text ends at a comment too. */
export function firstText(children: TemplateNode[]): string {
  const [first, second] = children.filter(child => !isBlank(child) && child.type !== COMMENT)
  if (!first) return ''
  if (first.type === ELEMENT) {
    throw new NotConstant('an element at its start, which vue-gettext cannot read')
  }
  if (second?.type === INTERPOLATION) throw new NotConstant('an interpolation')
  return textOf(first, true)
}

export function innerHtml(nodes: TemplateNode[], isVue2: boolean): string {
  const allChildren = nodes.filter(({ type }) => type !== COMMENT)
  // Vue 2 drops a blank text at either end, and counts a no-break space as blank.
  const start = isVue2 ? allChildren.findIndex(child => !isBlank(child)) : 0
  const end = isVue2 ? allChildren.findLastIndex(child => !isBlank(child)) + 1 : undefined
  return allChildren
    .slice(start, end)
    .map((node, index, children) => {
      if (node.type !== ELEMENT) return escapeHtml(textOf(node, isVue2), /[&<>\u00a0]/g)
      // Vue 3 drops white space with a line break between two elements. Vue 2 keeps a space.
      const previous = children[index - 1]
      const followsGap = previous && previous.loc.end.offset < node.loc.start.offset
      return (isVue2 && followsGap ? ' ' : '') + outerHtml(node, isVue2)
    })
    .join('')
}

export function isBlank(node: TemplateNode): boolean {
  return node.type === TEXT && node.loc.source.trim() === ''
}

function textOf(node: TemplateNode, isVue2: boolean): string {
  if (node.type !== TEXT) throw new NotConstant('an interpolation')
  if (!isVue2) return node.content
  if (isBlank(node)) return ' '
  // Vue 2 keeps white space as it is written. vue-gettext takes two or more such characters for
  // one space, but a lone line break or tab must be in the msgid.
  return entities()
    .decodeHTML(node.loc.source)
    .replace(/[ \t\r\n]{2,}/g, ' ')
}

const VOID_TAG = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/

function outerHtml(element: ElementNode, isVue2: boolean): string {
  const { tag, tagType, children } = element
  if (tagType !== NATIVE_TAG) throw new NotConstant(`a <${tag}>, which is not plain HTML`)
  const startTag = `<${tag}${attributesHtml(element, isVue2)}>`
  return VOID_TAG.test(tag) ? startTag : `${startTag}${innerHtml(children, isVue2)}</${tag}>`
}

function attributesHtml({ props, ns }: ElementNode, isVue2: boolean): string {
  const attributes = props.flatMap(attribute => {
    if (attribute.type === DIRECTIVE) {
      if (attribute.name === 'on') return []
      throw new NotConstant(`the directive ${attribute.rawName}`)
    }
    if (attribute.name === 'key' || attribute.name === 'ref') return []
    // Only the attributes of SVG and MathML, which have namespaces, keep their letter case.
    const name = ns ? attribute.name : attribute.name.toLowerCase()
    const value = attribute.value?.content ?? ''
    return { name, value: name === 'style' ? formatStyle(value) : value }
  })
  // Vue 2 sets the class and then the style after all other attributes.
  const rank = (name: string): number => (isVue2 ? ['class', 'style'].indexOf(name) : 0)
  return attributes
    .sort((first, second) => rank(first.name) - rank(second.name))
    .map(({ name, value }) => ` ${name}="${escapeHtml(value, /[&"<>\u00a0]/g)}"`)
    .join('')
}

/** A browser writes every declaration as `name: value;`. */
function formatStyle(style: string): string {
  const declarations = style.split(';').filter(declaration => declaration.trim() !== '')
  return declarations.map(each => `${each.trim().replace(/\s*:\s*/, ': ')};`).join(' ')
}

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '"': '&quot;',
  '<': '&lt;',
  '>': '&gt;',
  '\u00a0': '&nbsp;',
}

function escapeHtml(text: string, special: RegExp): string {
  return text.replace(special, character => ENTITIES[character])
}
