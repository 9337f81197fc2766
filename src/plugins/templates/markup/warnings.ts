// Markup that parses, but probably not as its author meant.
import { ErrorCodes } from 'parse5'
import { trimStart } from '../../../runtime/dom/tree.ts'
import { findParserDifference } from './parser-differences.ts'
import {
  FORM_CONTROLS,
  HTML_NAMESPACE,
  MATHML_ELEMENTS,
  OPTIONAL_END_TAG,
  SVG_ELEMENTS,
  VOID,
} from './elements.ts'
import { locateHole, type Problem } from './template.ts'
import {
  ignoredTags,
  inSource,
  isHtmlElement,
  placesIn,
  spreadHolesIn,
  type Tag,
  type Tree,
  type TreeNode,
} from './tree.ts'

/** The first warning only, because one slip causes many. Causes are looked for before effects. */
export function findWarning(tree: Tree): Problem | undefined {
  const broken = inSource(tree, outsideItsLanguage(tree)) ?? findBrokenSyntax(tree)
  if (broken || findParserDifference(tree)) return broken
  const effect =
    blockInParagraph(tree) ??
    movedFromTable(tree) ??
    ignoredTag(tree) ??
    unclosed(tree) ??
    hiddenByControl(tree)
  return inSource(tree, effect) ?? lostValue(tree)
}

export function findBrokenSyntax(tree: Tree): Problem | undefined {
  return inSource(tree, brokenSyntax(tree) ?? slashInValue(tree))
}

/** `roots` are those that the author wrote. The result is typed as an element, unless they say otherwise. */
export function findCommentBesideRoot(tree: Tree, roots: TreeNode[]): Problem | undefined {
  const comment = roots.find(({ kind }) => kind === 'comment')
  const others = roots.filter(root => root.kind !== 'comment' && !isBlank(root))
  if (!comment || others.length !== 1 || others[0].kind !== 'element') return undefined
  return inSource(tree, {
    offset: comment.offset ?? 0,
    message: `this comment is a second root, so the result is a fragment and not the <${others[0].name}>`,
    hint: 'Move the comment into the element, or out of the template.',
  })
}

function isBlank(node: TreeNode): boolean {
  return node.kind === 'text' && node.parts.every(part => trimStart(String(part)) === '')
}

function slashInValue({ elements, markup }: Tree): Problem | undefined {
  const attribute = elements
    .flatMap(({ attributes }) => attributes)
    .find(
      ({ parts, endOffset = 0 }) =>
        parts.length > 1 && parts.at(-1) === '/' && markup.startsWith('/>', endOffset - 1),
    )
  if (!attribute) return undefined
  const message = `this slash becomes part of the value of ${attribute.name}`
  return {
    offset: attribute.endOffset! - 1,
    message,
    hint: 'Put a space before it, or quotes around the value.',
  }
}

const LANGUAGES = [
  { names: SVG_ELEMENTS, root: 'svg', tag: 'svg', effect: 'draws nothing' },
  { names: MATHML_ELEMENTS, root: 'math', tag: 'mathml', effect: 'is not laid out as a formula' },
]

function outsideItsLanguage({ elements }: Tree): Problem | undefined {
  for (const { names, root, tag, effect } of LANGUAGES) {
    const stray = elements.find(element => isHtmlElement(element, names))
    if (!stray) continue
    return {
      offset: stray.offset ?? 0,
      message: `<${stray.name}> is outside <${root}>, so it is an unknown HTML element and ${effect}`,
      hint: `Put <${root}> around it, or write ${tag}\`…\` with the tag from unplugin-prebake/dom.`,
    }
  }
  return undefined
}

function brokenSyntax({ errors, markup, tags }: Tree): Problem | undefined {
  for (const { code, startOffset: at } of errors) {
    switch (code) {
      case ErrorCodes.missingWhitespaceBetweenAttributes: {
        // The quote that ended this value was meant to start the next one.
        const opening = markup.lastIndexOf(markup[at - 1], at - 2)
        if (markup[at - 2] === '=') return unclosedQuote(opening)
        break
      }
      case ErrorCodes.eofInTag: {
        const from = tags.at(-1)?.offset ?? -1
        const quote = /=\s*("[^"]*|'[^']*)$/.exec(markup.slice(from + 1))
        if (quote) return unclosedQuote(markup.length - quote[1].length)
        const message = 'this tag is never closed, so the browser drops it'
        return { offset: markup.lastIndexOf('<'), message, hint: 'Add the missing >.' }
      }
      case ErrorCodes.eofInComment: {
        const message = 'this comment is never closed'
        return { offset: markup.lastIndexOf('<!--'), message, hint: 'Add the missing -->.' }
      }
      case ErrorCodes.duplicateAttribute: {
        const name = /[^\s"'/]*$/.exec(markup.slice(Math.max(0, at - 100), at))![0]
        return { offset: at - name.length, message: `${name} is given twice; the first one counts` }
      }
      case ErrorCodes.nonVoidHtmlElementStartTagWithTrailingSolidus: {
        const { name, offset } = tags.findLast(tag => tag.offset <= at)!
        const message = `<${name} /> does not close itself in HTML`
        return { offset, message, hint: `Write <${name}></${name}>.` }
      }
    }
  }
  return undefined
}

