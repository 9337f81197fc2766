import { readFileSync } from 'node:fs'
import path from 'node:path'
import type { Context } from '../../feature.ts'
import type { Diagnostic } from '../../source/diagnostic.ts'
import { isExclusion, portableGlob } from '../../source/globs.ts'
import { isFile } from '../../source/paths.ts'
import { kindOf } from '../extract/extract.ts'
import { FileExtractor, type FileResult } from '../extract/files.ts'
import { templatePath, type Settings } from '../options.ts'
import { parseReference } from '../po/references.ts'
import { indexMessages, type IndexedFile } from './message-index.ts'
import { contains, projectFolder } from './project.ts'

/** The files that the `scan` option names, and a warning for each glob that names none. */
export async function scanFiles(
  settings: Settings,
  root: string,
): Promise<{ files: string[]; warnings: Diagnostic[] }> {
  const files = new Set<string>()
  const warnings: Diagnostic[] = []
  const exclusions = settings.scan.filter(isExclusion)
  for (const pattern of settings.scan.filter(each => !isExclusion(each))) {
    const { glob } = await import('tinyglobby')
    const options = { cwd: root, ignore: ['**/node_modules/**'] }
    const matches = await glob([pattern, ...exclusions].map(portableGlob), options)
    for (const match of matches) files.add(path.resolve(root, match))
    if (matches.length > 0) continue
    warnings.push({
      path: templatePath(settings, root),
      message: `gettext.scan has "${pattern}", which matches no file`,
      hint: 'A glob starts from the root, and does not reach into node_modules.',
    })
  }
  return { files: [...files], warnings }
}

/** Each plugin instance has one extractor, which parses a file again only when it has changed. */
const extractors = new WeakMap<Settings, FileExtractor>()

/** A project's source files at one moment. It reads each file once, so it must not outlive a build. */
export class Sources {
  /** The folder that holds the root and the catalogs. References are written from here. */
  readonly project: string
  readonly #settings: Settings
  readonly #context: Context
  readonly #extractor: FileExtractor
  readonly #results = new Map<string, Map<string, FileResult>>()
  readonly #texts = new Map<string, string>()
  readonly #words = new Map<string, string>()
  readonly #referenced = new Map<string, string | undefined>()
  readonly #indexes = new Map<string, IndexedFile[]>()

  constructor(settings: Settings, context: Context) {
    this.project = projectFolder(settings, context.root)
    this.#settings = settings
    this.#context = context
    this.#extractor = extractors.get(settings) ?? new FileExtractor({ keywords: settings.keywords })
    extractors.set(settings, this.#extractor)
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

  /** The file that a reference names, if it exists. Other tools write references from the root. */
  fileOf(reference: string): string | undefined {
    const name = parseReference(reference).path
    if (!this.#referenced.has(name)) {
      const bases = [this.project, this.#context.root]
      const candidates = bases.map(base => path.resolve(base, name.replaceAll('\\', '/')))
      this.#referenced.set(name, candidates.find(isFile))
    }
    return this.#referenced.get(name)
  }

  /** The files below `folder` that hold a wanted message, and those that cannot be parsed. */
  search(folder: string, isWanted: (key: string) => boolean): string[] {
    return this.#index(folder)
      .filter(({ keys }) => keys?.some(isWanted) ?? true)
      .filter(({ path: file, isIgnored }) => !isIgnored(file))
      .map(({ path: file }) => file)
  }

  text(file: string): string {
    let text = this.#texts.get(file)
    if (text === undefined) this.#texts.set(file, (text = readLeniently(file)))
    return text
  }

  /** Whether a file has the words of a text in a row, however they are quoted, escaped or wrapped. */
  hasWords(file: string, text: string): boolean {
    let words = this.#words.get(file)
    if (words === undefined) {
      words = wordsOf(this.text(file).replace(/\\[nrt]/g, ' '))
      this.#words.set(file, words)
    }
    return words.includes(wordsOf(text))
  }

  #extractOne(file: string): Map<string, FileResult> {
    let results = this.#results.get(file)
    if (results) return results
    const kind = kindOf(file)
    results = this.#extractor.extractAll(new Map(kind && [[file, kind]])).results
    this.#results.set(file, results)
    return results
  }

  #index(folder: string): IndexedFile[] {
    let index = this.#indexes.get(folder)
    if (index) return index
    const { root, cacheDir, outputDirs } = this.#context
    index = indexMessages(folder, {
      // An output folder that holds the root holds the sources too.
      outputDirs: outputDirs.map(each => path.resolve(each)).filter(each => !contains(each, root)),
      cacheDir,
      keywords: this.#settings.keywords,
      extract: file => this.#extractOne(file).get(file)!,
    })
    this.#indexes.set(folder, index)
    return index
  }
}

function wordsOf(text: string): string {
  return ` ${text} `.replace(/[^\p{L}\p{N}]+/gu, ' ')
}

function readLeniently(file: string): string {
  try {
    return readFileSync(file, 'utf8')
  } catch {
    return ''
  }
}
