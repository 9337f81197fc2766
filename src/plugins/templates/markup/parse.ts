import { defaultTreeAdapter, Parser } from 'parse5'
import type { DefaultTreeAdapterMap, DefaultTreeAdapterTypes, ParserError, Token } from 'parse5'
import {
  isHole,
  joinMarked,
  markerInComment,
  nodeMarker,
  splitMarked,
  textMarker,
  type Part,
} from '../../../runtime/dom/markers.ts'
import { errorAt } from '../../source/diagnostic.ts'
import {
  DROPS_LEADING_LINE_FEED,
  HTML_NAMESPACE,
  MAX_DEPTH,
  TABLE_PARTS,
  TOO_DEEP,
  TOO_DEEP_HINT,
  VOID,
} from './elements.ts'
import type { Template } from './template.ts'
import type { Attribute, ElementNode, Tag, Tree, TreeNode } from './tree.ts'

type ParsedElement = DefaultTreeAdapterTypes.Element | DefaultTreeAdapterTypes.Template

/**
 * Parses as `template.innerHTML` does. Each hole is text to the parser, but for those in
 * `nodeHoles`, which are comments to it and so stay where they were written.
 */
export function parseTemplate(template: Template, nodeHoles: ReadonlySet<Part> = new Set()): Tree {
  const markup = joinMarked(template.strings, nodeHoles)
  const locate = locator(template, nodeHoles)
  const tree: Tree = {
    template,
    markup,
    roots: [],
    nodes: [],
    elements: [],
    tags: [],
    errors: [],
    locate,
  }
  tree.roots = convertChildren(runParser(tree).childNodes, undefined, 1, tree)
  return tree
}

/** The tree of the same template with nodes in these holes. Most often that is the draft itself. */
export function withNodesIn(draft: Tree, nodeHoles: ReadonlySet<Part>): Tree {
  return nodeHoles.size > 0 && mayTellTextFromNodes(draft)
    ? parseTemplate(draft.template, nodeHoles)
    : draft
}

/**
 * Whether the tree might differ if the holes held nodes and not text. A parser treats text specially
 * in three places: text reopens a formatting element, such as `<b>`, that was never closed; it
 * decides whether a `<pre>` drops its first line feed; and it is moved out of a table's structure.
 */
function mayTellTextFromNodes({ elements, roots }: Tree): boolean {
  const holdsHoleBesideTable = (siblings: TreeNode[]): boolean =>
    siblings.some(node => node.kind === 'element' && TABLE_PARTS.has(node.name)) &&
    siblings.some(node => node.kind === 'text' && node.parts.some(isHole))
  return (
    holdsHoleBesideTable(roots) ||
    elements.some(
      ({ name, namespace, hasEndTag, children }) =>
        (namespace === HTML_NAMESPACE && !hasEndTag && !VOID.has(name)) ||
        DROPS_LEADING_LINE_FEED.has(name) ||
        holdsHoleBesideTable(children),
    )
  )
}

/** A tree does not show the tags that were ignored, so they are noted on the way. */
class TagNotingParser extends Parser<DefaultTreeAdapterMap> {
  tags: Tag[] = []

  override onStartTag(token: Token.TagToken): void {
    this.note(token, false)
    super.onStartTag(token)
  }

  override onEndTag(token: Token.TagToken): void {
    this.note(token, true)
    super.onEndTag(token)
  }

  private note({ tagName, selfClosing, location }: Token.TagToken, isEnd: boolean): void {
    const offset = location!.startOffset
    // The parser hands a token to itself again after some changes of mode.
    if (this.tags.at(-1)?.offset === offset) return
    this.tags.push({ name: tagName, isEnd, isSelfClosing: selfClosing, offset })
  }
}

function runParser(tree: Tree): DefaultTreeAdapterTypes.DocumentFragment {
  const parser = TagNotingParser.getFragmentParser(null, {
    scriptingEnabled: false,
    onParseError: (error: ParserError) => void tree.errors.push(error),
    treeAdapter: { ...defaultTreeAdapter },
  }) as TagNotingParser
  // Many tags make the parser search its stack, so depth is refused before it costs time.
  parser.treeAdapter.onItemPush = () => {
    if (parser.openElements.stackTop > MAX_DEPTH) refuseDepth(tree, parser.tags.at(-1)?.offset)
  }
  parser.tokenizer.write(tree.markup, true)
  tree.tags = parser.tags
  return parser.getFragment()
}

function convertChildren(
  parsed: DefaultTreeAdapterTypes.ChildNode[],
  parent: ElementNode | undefined,
  depth: number,
  tree: Tree,
): TreeNode[] {
  const children: TreeNode[] = []
  const add = (node: TreeNode): void => {
    children.push(node)
    tree.nodes.push(node)
  }
  for (const child of parsed) {
    const offset = child.sourceCodeLocation?.startOffset
    if ('tagName' in child) {
      if (depth > MAX_DEPTH) refuseDepth(tree, offset)
      const element = convertElement(child, parent)
      add(element)
      tree.elements.push(element)
      const { childNodes } = 'content' in child ? child.content : child
      element.children = convertChildren(childNodes, element, depth + 1, tree)
    } else if ('data' in child && !markerInComment(child.data)) {
      add({ kind: 'comment', parent, offset, parts: splitMarked(child.data) })
    } else if ('data' in child || 'value' in child) {
      const parts = splitMarked('value' in child ? child.value : markerInComment(child.data)!)
      const previous = children.at(-1)
      if (previous?.kind === 'text') for (const part of parts) previous.parts.push(part)
      else add({ kind: 'text', parent, offset, parts })
    }
  }
  return children
}

function convertElement(parsed: ParsedElement, parent: ElementNode | undefined): ElementNode {
  const location = parsed.sourceCodeLocation
  const attributes = parsed.attrs.map(({ name, prefix, namespace, value }): Attribute => {
    const qualified = prefix ? `${prefix}:${name}` : name
    const { startOffset, endOffset } = location?.attrs?.[qualified.toLowerCase()] ?? {}
    return { name: qualified, namespace, parts: splitMarked(value), offset: startOffset, endOffset }
  })
  return {
    kind: 'element',
    parent,
    offset: location?.startOffset,
    endedAt: location?.endTag?.startOffset ?? location?.endOffset,
    hasEndTag: Boolean(location?.endTag),
    name: parsed.tagName,
    namespace: parsed.namespaceURI,
    attributes,
    children: [],
  }
}

function locator(template: Template, nodeHoles: ReadonlySet<Part>): Tree['locate'] {
  return offset => {
    const { strings } = template
    for (let index = 0; ; index++) {
      const marker = (nodeHoles.has(index) ? nodeMarker : textMarker)(index)
      const { length } = strings[index]
      if (offset < length + marker.length || index === strings.length - 1) {
        return template.locate(index, Math.min(offset, length))
      }
      offset -= length + marker.length
    }
  }
}

function refuseDepth(tree: Tree, offset: number = 0): never {
  throw errorAt(tree.template.source, tree.locate(offset), TOO_DEEP, TOO_DEEP_HINT)
}
