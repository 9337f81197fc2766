import { isWithin } from '../engine/fields.ts'
import { rewrite, type Rewritten } from './ranges.ts'

export interface HtmlFields {
  /** The paths of the fields that hold HTML. */
  paths: readonly string[]
  /** The character references in them, with what they stand for. The build looks them up. */
  entities: Record<string, string>
}

export const ENTITY: RegExp = /&#?\w+;?/g

/** Comments, scripts and styles with their content; other tags; character references. */
const MARKUP =
  /<!--[^]*?(?:-->|$)|<script[\s>][^]*?(?:<\/script\s*>|$)|<style[\s>][^]*?(?:<\/style\s*>|$)|<[/!?]?[a-z](?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*>?|&#?\w+;?/gi

/** The elements that may stand within a word. Any other tag parts the words around it. */
const INLINE =
  /^<(!-|\/?([abisu]|abbr|code|del|em|ins|kbd|mark|small|span|strong|su[bp]|var|wbr)[\s/>])/i

/** The text that a reader sees of a value, which is all of it unless its field holds HTML. */
export function visibleText(value: string, path: string, html?: HtmlFields): Rewritten {
  if (!html?.paths.some(field => isWithin(path, field))) return [value, range => range]
  return rewrite(blankTemplates(value), MARKUP, found => {
    if (found[0] === '&') return html.entities[found] ?? found
    return INLINE.test(found) ? '' : ' '
  })
}

/** Puts spaces in place of the content of templates, which may nest, so that offsets stay. */
function blankTemplates(html: string): string {
  let visible = ''
  let depth = 0
  for (const { 0: tag, index } of html.matchAll(MARKUP)) {
    if (/^<template[\s>]/i.test(tag)) {
      if (depth++ === 0) visible += html.slice(visible.length, index)
    } else if (depth > 0 && /^<\/template[\s>]/i.test(tag)) {
      if (--depth === 0) visible = visible.padEnd(index)
    }
  }
  return depth > 0 ? visible : visible + html.slice(visible.length)
}
