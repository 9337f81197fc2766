// The <translate> component and the v-translate directive of vue-gettext (Vue 2) and vue3-gettext.
// Neither sees the template. Each looks up what Vue has rendered, so this file works that out:
//
//                  <translate>                    v-translate
//   vue-gettext    the text of its first child    innerHTML
//   vue3-gettext   innerHTML                      innerHTML
import { findDependency } from '../../../source/installed.ts'
import { lazy } from '../../../source/lazy.ts'
import { tryParseScript } from '../../../source/script.ts'
import {
  ATTRIBUTE,
  COMMENT,
  DIRECTIVE,
  ELEMENT,
  EXPRESSION,
  TEXT,
  type ElementNode,
  type TemplateNode,
} from '../../../source/vue.ts'
import { UNSTORABLE } from '../call.ts'
import { constantText } from '../expressions.ts'
import type { Site, Warning } from '../site.ts'

const entities = lazy<typeof import('entities/decode')>('entities/decode')

/** Two of Vue's `ElementTypes`. */
const PLAIN_ELEMENT = 0
const COMPONENT = 1

/** Thrown for a part of a message that is known only at run time. Its message names the part. */
class NotConstant extends Error {}

/** The message of an element, if it is a `<translate>` or has `v-translate`. */
export function readTranslateElement(
  element: ElementNode,
  { path, hasScopedStyle }: { path: string; hasScopedStyle?: boolean },
): Site[] {
  const directive = element.props.find(
    ({ type, name }) => type === DIRECTIVE && name === 'translate',
  )
  const isComponent = element.tagType === COMPONENT && /^[tT]ranslate$/.test(element.tag)
  if (!directive && !isComponent) return []
  const offset = directive?.loc.start.offset ?? element.loc.start.offset + '<'.length
  const isVue2 = usesVue2(path)
  const isTextOnly = isVue2 && !directive
  try {
    const { children } = element
    const id = (isTextOnly ? firstText(children) : innerHtml(children, isVue2)).trim()
    if (id === '') return []
    const context = attributeText(element, 'context') || undefined
    const plural = attributeText(element, 'plural') || undefined
    if (UNSTORABLE.test([id, context, plural].join())) {
      throw new NotConstant('a character that no catalog can hold')
    }
    const warning = checkInnerElements(element, isTextOnly, hasScopedStyle)
    return [
      {
        offset,
        notes: notesOf(element),
        message: { context, id, plural, isMarkup: true },
        warning,
      },
    ]
  } catch (error) {
    if (!(error instanceof NotConstant)) throw error
    const name = directive ? 'v-translate element' : '<translate>'
    const message = `the message of this ${name} has ${error.message}, so it is not extracted`
    const hint =
      'Write it out, with %{name} for what varies, or put a prebake-ignore comment above.'
    return [{ offset, notes: [], warning: { message, hint } }]
  }
}

/** The file that was last asked about. A component may have hundreds of `<translate>` elements. */
let lastAnswer: { path: string; isVue2: boolean } | undefined

function usesVue2(path: string): boolean {
  if (lastAnswer?.path !== path) {
    const { name, range = '' } = findDependency(path, ['vue3-gettext', 'vue-gettext', 'vue']) ?? {}
    lastAnswer = {
      path,
      isVue2: name === 'vue-gettext' || (name === 'vue' && /^\D*2\b/.test(range)),
    }
  }
  return lastAnswer.isVue2
}

/** The value of `translate-context` or the like, which may also be bound to a constant. */
function attributeText({ props }: ElementNode, suffix: string): string | undefined {
  const isWanted = (name: string): boolean =>
    name.replace('-', '').toLowerCase() === `translate${suffix}`
  for (const attribute of props) {
    if (attribute.type === ATTRIBUTE) {
      if (isWanted(attribute.name)) return attribute.value?.content
      continue
    }
    const { name, arg, exp } = attribute
    if (name !== 'bind' || arg?.type !== EXPRESSION || !isWanted(arg.content)) continue
    const text = exp?.type === EXPRESSION ? evaluate(exp.content) : undefined
    if (text === undefined && suffix !== 'comment') {
      throw new NotConstant(`a translate-${suffix} that is not a constant string`)
    }
    return text
  }
  return undefined
}

