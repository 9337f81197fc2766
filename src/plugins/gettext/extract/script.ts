import type { Comment, Node } from 'oxc-parser'
import { tryParseScript, type Language } from '../../source/script.ts'
import { readCall, readRenaming } from './call.ts'
import { annotate, isAnnotation } from './comments.ts'
import { SyntaxFault, type Finding } from './finding.ts'
import { mentionOffsets, type Keywords } from './keywords.ts'

/** The lean tree leaves out the decorators of parameters, which may hold calls. */
const DECORATOR = /(?<![\w'"`])@/

/** Finds the calls of keywords in JavaScript or TypeScript, in the order of the text. */
export function searchScript(text: string, language: Language, keywords: Keywords): Finding[] {
  const offsets = mentionOffsets(text, keywords)
  if (offsets.length === 0) return []
  const script = tryParseScript(text, language, DECORATOR.test(text) ? undefined : 'js')
  if (!('program' in script)) throw new SyntaxFault(script)

  const nodes = nodesAround(script.program, offsets)
  const calls = new Map<Finding, Node>()
  for (const node of nodes) {
    for (const finding of findingsAt(node, keywords)) if (finding) calls.set(finding, node)
  }
  const findings = [...calls.keys()].sort((first, second) => first.offset - second.offset)

  if (script.comments.some(({ value }) => isAnnotation(value))) {
    for (const block of commentBlocks(text, script.comments).toReversed()) {
      if (!isAnnotation(block.value)) continue
      const host = findings.findLast(finding => opensArguments(block, finding, calls.get(finding)!))
      const end = reachOf(block, text, nodes)
      const reached = findings.filter(({ offset }) => offset >= block.end && offset < end)
      annotate(block.value, host ? [host] : reached)
    }
  }
  return findings
}

function findingsAt(node: Node, keywords: Keywords): (Finding | undefined)[] {
  switch (node.type) {
    case 'CallExpression':
      return [readCall(node, keywords)]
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

/** The nodes whose text holds one of `offsets`, which spares a visit to most of the tree. */
function nodesAround(root: Node, offsets: number[]): Node[] {
  const nodes = [root]
  for (const node of nodes) {
    for (const key in node) {
      const value: unknown = node[key as keyof Node]
      if (typeof value !== 'object') continue
      for (const child of (Array.isArray(value) ? value : [value]) as (Node | null)[]) {
        if (child?.type && holdsAny(startOf(child), child.end, offsets)) nodes.push(child)
      }
    }
  }
  return nodes
}

/** Decorators lie outside the span of an exported class, and of a parameter. */
function startOf(node: Node): number {
  const decorated = ('declaration' in node && node.declaration) || node
  const first = 'decorators' in decorated ? decorated.decorators?.[0] : undefined
  return Math.min(node.start, first?.start ?? Infinity)
}

function holdsAny(start: number, end: number, sortedOffsets: number[]): boolean {
  let low = 0
  let high = sortedOffsets.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (sortedOffsets[middle] < start) low = middle + 1
    else high = middle
  }
  return low < sortedOffsets.length && sortedOffsets[low] < end
}

type CommentBlock = Pick<Comment, 'value' | 'start' | 'end'>

/** Comments with only white space between them count as one. */
function commentBlocks(text: string, comments: Comment[]): CommentBlock[] {
  const blocks: CommentBlock[] = []
  for (const { value, start, end } of comments) {
    const last = blocks.at(-1)
    if (last && text.slice(last.end, start).trim() === '') {
      last.value += `\n${value}`
      last.end = end
    } else {
      blocks.push({ value, start, end })
    }
  }
  return blocks
}

/** Whether a comment stands inside a call, right before one of its strings. */
function opensArguments(block: CommentBlock, finding: Finding, node: Node): boolean {
  if (node.type !== 'CallExpression' || block.start < finding.offset) return false
  const next = node.arguments.find(({ end }) => end > block.start)
  return (
    next !== undefined &&
    next.start >= block.end &&
    /^(Literal|TemplateLiteral|Binary)/.test(next.type)
  )
}

/** Skips white space, and the brace that closes a comment in JSX. */
const NEXT_CODE = /(?:\}\s*)?\s*(?<line>.*)/dy

/** A comment speaks for the next line of code, and for all of a statement or element begun there. */
function reachOf(block: CommentBlock, text: string, nodes: Node[]): number {
  NEXT_CODE.lastIndex = block.end
  const [start, lineEnd] = NEXT_CODE.exec(text)!.indices!.groups!.line
  const begun = nodes.find(node => node.type !== 'Program' && startOf(node) === start)
  return Math.max(lineEnd, begun?.end ?? 0)
}
