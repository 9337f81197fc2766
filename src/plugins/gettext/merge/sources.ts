import type { Context } from '../../feature.ts'
import type { Diagnostic } from '../../source/diagnostic.ts'
import { relativePath } from '../../source/paths.ts'
import type { Source } from '../../source/source.ts'
import { keyOf, type Message, type MessageKey } from '../catalog/message.ts'
import type { Entry } from '../catalog/po/entry.ts'
import { parseReference } from '../catalog/po/references.ts'
import { collectMessages } from '../extract/collect.ts'
import { kindOf } from '../extract/extract.ts'
import { NOTHING, type FileExtractor, type FileResult } from '../extract/files.ts'
import type { Settings } from '../options.ts'
import type { CatalogFiles } from './files.ts'
import { indexMessages } from './message-index.ts'
import { indexEntries } from './msgmerge/merge.ts'
import { outputFolders, readIfAny } from './project.ts'
import { References } from './references.ts'
import { globMatcher, scanFiles, type Scan } from './scan.ts'
import { UnreadTexts } from './texts.ts'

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
  readonly settings: Settings
  /** Whether the `exclude` option names a file. */
  readonly isExcluded: (file: string) => boolean
  readonly #context: Context
  readonly #extractor: FileExtractor
  readonly #files: CatalogFiles
  readonly #collections = new Map<string, Collection>()
  #scan: Scan | undefined
  #references: References | undefined
  #entriesByCatalog: Map<string, Entry>[] | undefined

  constructor(settings: Settings, context: Context, extractor: FileExtractor, files: CatalogFiles) {
    this.#files = files
    this.settings = settings
    this.#context = context
    this.#extractor = extractor
    this.isExcluded = remembered(globMatcher(settings.exclude, context.root))
  }

  get references(): References {
    const { root } = this.#context
    if (this.#references) return this.#references
    const { entries } = this.#files.template(root)
    const referring = entries.some(({ references }) => references.length > 0)
      ? entries
      : this.#files.listed(root).flatMap(catalog => catalog.entries)
    return (this.#references = new References(referring, this.settings, root))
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
        if (name !== file || !results.has(name))
          results.set(name, this.isExcluded(name) ? NOTHING : result)
      }
    }
    return results
  }

  /** The results for one file, and for those that it names. An excluded file's calls still run. */
  extractEvenIfExcluded(file: string): Map<string, FileResult> {
    return this.#extractOne(file)
  }

  /** Joins the uses of each message. */
  collect(results: Map<string, FileResult>): Collection {
    const holders = [...results].filter(([, { occurrences }]) => occurrences.length > 0)
    const key = holders
      .map(([file]) => file)
      .sort()
      .join('\0')
    if (this.#collections.has(key)) return this.#collections.get(key)!

    const occurrences = holders.flatMap(([, result]) => result.occurrences)
    const warnings: Diagnostic[] = []
    const messages = collectMessages(occurrences, {
      references: this.settings.references,
      nameOf: file => relativePath(this.references.base, file),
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
      .filter(({ path: file, isIgnored }) => !isIgnored(file) && !this.isExcluded(file))
      .map(({ path: file }) => file)
  }

  /** The files that any catalog refers to for a message. */
  filesReferredToFor(message: MessageKey): string[] {
    this.#entriesByCatalog ??= this.#files
      .listed(this.#context.root)
      .map(({ entries }) => indexEntries(entries))
    const references = this.#entriesByCatalog.flatMap(
      entries => entries.get(keyOf(message))?.references ?? [],
    )
    const files = new Set(references.flatMap(reference => this.fileOf(reference) ?? []))
    return [...files].filter(file => kindOf(file) && !this.isExcluded(file))
  }

  /** The file that a reference names, if it exists. */
  readonly fileOf: (reference: string) => string | undefined = remembered(reference =>
    this.#fileNamed(parseReference(reference).path),
  )

  readonly source: (file: string) => Source = remembered(path => ({ path, text: readIfAny(path) }))

  readonly unreadTexts: (file: string) => UnreadTexts = remembered(file => {
    const { occurrences } = this.extract([file]).get(file) ?? NOTHING
    return new UnreadTexts(this.source(file).text, kindOf(file) ?? 'html', occurrences)
  })

  readonly #fileNamed = remembered(name => this.references.fileNamed(name))

  readonly #extractOne = remembered(file => {
    const kind = kindOf(file)
    return this.#extractor.extractAll(new Map(kind && [[file, kind]]), this.#context.scripts)
      .results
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
