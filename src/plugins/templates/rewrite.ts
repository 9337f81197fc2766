// Puts the call of a generated function in the place of a site.
import type { CallExpression, Node, TaggedTemplateExpression } from 'oxc-parser'
import { argumentList, type Editor } from '../source/editor.ts'
import { isDroppable } from './sites/effects.ts'
import type { Replacement } from './syntaxes/replacement.ts'

type SiteNode = CallExpression | TaggedTemplateExpression

export function replaceSite(editor: Editor, site: SiteNode, replacement: Replacement): void {
  const { script } = editor
  const { kept, leading = [], isTemplate } = replacement
  const annotation = isTemplate && isDroppable(site, script) ? '/* @__PURE__ */ ' : ''
  const callee = script.isTyped ? typedCallee(script.text, site, replacement) : replacement.callee
  const separator = leading.length > 0 && kept.length > 0 ? ', ' : ''
  const opening = `${annotation}${callee}(${leading.join(', ')}${separator}`
  editor.replace(site, [opening, ...argumentList(kept), ')'])
}

function calleeOf(site: SiteNode): Node {
  return site.type === 'CallExpression' ? site.callee : site.tag
}

/** Such as `<HTMLInputElement>`, or nothing. They are read from the text: the tree has no types. */
export function typeArgumentsOf(site: SiteNode, text: string): string {
  const next = site.type === 'CallExpression' ? site.arguments[0] : site.quasi
  const between = text.slice(calleeOf(site).end, next?.start ?? site.end)
  return /^[\s)]*(<.*>)[\s()]*$/s.exec(between)?.[1] ?? ''
}

/** Gives the callee the type of what it replaces, which also keeps that import in use. */
function typedCallee(text: string, site: SiteNode, { callee, type }: Replacement): string {
  const original = calleeOf(site)
  const name = text.slice(original.start, original.end)
  if (!/^[\w$.]+$/.test(name)) return callee
  const typeArguments = typeArgumentsOf(site, text)
  const query = `typeof ${name}${/[\r\n]/.test(typeArguments) ? '' : typeArguments}`
  return `(${callee} as unknown as ${type(query)})`
}
