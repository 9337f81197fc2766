import path from 'node:path'
import type { Context } from '../../feature.ts'
import type { Diagnostic } from '../../source/diagnostic.ts'
import { isFile, relativePath, withSlashes } from '../../source/paths.ts'
import { collectMessages } from '../extract/collect.ts'
import { kindOf } from '../extract/extract.ts'
import type { FileExtractor, FileResult } from '../extract/files.ts'
import { keyOf, type Message } from '../catalog/message.ts'
import { type Settings } from '../options.ts'
import { parseReference } from '../catalog/po/references.ts'
import { indexMessages } from './message-index.ts'
import { outputFolders, projectFolder, readIfAny, referenceBases } from './project.ts'
import { globMatcher, scanFiles, type Scan } from './scan.ts'
import { findUnknownCalls, type UnknownCall } from './unknown-calls.ts'

/** The messages of a set of files. */
export interface Collection {
  /** In the order of their files. */
  byKey: Map<string, Message>
  /** For the key of each `<translate>` element's message, whether only elements have it. */
  elements: Map<string, boolean>
  warnings: Diagnostic[]
}

/**
 * A project's source files at one moment. Every locale asks much the same of it, so it remembers
 * each answer, and must not outlive a build.
 */
export class Sources {
  /** The folder that holds the root and the catalogs. References are written from here. */
  readonly project: string
  readonly settings: Settings
  /** Whether the `exclude` option names a file. */
  readonly isExcluded: (file: string) => boolean
  readonly #context: Context
  readonly #extractor: FileExtractor
  readonly #referenceBases: string[]
  readonly #collections = new Map<string, Collection>()
  #scan: Scan | undefined

  constructor(settings: Settings, context: Context, extractor: FileExtractor) {
    this.project = projectFolder(settings, context.root)
    this.#referenceBases = referenceBases(settings, context.root, this.project)
    this.settings = settings
    this.#context = context
    this.#extractor = extractor
    this.isExcluded = globMatcher(settings.exclude, context.root)
  }

  /** The files that the `scan` option names. */
  scan(): Scan {
    return (this.#scan ??= scanFiles(this.settings, this.#context.root))
  }

  /** The results by path, for the files of a kind that we read, and for those that they name with `src`. */
  extract(files: Iterable<string>): Map<string, FileResult> {
    const results = new Map<string, FileResult>()
    for (const file of files) {
      for (const [name, result] of this.#extractOne(file)) {
        // The component that names a file knows its language better than its extension does.
        if (name !== file || !results.has(name)) results.set(name, result)
      }
    }
    return results
  }

  /** Joins the uses of each message, with references that start from `referenceBase`. */
  collect(results: Map<string, FileResult>, referenceBase: string = this.project): Collection {
    const holders = [...results].filter(([, { occurrences }]) => occurrences.length > 0)
    const key = [referenceBase, ...holders.map(([file]) => file).sort()].join('\0')
    if (this.#collections.has(key)) return this.#collections.get(key)!

    const occurrences = holders.flatMap(([, result]) => result.occurrences)
    const warnings: Diagnostic[] = []
    const messages = collectMessages(occurrences, {
      references: this.settings.references,
      nameOf: file => relativePath(referenceBase, file),
      warn: warning => warnings.push(warning),
    })
    const called = new Set(occurrences.filter(each => !each.isMarkup).map(keyOf))
    const inElements = occurrences.filter(each => each.isMarkup).map(keyOf)
    const collection = {
      byKey: new Map(messages.map(message => [keyOf(message), message])),
      elements: new Map(inElements.map(each => [each, !called.has(each)])),
      warnings,
    }
    this.#collections.set(key, collection)
    return collection
  }

  /** The files below `folder` that hold a wanted message, and those that may hold any. */
  search(folder: string, isWanted: (key: string) => boolean): string[] {
    return this.#index(folder)
      .filter(({ keys }) => keys?.some(isWanted) ?? true)
      .filter(({ path: file, isIgnored }) => !isIgnored(file))
      .map(({ path: file }) => file)
  }

  /** Whether a file has the words of a text in a row, however they are quoted, escaped or wrapped. */
  hasWords(file: string, text: string): boolean {
    return this.#words(file).includes(wordsOf(text))
  }

  /** The file that a reference names, if it exists. */
  readonly fileOf: (reference: string) => string | undefined = remembered(reference =>
    this.#fileNamed(parseReference(reference).path),
  )

  readonly text: (file: string) => string = remembered(readIfAny)

  readonly unknownCalls: (file: string) => UnknownCall[] = remembered(file => {
    const result = this.#extractOne(file).get(file)
    return result ? findUnknownCalls(this.text(file), result, this.settings.keywords) : []
  })

  readonly #fileNamed = remembered(name =>
    this.#referenceBases.map(base => path.resolve(base, withSlashes(name))).find(isFile),
  )

  readonly #words = remembered(file => wordsOf(this.text(file).replace(/\\[nrt]/g, ' ')))

  readonly #extractOne = remembered(file => {
    const kind = kindOf(file)
    return this.#extractor.extractAll(new Map(kind && [[file, kind]])).results
  })

  readonly #index = remembered(folder => {
    return indexMessages(folder, {
      outputDirs: outputFolders(this.#context),
      cacheDir: this.#context.cacheDir,
      keywords: this.settings.keywords,
      extract: file => this.#extractOne(file).get(file)!,
    })
  })
}

function remembered<Answer>(ask: (key: string) => Answer): (key: string) => Answer {
  const answers = new Map<string, Answer>()
  return key => {
    if (!answers.has(key)) answers.set(key, ask(key))
    return answers.get(key)!
  }
}

function wordsOf(text: string): string {
  return ` ${text} `.replace(/[^\p{L}\p{N}]+/gu, ' ')
}
