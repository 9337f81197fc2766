import type { AnchorRules } from '../../feature.ts'
import { statsOf } from '../../source/paths.ts'
import { expandIncludes } from './markdown/includes.ts'
import { markdownRenderer, type RenderMarkdown } from './markdown/index.ts'
import { readPageFile } from './page-file.ts'
import { readPage, type Page } from './page.ts'

interface Entry {
  page: Page
  /** The page's file and those that it includes, each with its stamp from before it was read. */
  stamps: Map<string, string | undefined>
}

/** Keeps the pages of a collection, so that a rebuild reads only those that have changed. */
export class PageCache {
  readonly #renderMarkdown: RenderMarkdown
  readonly #includeRoot: string | undefined
  readonly #entries = new Map<string, Entry>()

  constructor(anchors: AnchorRules, includeRoot?: string) {
    this.#renderMarkdown = markdownRenderer(anchors)
    this.#includeRoot = includeRoot
  }

  /** The pages of these files, and all the files that they are made from. Other pages are forgotten. */
  read(files: string[]): { pages: Page[]; inputs: string[] } {
    const wanted = new Set(files)
    for (const file of this.#entries.keys()) if (!wanted.has(file)) this.#entries.delete(file)
    const entries = files.flatMap(file => this.#entryOf(file) ?? [])
    const existing = entries.flatMap(({ stamps }) => [...stamps].filter(([, stamp]) => stamp))
    return { pages: entries.map(({ page }) => page), inputs: [...new Map(existing).keys()] }
  }

  #entryOf(file: string): Entry | undefined {
    const known = this.#entries.get(file)
    if (known && [...known.stamps].every(([each, stamp]) => stampOf(each) === stamp)) return known

    const stamps = new Map([[file, stampOf(file)]])
    // The file has gone since it was listed.
    if (!stamps.get(file)) return undefined
    const root = this.#includeRoot
    const note = (included: string): void => void stamps.set(included, stampOf(included))
    const page = readPage(readPageFile(file), (text, isMdx) => {
      const whole = root
        ? expandIncludes({ path: file, text }, { root, note, read: readPageFile })
        : text
      return this.#renderMarkdown(whole, isMdx)
    })
    this.#entries.set(file, { page, stamps })
    return { page, stamps }
  }
}

/** Changes whenever the file does. Absent where there is no such file. */
function stampOf(file: string): string | undefined {
  const stats = statsOf(file)
  return stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined
}
