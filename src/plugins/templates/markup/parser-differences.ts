// Markup on which parse5 and a browser, or two browsers, build different trees. It is left to the
// visitor's own parser. The first two rules are changes to HTML, and the next two are where Firefox
// differs. The rest are corners of error recovery, found by comparing parsers on generated markup.
import { ErrorCodes, foreignContent } from 'parse5'
import { hasMarker, isHole } from '../../../runtime/dom/markers.ts'
import { HTML_NAMESPACE, MAX_DEPTH, TABLE_PARTS, VOID } from './elements.ts'
import type { Problem } from './template.ts'
import {
  ignoredTags,
  isHtmlElement,
  oncePerTree,
  type ElementNode,
  type Tag,
  type Tree,
  type TreeNode,
} from './tree.ts'

const RULES = [
  instruction,
  selectContent,
  noscriptContent,
  openDetailsGroup,
  nullCharacter,
  cdata,
  headThenBody,
  openTemplate,
  straySectionEnd,
  svgNameOutsideSvg,
  openCustomized,
  deepestLevel,
]

/** At an offset in the tree's markup. */
export const findParserDifference: (tree: Tree) => Problem | undefined =
  /* @__PURE__ */ oncePerTree(tree => {
    for (const rule of RULES) {
      const found = rule(tree)
      if (found) return { offset: found.offset, message: `parsers differ on ${found.message}` }
    }
    return undefined
  })

function instruction({ errors }: Tree): Problem | undefined {
  const error = errors.find(
    ({ code }) => code === ErrorCodes.unexpectedQuestionMarkInsteadOfTagName,
  )
  return error && { offset: error.startOffset - 1, message: '<?…>' }
}

function selectContent({ tags }: Tree): Problem | undefined {
  let isInSelect = false
  for (const tag of tags) {
    if (tag.name === 'select' && tag.isEnd === isInSelect) isInSelect = !tag.isEnd
    else if (isInSelect && !/^(option|optgroup|hr)$/.test(tag.name))
      return at(tag, 'inside <select>')
  }
  return undefined
}

/** Firefox reads it as raw text even in a template, where scripts cannot run. */
function noscriptContent({ tags, markup }: Tree): Problem | undefined {
  const holdsPlainText = (offset: number): boolean => {
    // oxlint-disable-next-line no-control-regex
    const text = /^<noscript[^<>]*>([^<&\0]*)(<\/noscript>|$)/i.exec(markup.slice(offset))?.[1]
    return text !== undefined && !hasMarker(text)
  }
  const tag = tags.find(
    ({ name, isEnd, offset }) => name === 'noscript' && !isEnd && !holdsPlainText(offset),
  )
  return tag && { offset: tag.offset, message: 'what is inside <noscript>' }
}

/** Only one of a group stays open, and which one depends on the browser and on how it was built. */
function openDetailsGroup({ elements }: Tree): Problem | undefined {
  const groups = new Set<string>()
  for (const { name, attributes, offset = 0 } of elements) {
    if (name !== 'details') continue
    const [group, open] = ['name', 'open'].map(
      wanted => attributes.find(attribute => attribute.name === wanted)?.parts,
    )
    if (!group || !open || [...group, ...open].some(isHole)) continue
    if (groups.has(group.join('')))
      return { offset, message: 'which <details> of a group stays open' }
    groups.add(group.join(''))
  }
  return undefined
}

function nullCharacter({ markup, tags }: Tree): Problem | undefined {
  const offset = markup.indexOf('\0')
  const matters = tags.some(({ name }) => /^(svg|math|col|colgroup|pre|listing)$/.test(name))
  return offset >= 0 && matters ? { offset, message: 'a NUL character' } : undefined
}

function cdata({ errors, tags }: Tree): Problem | undefined {
  const error = errors.find(({ code }) => code === ErrorCodes.cdataInHtmlContent)
  const matters = tags.some(({ name }) => name === 'svg' || name === 'math')
  return error && matters ? { offset: error.startOffset, message: 'this CDATA section' } : undefined
}

/** Chromium takes a fragment that starts with one of these to be no table's, and already a body. */
function headThenBody(tree: Tree): Problem | undefined {
  const isAtTop = (element: ElementNode): boolean =>
    !element.parent || isHtmlElement(element.parent, 'template')
  const tops = tree.elements.filter(isAtTop)
  const head = tops.find(({ name }) => /^(base|basefont|bgsound|noframes|title)$/.test(name))
  if (!head) return undefined
  const matters =
    tops.some(({ name }) => name !== 'table' && TABLE_PARTS.has(name)) ||
    ignoredTags(tree).some(({ name }) => name === 'p' || name === 'br')
  return matters ? { offset: head.offset!, message: `what follows this <${head.name}>` } : undefined
}

/** parse5 lets a table's tags reach out of a `<template>`. */
function openTemplate(tree: Tree): Problem | undefined {
  const open = tree.elements.find(({ name, hasEndTag }) => name === 'template' && !hasEndTag)
  const matters = open && tree.tags.some(({ name }) => TABLE_PARTS.has(name))
  return matters ? { offset: open.offset!, message: 'where this <template> ends' } : undefined
}

function straySectionEnd(tree: Tree): Problem | undefined {
  const stray = ignoredTags(tree).find(
    ({ name, isEnd }) => isEnd && /^t(body|head|foot)$/.test(name),
  )
  return stray && at(stray, 'where it closes nothing')
}

function svgNameOutsideSvg(tree: Tree): Problem | undefined {
  const element = tree.elements.find(
    ({ name, namespace }) =>
      namespace === HTML_NAMESPACE && foreignContent.SVG_TAG_NAMES_ADJUSTMENT_MAP.has(name),
  )
  const matters = element && tree.tags.some(({ name }) => name === 'svg')
  return matters
    ? { offset: element.offset!, message: `<${element.name}> outside <svg>` }
    : undefined
}

/** Chromium lets an `<a is="…">` hold another link. */
function openCustomized(tree: Tree): Problem | undefined {
  const open = tree.elements.find(
    ({ name, hasEndTag, attributes }) =>
      !hasEndTag && !VOID.has(name) && attributes.some(attribute => attribute.name === 'is'),
  )
  return open && { offset: open.offset ?? 0, message: `where this <${open.name}> ends` }
}

/** WebKit's parser stops nesting one level before Chromium's does. */
function deepestLevel({ nodes }: Tree): Problem | undefined {
  const deepest = nodes.find(node => node.kind !== 'text' && depthOf(node) >= MAX_DEPTH)
  return deepest && { offset: deepest.offset ?? 0, message: 'what is nested this deep' }
}

function depthOf({ parent }: TreeNode): number {
  return parent ? 1 + depthOf(parent) : 1
}

function at({ name, isEnd, offset }: Tag, place: string): Problem {
  return { offset, message: `<${isEnd ? '/' : ''}${name}> ${place}` }
}
