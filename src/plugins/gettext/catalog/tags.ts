// Reads the tags of a message, which `rich` turns into elements.
import { TAG } from '../../../runtime/gettext/syntax.ts'

export interface Tag {
  name: string
  written: string
  kind: 'start' | 'end' | 'self-closing'
}

export function tagsIn(text: string): Tag[] {
  return Array.from(text.matchAll(TAG), ([written, isEnd, name, isSelfClosing]) => ({
    name,
    written,
    kind: isSelfClosing ? 'self-closing' : isEnd ? 'end' : 'start',
  }))
}

/** The first tag that lacks its start or its end, or that crosses another. */
export function firstUnbalanced(tags: Tag[]): string | undefined {
  const open: string[] = []
  for (const { name, written, kind } of tags) {
    if (kind === 'start') open.push(name)
    else if (kind === 'end' && open.pop() !== name) return written
  }
  return open.length > 0 ? `<${open[0]}>` : undefined
}
