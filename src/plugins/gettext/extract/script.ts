import type { Comment, Node } from 'oxc-parser'
import { tryParseScript, type Language } from '../../source/script.ts'
import { readCall, readRenaming, readTag } from './call.ts'
import { annotate, isAnnotation } from './comments.ts'
import { SyntaxFault, type Finding } from './finding.ts'
import { mentionOffsets, type Keywords } from './keywords.ts'
import { rangesOf } from './range.ts'
import { nodesAround, startOf } from './tree.ts'

/** The lean tree leaves out the decorators of parameters, which may hold calls. */
const DECORATOR = /(?<![\w'"`])@/

/** Finds the calls of keywords in JavaScript or TypeScript, in the order of the text. */
export function searchScript(text: string, language: Language, keywords: Keywords): Finding[] {
  const offsets = mentionOffsets(text, keywords)
  if (offsets.length === 0) return []
  const script = tryParseScript(text, language, DECORATOR.test(text) ? undefined : 'js')
  if (!('program' in script)) throw new SyntaxFault(script)

  const nodes = nodesAround(script.program, offsets)
  const findings = new Map<Finding, Node>()
  for (const node of nodes) {
    for (const finding of findingsAt(node, text, keywords)) if (finding) findings.set(finding, node)
  }
  if (script.comments.some(({ value }) => isAnnotation(value))) {
    applyComments(commentBlocks(text, script.comments), text, nodes, findings)
  }
  if (text.includes('<!--')) applyMarkupComments(text, nodes, [...findings.keys()])
  return [...findings.keys()].sort((first, second) => first.offset - second.offset)
}

function findingsAt(node: Node, text: string, keywords: Keywords): (Finding | undefined)[] {
  switch (node.type) {
    case 'CallExpression':
      return [readCall(node, keywords)]
    case 'TaggedTemplateExpression':
      return [readTag(node, keywords)]
    case 'VariableDeclarator': {
      const renaming = node.init && readRenaming(node.init, node.id, keywords)
      // `entry.$t` may well be data.
      return renaming && isCalled(node.id, text) ? [renaming] : []
    }
    case 'ImportSpecifier':
      return [readRenaming(node.imported, node.local, keywords)]
    case 'ObjectPattern':
      return node.properties.map(each =>
        each.type === 'Property' && !each.computed
          ? readRenaming(each.key, each.value, keywords)
          : undefined,
      )
    default:
      return []
  }
}

function isCalled(variable: Node, text: string): boolean {
  if (variable.type !== 'Identifier') return false
  return new RegExp(`(?<![\\w$.])${variable.name.replaceAll('$', '\\$')}\\(`).test(text)
}

type CommentBlock = Pick<Comment, 'value' | 'end'>

/** Comments with only white space between them count as one. */
function commentBlocks(text: string, comments: Comment[]): CommentBlock[] {
  const blocks: CommentBlock[] = []
  for (const { value, start, end } of comments) {
    const last = blocks.at(-1)
    if (last && text.slice(last.end, start).trim() === '') {
      last.value += `\n${value}`
      last.end = end
    } else {
      blocks.push({ value, end })
    }
  }
  return blocks
}

/** Skips white space, and the brace that closes a comment in JSX. */
const NEXT_LINE = /\}?\s*(.*)/dy

/**
 * A comment speaks for the next line of code, and for all of a statement or element that begins
 * there. Right before an argument of a keyword, it speaks for that call.
 */
function applyComments(
  blocks: CommentBlock[],
  text: string,
  nodes: Node[],
  findings: Map<Finding, Node>,
): void {
  const findingsIn = rangesOf([...findings.keys()])
  // Of the nodes that begin at one place the outermost counts, short of the whole program.
  const endByStart = new Map(
    nodes
      .slice(1)
      .toReversed()
      .map(node => [startOf(node), node.end]),
  )
  const callByArgument = new Map<number, Finding>()
  for (const [finding, node] of findings) {
    if (node.type !== 'CallExpression') continue
    for (const { start } of node.arguments) callByArgument.set(start, finding)
  }

  for (const { value, end } of blocks.toReversed()) {
    NEXT_LINE.lastIndex = end
    const [start, lineEnd] = NEXT_LINE.exec(text)!.indices![1]
    const call = endByStart.has(start) ? undefined : callByArgument.get(start)
    annotate(
      value,
      call ? [call] : findingsIn(start, Math.max(lineEnd, endByStart.get(start) ?? 0)),
    )
  }
}

/** In a template literal, a comment in the markup speaks for the first call after it. */
function applyMarkupComments(text: string, nodes: Node[], findings: Finding[]): void {
  const findingsIn = rangesOf(findings)
  for (const literal of nodes) {
    if (literal.type !== 'TemplateLiteral') continue
    for (const { start, end } of literal.quasis.toReversed()) {
      const comments = [...text.slice(start, end).matchAll(/<!--(.*?)-->/gs)]
      for (const [, comment] of comments.toReversed()) {
        annotate(comment, findingsIn(end, literal.end).slice(0, 1))
      }
    }
  }
}
