// A component that is written in a script has its template as a string: `{ template: '<p>…</p>' }`.
import type { Node } from 'oxc-parser'
import { blank } from '../../../source/blocks.ts'
import { constantText, keyName, lastName, unwrap } from '../../../source/expressions.ts'
import type { Keywords } from '../keywords.ts'
import { alignMentions, relocated, tolerated, unreadSite, type Site } from '../site.ts'

/** Stands for a part of a template string that is known only at run time. It is a valid name. */
const UNKNOWN_PART = '_\u01c2_'

/** Searches the string that `node` gives to something named `template`, if it does. */
export function searchTemplateString(
  node: Node,
  script: string,
  keywords: Keywords,
  searchTemplate: (template: string) => Site[],
): Site[] {
  const value = templateValueOf(node)
  if (!value) return []
  let written = script.slice(value.start, value.end)
  const template = textWithUnknownParts(value, ({ start, end }) => {
    // The script's own search finds the calls in such a part, so they must not be aligned here.
    const [from, to] = [start - value.start, end - value.start]
    written = written.slice(0, from) + blank(written.slice(from, to)) + written.slice(to)
  })
  const align = alignMentions(template, written, keywords)
  // Angular and others have a `template` too, in syntaxes of their own.
  const sites = relocated(
    offset => value.start + align(offset),
    () => tolerated(() => searchTemplate(template)),
  )
  return sites.map(site =>
    JSON.stringify(site.messages ?? []).includes(UNKNOWN_PART)
      ? unreadSite(site.offset, 'a part of this message is put into the template at run time')
      : site,
  )
}

function templateValueOf(node: Node): Node | null | undefined {
  switch (node.type) {
    case 'Property':
    case 'PropertyDefinition':
      return keyName(node) === 'template' ? node.value : undefined
    case 'VariableDeclarator':
      return lastName(node.id) === 'template' ? node.init : undefined
    case 'AssignmentExpression':
      return lastName(node.left) === 'template' ? node.right : undefined
    default:
      return undefined
  }
}

function textWithUnknownParts(expression: Node, onUnknown: (part: Node) => void): string {
  return constantText(expression, function follow(part): Node {
    const node = unwrap(part)
    if (node.type === 'TaggedTemplateExpression') {
      onUnknown(node.tag)
      return node.quasi
    }
    const isSum = node.type === 'BinaryExpression' && node.operator === '+'
    if (isSum || node.type === 'TemplateLiteral' || constantText(node) !== undefined) return node
    onUnknown(node)
    return { type: 'Literal', value: UNKNOWN_PART } as Node
  })!
}
