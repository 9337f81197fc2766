// Markup on which parse5 and a browser, or two browsers, build different trees. It is left to the
// visitor's own parser. The first two rules are changes to HTML; the rest are corners of its error
// recovery, found by comparing parse5 with Chromium on generated markup.
import { ErrorCodes, foreignContent } from 'parse5'
import { HTML_NAMESPACE, MAX_DEPTH, TABLE_PARTS, VOID } from './elements.ts'
import type { Finding } from './template.ts'
import {
  ignoredTags,
  isHtmlElement,
  type ElementNode,
  type Tag,
  type Tree,
  type TreeNode,
} from './tree.ts'

const RULES = [
  instruction,
  selectContent,
  nullCharacter,
  cdata,
  headThenBody,
  openTemplate,
  straySectionEnd,
  svgNameOutsideSvg,
  openCustomized,
  deepComment,
]

/** At an offset in the tree's markup. */
export function findDispute(tree: Tree): Finding | undefined {
  for (const rule of RULES) {
    const found = rule(tree)
    if (found) return { offset: found.offset, message: `parsers differ on ${found.message}` }
  }
  return undefined
}

function instruction({ errors }: Tree): Finding | undefined {
  const error = errors.find(
    ({ code }) => code === ErrorCodes.unexpectedQuestionMarkInsteadOfTagName,
  )
  return error && { offset: error.startOffset - 1, message: '<?…>' }
}

function selectContent({ tags }: Tree): Finding | undefined {
  let isInSelect = false
  for (const tag of tags) {
    if (tag.name === 'select' && tag.isEnd === isInSelect) isInSelect = !tag.isEnd
    else if (isInSelect && !/^(option|optgroup|hr)$/.test(tag.name))
      return at(tag, 'inside <select>')
  }
  return undefined
}

function nullCharacter({ markup, tags }: Tree): Finding | undefined {
  const offset = markup.indexOf('\0')
  const matters = tags.some(({ name }) => /^(svg|math|col|colgroup|pre|listing)$/.test(name))
  return offset >= 0 && matters ? { offset, message: 'a NUL character' } : undefined
}

function cdata({ errors, tags }: Tree): Finding | undefined {
  const error = errors.find(({ code }) => code === ErrorCodes.cdataInHtmlContent)
  const matters = tags.some(({ name }) => name === 'svg' || name === 'math')
  return error && matters ? { offset: error.startOffset, message: 'this CDATA section' } : undefined
}

/** Chromium takes a fragment that starts with one of these to be no table's, and already a body. */
function headThenBody(tree: Tree): Finding | undefined {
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
function openTemplate(tree: Tree): Finding | undefined {
  const open = tree.elements.find(({ name, hasEndTag }) => name === 'template' && !hasEndTag)
  const matters = open && tree.tags.some(({ name }) => TABLE_PARTS.has(name))
  return matters ? { offset: open.offset!, message: 'where this <template> ends' } : undefined
}

function straySectionEnd(tree: Tree): Finding | undefined {
  const stray = ignoredTags(tree).find(
    ({ name, isEnd }) => isEnd && /^t(body|head|foot)$/.test(name),
  )
  return stray && at(stray, 'where it closes nothing')
}

function svgNameOutsideSvg(tree: Tree): Finding | undefined {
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
function openCustomized(tree: Tree): Finding | undefined {
  const open = tree.elements.find(
    ({ name, hasEndTag, attributes }) =>
      !hasEndTag && !VOID.has(name) && attributes.some(attribute => attribute.name === 'is'),
  )
  return open && { offset: open.offset ?? 0, message: `where this <${open.name}> ends` }
}

/** Versions of Chromium disagree on whether a comment counts toward the limit on nesting. */
function deepComment({ nodes }: Tree): Finding | undefined {
  const comment = nodes.find(node => node.kind === 'comment' && depthOf(node) > MAX_DEPTH)
  return comment && { offset: comment.offset ?? 0, message: 'a comment that is nested this deep' }
}

function depthOf({ parent }: TreeNode): number {
  return parent ? 1 + depthOf(parent) : 1
}

function at({ name, isEnd, offset }: Tag, place: string): Finding {
  return { offset, message: `<${isEnd ? '/' : ''}${name}> ${place}` }
}