function evaluate(expression: string): string | undefined {
  const script = tryParseScript(`(${expression}\n)`, 'ts')
  const statement = 'program' in script ? script.program.body[0] : undefined
  return statement?.type === 'ExpressionStatement' ? constantText(statement.expression) : undefined
}

function notesOf(element: ElementNode): string[] {
  const lines = attributeText(element, 'comment')?.split(/\r\n?|\n/) ?? []
  return lines.map(line => line.trim()).filter(Boolean)
}

function firstText(children: TemplateNode[]): string {
  const end = children.findIndex(({ type }) => type === ELEMENT)
  if (end === 0) throw new NotConstant('an element at its start, which vue-gettext cannot read')
  return joinParts(children.slice(0, end < 0 ? undefined : end), node => textOf(node, true))
}

function innerHtml(children: TemplateNode[], isVue2: boolean): string {
  return joinParts(children, (node, previous) => {
    if (node.type !== ELEMENT) return escapeHtml(textOf(node, isVue2), /[&<>\u00a0]/g)
    // Vue 3 drops white space with a line break between two elements. Vue 2 keeps a space.
    const followsGap = previous?.type === ELEMENT && previous.loc.end.offset < node.loc.start.offset
    return (isVue2 && followsGap ? ' ' : '') + outerHtml(node, isVue2)
  })
}

/** A production build has no comments, and makes one space of those on the two sides of one. */
function joinParts(
  nodes: TemplateNode[],
  render: (node: TemplateNode, previous?: TemplateNode) => string,
): string {
  let joined = ''
  let previous: TemplateNode | undefined
  for (const node of nodes) {
    if (node.type === COMMENT) continue
    const part = render(node, previous)
    joined += joined.endsWith(' ') ? part.replace(/^ /, '') : part
    previous = node
  }
  return joined
}

function textOf(node: TemplateNode, isVue2: boolean): string {
  if (node.type !== TEXT) throw new NotConstant('an interpolation')
  if (!isVue2 || node.content === ' ') return node.content
  // Vue 2 keeps white space as it is written. vue-gettext takes two or more such characters for
  // one space, but a lone line break or tab must be in the msgid.
  return entities()
    .decodeHTML(node.loc.source)
    .replace(/[ \t\r\n]{2,}/g, ' ')
}

const VOID_TAG = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/

function outerHtml(element: ElementNode, isVue2: boolean): string {
  const { tag, tagType, children } = element
  if (tagType !== PLAIN_ELEMENT) throw new NotConstant(`a <${tag}>, which is not plain HTML`)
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

/** A warning where the elements in a message keep its translation from being shown. */
function checkInnerElements(
  { children }: ElementNode,
  isTextOnly: boolean,
  hasScopedStyle = false,
): Warning | undefined {
  const elements = children.filter(child => child.type === ELEMENT)
  if (elements.length === 0) return undefined
  if (isTextOnly) {
    const message = 'vue-gettext shows only the text before the first element in a <translate>'
    return { message, hint: 'Use v-translate for a message with HTML in it.' }
  }
  if (hasScopedStyle) {
    return {
      message:
        'a scoped style adds an attribute to the elements in this message, so its translation will not be found',
      hint: 'Move the message to a component with no scoped style, or use $gettext.',
    }
  }
  if (!elements.some(hasStyle)) return undefined
  return {
    message:
      'a browser may rewrite the style in this message, and then its translation will not be found',
    hint: 'Use a class in place of the style attribute.',
  }
}

function hasStyle(node: TemplateNode): boolean {
  if (node.type !== ELEMENT) return false
  return node.props.some(({ name }) => name === 'style') || node.children.some(hasStyle)
}
