import { existsSync } from 'node:fs'
import path from 'node:path'
import type { Graph } from '../../feature.ts'
import { liveEntries, sameList, type PoFile } from '../po/entry.ts'
import { editHeader, findHeader } from '../po/header.ts'
import { formatReference, parseReference, splitReferences } from '../po/references.ts'
import { relativePath } from '../../source/paths.ts'

/**
 * One of the builds whose messages add up to a template. An app's client and server are often built
 * by separate processes, so the template's own header comment is where they learn of each other:
 *
 *     # Messages of the client build of index.html
 *     #   src/App.vue
 *     # Messages of the server build of src/server.ts
 *     #   src/App.vue
 *     #   src/mail.ts
 *
 * A lone build lists no files, since they are just those that the entries refer to.
 */
export interface Build {
  target: Graph['target']
  entries: string[]
  /** Its files that hold messages. Absent where the template does not tell. */
  files?: string[]
}

const TITLE = /^Messages of the (client|server) build(?: of (.+))?$/
const INDENT = '  '

/** The build of a graph, with paths from the root. */
export function buildOf({ target, entries }: Graph, root: string): Build {
  return { target, entries: [...new Set(entries.map(entry => relativePath(root, entry)))].sort() }
}

/** The builds that a template records, without `own` and those whose entries are all gone. */
export function otherBuilds(template: PoFile, own: Build, root: string): Build[] {
  const { builds } = readBuilds(template)
  if (builds.length === 1) builds[0].files = referencedFiles(template)
  return builds.filter(({ target, entries }) => {
    const remaining = entries.filter(entry => existsSync(path.resolve(root, entry)))
    if (remaining.length === 0 && entries.length > 0) return false
    return target !== own.target || !sameApp(remaining, own.entries)
  })
}

export function recordBuilds(template: PoFile, builds: Build[]): PoFile {
  const records = builds.map(({ target, entries, files }) => {
    const origin =
      entries.length > 0 ? ` of ${entries.map(entry => formatReference(entry)).join(' ')}` : ''
    const listed = builds.length === 1 ? [] : (files?.toSorted() ?? [UNKNOWN])
    return [`Messages of the ${target} build${origin}`, ...listed.map(file => INDENT + file)]
  })
  records.sort(([first], [second]) => (first < second ? -1 : 1))
  const comments = [...readBuilds(template).otherComments, ...records.flat()]
  return sameList(comments, findHeader(template)?.comments ?? [])
    ? template
    : editHeader(template, { comments })
}

/** Stands for the files of a build that was alone in a template without references. */
const UNKNOWN = '(its files are listed when it next runs)'

/** Adding or removing a page leaves an app the same app. */
function sameApp(first: string[], second: string[]): boolean {
  const [fewer, more] = first.length < second.length ? [first, second] : [second, first]
  return fewer.length === 0 ? more.length === 0 : fewer.every(entry => more.includes(entry))
}

function readBuilds(template: PoFile): { builds: Build[]; otherComments: string[] } {
  const builds: Build[] = []
  const otherComments: string[] = []
  let current: Build | undefined
  for (const line of findHeader(template)?.comments ?? []) {
    const title = TITLE.exec(line)
    if (title) {
      const entries = splitReferences(title[2] ?? '').map(entry => parseReference(entry).path)
      builds.push((current = { target: title[1] as Build['target'], entries, files: [] }))
    } else if (current && line.startsWith(INDENT)) {
      if (line.trim() === UNKNOWN) current.files = undefined
      else current.files?.push(line.trim())
    } else {
      current = undefined
      otherComments.push(line)
    }
  }
  return { builds, otherComments }
}

function referencedFiles(template: PoFile): string[] | undefined {
  const entries = liveEntries(template)
  if (entries.some(({ references }) => references.length === 0)) return undefined
  const references = entries.flatMap(entry => entry.references)
  return [...new Set(references.map(reference => parseReference(reference).path))]
}
