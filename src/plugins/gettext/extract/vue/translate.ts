// The <translate> component and the v-translate directive of vue-gettext (Vue 2) and vue3-gettext.
// Neither sees the template. Each looks up, as the msgid, what Vue has rendered:
//
//                  <translate>                    v-translate
//   vue-gettext    the text of its first child    innerHTML
//   vue3-gettext   innerHTML                      innerHTML
import { constantText } from '../../../source/expressions.ts'
import { findDependency } from '../../../source/installed.ts'
import { tryParseScript } from '../../../source/script.ts'
import {
  ATTRIBUTE,
  COMMENT,
  COMPONENT_TAG,
  DIRECTIVE,
  ELEMENT,
  EXPRESSION,
  type ElementNode,
  type TemplateNode,
} from '../../../source/vue.ts'
import { UNSTORABLE } from '../call.ts'
import type { Site, Warning } from '../site.ts'
import { firstText, innerHtml, isBlank, NotConstant } from './rendered.ts'

/** The message of an element, if it is a `<translate>` or has `v-translate`. */
export function readTranslateElement(
  element: ElementNode,
  usesVue2: () => boolean,
  hasScopedStyle?: boolean,
): Site[] {
  const directive = element.props.find(
    ({ type, name }) => type === DIRECTIVE && name === 'translate',
  )
  const isComponent = element.tagType === COMPONENT_TAG && /^[tT]ranslate$/.test(element.tag)
  if (!directive && !isComponent) return []
  const offset = directive?.loc.start.offset ?? element.loc.start.offset + '<'.length
  const isVue2 = usesVue2()
  const isTextOnly = isVue2 && !directive
  try {
    const id = (
      isTextOnly ? firstText(element.children) : innerHtml(element.children, isVue2)
    ).trim()
    if (id === '') return []
    const context = attributeText(element, 'context') || undefined
    const plural = attributeText(element, 'plural') || undefined
    if (UNSTORABLE.test([id, context, plural].join())) {
      throw new NotConstant('a character that no catalog can hold')
    }
    const warning = checkContent(element, isTextOnly, hasScopedStyle)
    const messages = [{ context, id, plural, isMarkup: true }]
    return [{ offset, notes: notesOf(element), messages, warning }]
  } catch (error) {
    if (!(error instanceof NotConstant)) throw error
    const name = directive ? 'v-translate element' : '<translate>'
    const message = `the message of this ${name} has ${error.message}, so it is not extracted`
    const hint =
      'Write it out, with %{name} for what varies, or put a prebake-ignore comment above.'
    return [{ offset, notes: [], warning: { message, hint }, gap: 'variable' }]
  }
}

/** Makes the test of whether a file is for Vue 2. It reads the manifests once, when first asked. */
export function vue2Test(path: string): () => boolean {
  let found: ReturnType<typeof findDependency>
  return () => {
    found ??= findDependency(path, ['vue3-gettext', 'vue-gettext', 'vue']) ?? {
      name: '',
      range: '',
    }
    return found.name === 'vue-gettext' || (found.name === 'vue' && /^\D*2\b/.test(found.range))
  }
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

/** A warning where the markup in a message keeps its translation from being shown. */
function checkContent(
  { children }: ElementNode,
  isTextOnly: boolean,
  hasScopedStyle = false,
): Warning | undefined {
  if (
    isTextOnly &&
    children.filter(child => !isBlank(child) && child.type !== COMMENT).length > 1
  ) {
    const message =
      'vue-gettext shows only the text before an element or a comment in a <translate>'
    return { message, hint: 'Use v-translate for a message with HTML in it.' }
  }
  if (!isTextOnly && children.some(child => someNode(child, ({ type }) => type === COMMENT))) {
    const message =
      'Vue may render the comment in this message, and then its translation will not be found'
    return { message, hint: 'Put the comment before the element, or use translate-comment.' }
  }
  const elements = children.filter(child => child.type === ELEMENT)
  if (elements.length === 0) return undefined
  if (hasScopedStyle) {
    return {
      message:
        'a scoped style adds an attribute to the elements in this message, so its translation will not be found',
      hint: 'Move the message to a component with no scoped style, or use $gettext.',
    }
  }
  if (!elements.some(element => someNode(element, hasStyle))) return undefined
  return {
    message:
      'a browser may rewrite the style in this message, and then its translation will not be found',
    hint: 'Use a class in place of the style attribute.',
  }
}

function hasStyle(node: TemplateNode): boolean {
  return node.type === ELEMENT && node.props.some(({ name }) => name === 'style')
}

function someNode(node: TemplateNode, test: (node: TemplateNode) => boolean): boolean {
  return test(node) || (node.type === ELEMENT && node.children.some(child => someNode(child, test)))
}
