import path from 'node:path'
import type { Graph } from '../../feature.ts'
import type { Diagnostic } from '../../source/diagnostic.ts'
import { isFile, relativePath } from '../../source/paths.ts'
import { collectMessages } from '../extract/collect.ts'
import { kindOf, type Kind } from '../extract/extract.ts'
import type { FileExtractor, FileResult } from '../extract/files.ts'
import { keyOf, type Message } from '../message.ts'
import type { Settings } from '../options.ts'
import { liveEntries, type PoFile } from '../po/entry.ts'
import { parseReference } from '../po/references.ts'
import { buildOf, otherBuilds, type Build } from './builds.ts'

/** What the sources say that the catalogs should hold. */
export interface Survey {
  messages: Message[]
  /**
   * `all` where any other message may retire; `most` where a whole graph was seen, but not all of
   * the app's other files; `some` under a dev server.
   */
  coverage: 'all' | 'most' | 'some'
  /** The builds that the template should record, where this one is to be among them. */
  builds?: Build[]
  warnings: Diagnostic[]
}

export interface SurveyInput {
  graph: Graph
  template: PoFile
  extractor: FileExtractor
  settings: Settings
  root: string
}

/** Gathers the messages of a graph, and of the app's other builds from their files on disk. */
export function surveyMessages(input: SurveyInput): Survey {
  const { graph, template, extractor, settings, root } = input
  const nameOf = (file: string): string => relativePath(root, file)
  const build = buildOf(graph, root)
  const others = graph.complete ? otherBuilds(template, build, root) : []

  const own = extractFiles(graph.files, extractor)
  const theirFiles = others
    .flatMap(({ files }) => files ?? [])
    .map(file => path.resolve(root, file))
    .filter(file => !own.has(file) && isFile(file))
  const results = new Map([...extractFiles(theirFiles, extractor), ...own])

  const warnings = [...own.values()].flatMap(warningsOf)
  const messages = collectMessages(
    [...results.values()].flatMap(result => result.occurrences),
    { references: settings.references, nameOf, warn: warning => warnings.push(warning) },
  )
  if (!graph.complete) return { messages, coverage: 'some', warnings }

  const unread = new Set(filesWhere(results, ({ whole }) => !whole).map(nameOf))
  const traceable =
    unread.size === 0 || liveEntries(template).every(entry => entry.references.length > 0)
  const files = filesWhere(own, ({ whole, occurrences }) => !whole || occurrences.length > 0)
  return {
    messages: withMessagesOf(unread, template, messages),
    coverage: traceable && others.every(other => other.files) ? 'all' : 'most',
    builds: [...others, { ...build, files: files.map(nameOf) }],
    warnings,
  }
}

function filesWhere(
  results: Map<string, FileResult>,
  test: (result: FileResult) => boolean,
): string[] {
  return [...results].filter(([, result]) => test(result)).map(([file]) => file)
}

function extractFiles(files: string[], extractor: FileExtractor): Map<string, FileResult> {
  const kinds = new Map<string, Kind>()
  for (const file of files.map(each => path.resolve(each)).sort()) {
    const kind = kindOf(file)
    if (kind) kinds.set(file, kind)
  }
  // A block whose `src` only the bundler can resolve is in the graph as a file of its own.
  return extractor.extractAll(kinds).results
}

/** The bundler has accepted the file, perhaps through a plugin, so the build need not fail. */
function warningsOf({ error, warnings }: FileResult): Diagnostic[] {
  if (!error) return warnings
  const message = `the messages of this file are not extracted: ${error.diagnostic.message}`
  return [{ ...error.diagnostic, message }]
}

/** Files that could not be read are taken to hold what the template says that they held. */
function withMessagesOf(unread: Set<string>, template: PoFile, found: Message[]): Message[] {
  if (unread.size === 0) return found
  const messages = new Map(found.map(message => [keyOf(message), message]))
  for (const entry of liveEntries(template)) {
    const kept = entry.references.filter(reference => unread.has(parseReference(reference).path))
    if (kept.length === 0) continue
    const current = messages.get(keyOf(entry))
    const fresh = current?.references ?? []
    const references = entry.references.filter(each => kept.includes(each) || fresh.includes(each))
    messages.set(keyOf(entry), {
      context: entry.context,
      id: entry.id,
      plural: current?.plural ?? entry.plural,
      notes: current?.notes.length ? current.notes : entry.notes,
      references: [...new Set([...references, ...fresh])],
    })
  }
  return [...messages.values()]
}
