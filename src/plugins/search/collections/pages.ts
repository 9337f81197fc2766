import { statSync } from 'node:fs'
import { MAX_FILE_BYTES } from '../limits.ts'
import { readSource } from '../../source/read.ts'
import { markdownRenderer, type RenderMarkdown } from './markdown/index.ts'
import type { Anchors } from './options.ts'
import { readPage, type Page } from './page.ts'

/** Keeps the pages of a collection, so that a rebuild reads only the files that have changed. */
export class PageCache {
  readonly #renderMarkdown: RenderMarkdown
  readonly #known = new Map<string, { stamp: string; page: Page }>()

  constructor(anchors: Anchors) {
    this.#renderMarkdown = markdownRenderer(anchors)
  }

  /** The pages of these files. Those of any other file are forgotten. */
  read(files: string[]): Page[] {
    const wanted = new Set(files)
    for (const file of this.#known.keys()) if (!wanted.has(file)) this.#known.delete(file)
    return files.flatMap(file => this.#pageOf(file) ?? [])
  }

  #pageOf(file: string): Page | undefined {
    const stats = statSync(file, { throwIfNoEntry: false })
    // The file has gone since it was listed.
    if (!stats) return undefined
    const stamp = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`
    const known = this.#known.get(file)
    if (known?.stamp === stamp) return known.page
    const page = readPage(readSource(file, MAX_FILE_BYTES), this.#renderMarkdown)
    this.#known.set(file, { stamp, page })
    return page
  }
}
