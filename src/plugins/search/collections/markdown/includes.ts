// VitePress's `<!--@include: ./part.md#region{3,9}-->`, which puts a file's text into a page.
import path from 'node:path'
import { slugify } from '@mdit-vue/shared'
import { isFile } from '../../../source/paths.ts'
import type { Source } from '../../../source/source.ts'
import { readFrontmatter } from '../frontmatter.ts'

const INCLUDE = /<!--\s*@include:\s*(.+?)(?:#([^\s{]+))?(?:\{(\d*),(\d*)\})?\s*-->/g
const REGION_MARKER = /^\W*(end ?)?region\b *([\w.*-]*?)\s*(?:-->|\*\/)?\s*$/i
const HEADING = /^(#{1,6}) +(.*?)(?:\{#(.+)\})?\s*$/

export interface Includer {
  /** The folder that `@` stands for. */
  root: string
  /** Told of each file that is named, whether it exists or not. */
  note(file: string): void
  read(file: string): Source
}

/** What cannot be included stays a comment: it is for VitePress to report. */
export function expandIncludes(
  { path: file, text }: Source,
  includer: Includer,
  ancestors: string[] = [],
): string {
  return text.replace(
    INCLUDE,
    (comment, name: string, part?: string, from?: string, to?: string) => {
      const included = name.startsWith('@')
        ? path.join(includer.root, name.slice(1))
        : path.join(path.dirname(file), name)
      const trail = [...ancestors, file]
      includer.note(included)
      if (trail.includes(included) || !isFile(included)) return comment

      const source = includer.read(included)
      // Line numbers count the frontmatter too.
      const keepsFrontmatter = !included.endsWith('.md') || (from !== undefined && !part)
      const start = keepsFrontmatter ? 0 : readFrontmatter(source).contentStart
      let lines = source.text.slice(start).split(/\r?\n/)
      if (part) lines = regionIn(lines, part) ?? sectionIn(lines, part) ?? []
      lines = lines.slice(from ? Number(from) - 1 : 0, to ? Number(to) : undefined)
      return expandIncludes({ path: included, text: lines.join('\n') }, includer, trail)
    },
  )
}

/** The lines between `#region name` and its `#endregion`, in any kind of comment. */
function regionIn(lines: string[], name: string): string[] | undefined {
  const markers = lines.map(line => REGION_MARKER.exec(line))
  const start = markers.findIndex(marker => marker && !marker[1] && marker[2] === name)
  const end = markers.findIndex(
    (marker, line) => line > start && marker?.[1] && [name, ''].includes(marker[2]),
  )
  return start < 0 || end < 0 ? undefined : lines.slice(start + 1, end)
}

/** The lines below the heading with this id, up to the next heading that is not below it. */
function sectionIn(lines: string[], id: string): string[] | undefined {
  const headings = lines.map(line => HEADING.exec(line))
  const start = headings.findIndex(heading => heading && (heading[3] ?? slugify(heading[2])) === id)
  if (start < 0) return undefined
  const level = headings[start]![1].length
  const end = headings.findIndex(
    (heading, line) => line > start && heading && heading[1].length <= level,
  )
  return lines.slice(start + 1, end < 0 ? undefined : end)
}
