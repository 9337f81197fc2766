// Runs the browser's parser on a template, with a marker in each hole.
import { attributeKind } from '../attribute-kind.ts'
import { isHole, joinMarked, markerInComment, splitMarked, type Part } from '../markers.ts'
import { opensEndTag, refuse } from '../misplaced.ts'
import { parse, trust } from '../parse.ts'
import { affectsOthers } from '../plan-attributes.ts'
import { COMMENT, descendants, TEXT } from '../tree.ts'

/** The first parse shows which holes lie between tags. The second keeps those in place. */
export function parseWithHoles(strings: readonly string[]): DocumentFragment {
  const draft = parseMarked(strings, new Set())
  const nodes = descendants(draft)
  const kept = holesIn(
    nodes.flatMap(
      node =>
        node.nodeValue ?? attributesOf(node as Element).flatMap(({ name, value }) => [name, value]),
    ),
  )
  if (strings.slice(0, -1).some((text, hole) => !kept.has(hole) && opensEndTag(text))) {
    refuse('tagName')
  }
  const nodeHoles = holesIn(
    nodes.filter(node => node.nodeType === TEXT).map(node => node.nodeValue!),
  )
  if (nodeHoles.size === 0) return draft

  const content = parseMarked(strings, nodeHoles)
  const parents = new Set<ParentNode>()
  for (const node of descendants(content)) {
    const marker = node.nodeType === COMMENT && markerInComment(node.nodeValue!)
    if (!marker) continue
    parents.add(node.parentNode!)
    node.replaceWith(marker)
  }
  for (const parent of parents) parent.normalize()
  return content
}

/** Not by `element.attributes`, which a form's `<input name="attributes">` would hide. */
export function attributesOf(element: Element): Attr[] {
  return element.getAttributeNames().map(name => element.getAttributeNode(name)!)
}

function holesIn(texts: string[]): Set<Part> {
  return new Set(texts.flatMap(splitMarked).filter(isHole))
}

function parseMarked(strings: readonly string[], nodeHoles: Set<Part>): DocumentFragment {
  return parse(trust(disguise(joinMarked(strings, nodeHoles))))
}

/** Ends the name of an attribute that the parser must not act on. */
const DISGUISE = '$disguised'

/**
 * Renames the attributes with a hole that the parser would act on: those that affect other
 * elements, and listeners and styles, which a Content Security Policy would report as inline code.
 */
function disguise(markup: string): string {
  return markup.replace(/<([\w-]+)\s[^<>]*/g, (tag, element: string) =>
    tag.replace(/\s(\w+)(?=\s*=\s*["']?z\$prebake)/g, (written, name: string, at: number) => {
      // Of two attributes with one name the parser keeps the first, so it has to see them as such.
      const isRepeated = new RegExp(`\\s${name}[\\s=/]`, 'i').test(
        `${tag.slice(0, at)}${tag.slice(at + written.length)} `.replace(/"[^"]*"|'[^']*'/g, ''),
      )
      const hides = !isRepeated && isActedOn(element.toLowerCase(), name.toLowerCase())
      return hides ? written + DISGUISE : written
    }),
  )
}

function isActedOn(element: string, name: string): boolean {
  const isInlineCode = name === 'style' || attributeKind(element, name) === 'listener'
  return isInlineCode || affectsOthers(element, name)
}

export function undisguise(text: string): string {
  return text.replaceAll(DISGUISE, '')
}
