import path from 'node:path'
import type { ScriptStore } from '../../source/analysis/store.ts'
import { diagnosticAt, PrebakeError, type Diagnostic } from '../../source/diagnostic.ts'
import { isFile } from '../../source/paths.ts'
import { decodeSource, detectUtf16, readBytes } from '../../source/read.ts'
import type { Source } from '../../source/source.ts'
import {
  emptyExtraction,
  extract,
  includesFiles,
  kindOf,
  mayHoldMessages,
  type ExternalBlock,
  type Extraction,
  type Kind,
} from './extract.ts'
import type { Keywords } from './keywords.ts'

/** A file's extraction, or the fault that kept it from being read. */
export type FileResult = Extraction & { error?: PrebakeError }

export interface FileExtractorOptions {
  keywords: Keywords
  /** Turns a file's bytes into text. By default they must be UTF-8 or UTF-16. */
  decode?: (path: string, bytes: Buffer) => Source
}

export const NOTHING: Extraction = emptyExtraction()

/** Extracts from files on disk, and parses a file again only when its content has changed. */
export class FileExtractor {
  readonly #keywords: Keywords
  readonly #decode: FileExtractorOptions['decode']
  readonly #cache = new Map<string, { bytes: Buffer; reading: string; result: FileResult }>()

  constructor({ keywords, decode }: FileExtractorOptions) {
    this.#keywords = keywords
    this.#decode = decode
  }

  /**
   * The results by absolute path, for `files` and for those that their components name with `src`.
   * `lost` has a warning for each `src` that only a bundler could resolve.
   */
  extractAll(
    files: Map<string, Kind>,
    scripts?: ScriptStore,
  ): { results: Map<string, FileResult>; lost: Diagnostic[] } {
    const results = new Map<string, FileResult>()
    const lost: Diagnostic[] = []
    const queue = [...files].map(([file, kind]) => ({ file, kind, keywords: this.#keywords }))
    const queued = new Set(files.keys())
    for (const { file, kind, keywords } of queue) {
      const result = this.#extractFile(file, kind, keywords, scripts)
      results.set(file, result)
      for (const block of result.externals) {
        const target = resolveExternal(block.src, file)
        if (!target) lost.push(describeLostBlock(block))
        // A template that is also one of `files` is read again if its component imports keywords.
        else if (
          !queued.has(target) ||
          (block.keywords.imports.size > 0 && kindOf(target) !== 'vue')
        ) {
          const targetKind = block.kind ?? kindOf(target) ?? 'jsx'
          queue.push({ file: target, kind: targetKind, keywords: block.keywords })
          queued.add(target)
        }
      }
    }
    return { results, lost }
  }

  #extractFile(file: string, kind: Kind, keywords: Keywords, scripts?: ScriptStore): FileResult {
    try {
      const bytes = readBytes(file)
      const cached = this.#cache.get(file)
      const reading = JSON.stringify([kind, ...keywords.imports])
      if (cached?.reading === reading && cached.bytes.equals(bytes)) return cached.result
      const source = this.#readSource(file, bytes, kind, keywords)
      if (!source) return NOTHING
      const result = extract(source, kind, keywords, scripts)
      if (result.whole && !includesFiles(source.text, kind))
        this.#cache.set(file, { bytes, reading, result })
      return result
    } catch (error) {
      if (!(error instanceof PrebakeError)) throw error
      return { ...NOTHING, whole: false, asksForAny: true, error }
    }
  }

  /** A file with no messages is not decoded, so that its encoding causes no error. */
  #readSource(file: string, bytes: Buffer, kind: Kind, keywords: Keywords): Source | undefined {
    if (this.#decode) return this.#decode(file, bytes)
    const wanted = detectUtf16(bytes) || mayHoldMessages(bytes.toString(), kind, keywords)
    return wanted ? decodeSource(file, bytes) : undefined
  }
}

export function describeLostBlock({ src, source, offset }: ExternalBlock): Diagnostic {
  const message = `the messages of ${src} are not extracted: the file was not found`
  return diagnosticAt(source, offset, message, 'Name the file as an input of its own.')
}

const SCRIPT_ENDINGS = ['', '.ts', '.tsx', '.js', '.jsx']

function resolveExternal(src: string, component: string): string | undefined {
  const beside = path.resolve(path.dirname(component), src)
  return SCRIPT_ENDINGS.map(ending => beside + ending).find(isFile)
}