function unclosedQuote(offset: number): Problem {
  const message = 'this quote is not closed, so the attribute takes in the markup after it'
  return { offset, message, hint: 'Add the closing quote.' }
}

function blockInParagraph(tree: Tree): Problem | undefined {
  const tags = new Map<number | undefined, Tag>(tree.tags.map(tag => [tag.offset, tag]))
  for (const element of tree.elements) {
    const ender = isHtmlElement(element, 'p') ? tags.get(element.endedAt) : undefined
    if (!ender || ender.isEnd || OPTIONAL_END_TAG.has(ender.name)) continue
    const message = `<${ender.name}> cannot be inside <p>, so the browser ends the paragraph here`
    return { offset: ender.offset, message, hint: 'Close the <p> first, or make it a <div>.' }
  }
  return undefined
}

function movedFromTable({ nodes, roots }: Tree): Problem | undefined {
  for (const siblings of [roots, ...nodes.map(node => ('children' in node ? node.children : []))]) {
    for (const [index, node] of siblings.entries()) {
      const next = siblings[index + 1]
      if (next?.kind !== 'element' || !isHtmlElement(next, 'table')) continue
      const { offset = -1 } = node
      if (offset <= (next.offset ?? Infinity)) continue
      const message = 'this cannot be directly inside a table, so the browser moves it out'
      return { offset, message, hint: 'Put it in a cell.' }
    }
  }
  return undefined
}

function ignoredTag(tree: Tree): Problem | undefined {
  const [tag] = ignoredTags(tree)
  if (!tag) return undefined
  const message = tag.isEnd
    ? `</${tag.name}> does not match an open element`
    : `<${tag.name}> cannot be here, so the browser drops the tag`
  return { offset: tag.offset, message }
}

function unclosed(tree: Tree): Problem | undefined {
  const selfClosing = new Set(tree.tags.filter(tag => tag.isSelfClosing).map(tag => tag.offset))
  for (const { name, namespace, offset, hasEndTag } of tree.elements) {
    if (hasEndTag || offset === undefined || selfClosing.has(offset)) continue
    if (namespace === HTML_NAMESPACE && (VOID.has(name) || OPTIONAL_END_TAG.has(name))) continue
    return { offset, message: `<${name}> is not closed`, hint: `Add </${name}> where it ends.` }
  }
  return undefined
}

/** What a template reads or sets on its elements, and a form's control might well be called. */
const NEEDED_PROPERTY = /^(?:collect|(?:first|last|next|previous)(?:Element)?(?:Child|Sibling))$/

/** A form has a property for each of its controls, which wins over any other of that name. */
function hiddenByControl({ elements }: Tree): Problem | undefined {
  if (!elements.some(element => isHtmlElement(element, 'form'))) return undefined
  const attribute = elements
    .filter(element => isHtmlElement(element, FORM_CONTROLS))
    .flatMap(({ attributes }) => attributes)
    .find(({ name, parts }) => /^(?:name|id)$/.test(name) && NEEDED_PROPERTY.test(parts.join('')))
  if (!attribute) return undefined
  const message = `a control called ${attribute.parts[0]} hides its form's property of that name`
  return {
    offset: attribute.offset ?? 0,
    message,
    hint: 'Templates need that property: choose another name.',
  }
}

function lostValue(tree: Tree): Problem | undefined {
  const { template } = tree
  const placed = new Set([...placesIn(tree).map(({ hole }) => hole), ...spreadHolesIn(tree)])
  const hole = template.strings.slice(1).findIndex((_, index) => !placed.has(index))
  if (hole < 0) return undefined
  return { offset: locateHole(template, hole), message: 'the browser drops this value' }
}
