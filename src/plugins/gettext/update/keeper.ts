import { existsSync } from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Context, Graph } from '../../feature.ts'
import { formatDiagnostic, PrebakeError, type Diagnostic } from '../../source/diagnostic.ts'
import { createCatalog, withLanguage, type LocaleFile } from '../catalog.ts'
import { FileExtractor } from '../extract/files.ts'
import { catalogPaths, templatePath, type Settings } from '../options.ts'
import { liveEntries } from '../po/entry.ts'
import { poToBytes } from '../po/file.ts'
import { createPo } from '../po/header.ts'
import { replaceFiles } from '../po/save.ts'
import { isPseudoLocale } from '../pseudo.ts'
import { reviewCatalog } from '../review.ts'
import { describeLag, describeStaleness, progressTable, type Revision } from './report.ts'
import { reviseCatalog, reviseTemplate } from './revise.ts'
import { scanFiles } from './scan.ts'
import { Shelf } from './shelf.ts'
import { surveyMessages } from './survey.ts'

const MAX_ATTEMPTS = 20

/** What should change on disk, with the template first, and what there is to say about it. */
interface Plan {
  revisions: Revision[]
  warnings: Diagnostic[]
}

/** Keeps the template and the catalogs in step with the sources, from one rebuild to the next. */
export class CatalogKeeper {
  readonly #settings: Settings
  readonly #extractor: FileExtractor
  readonly #shelf = new Shelf()
  /** What a dev server has been told already. */
  #told = new Set<string>()

  constructor(settings: Settings) {
    this.#settings = settings
    this.#extractor = new FileExtractor({ keywords: settings.keywords })
  }

  /** Starts the catalog of each new locale, so that the first build can import it. */
  createMissing({ root }: Context): void {
    const missing = [...catalogPaths(this.#settings, root)]
      .filter(([file]) => !existsSync(file))
      .map(([file, locale]) => ({ path: file, after: createCatalog(file, locale) }))
    // Left to the bundler, this would be reported as an import that cannot be resolved.
    const staleness = this.#settings.check && describeStaleness(missing, root)
    if (staleness) throw new PrebakeError(staleness, root)
    for (const { path: file, after } of missing)
      replaceFiles([{ path: file, after: poToBytes(after) }])
  }

  async watchedFiles({ root }: Context): Promise<string[]> {
    const files = [templatePath(this.#settings, root), ...catalogPaths(this.#settings, root).keys()]
    return [...files, ...(await scanFiles(this.#settings, root)).files]
  }

  async update(bundled: Graph, context: Context): Promise<void> {
    const { root } = context
    const scanned = await scanFiles(this.#settings, root)
    const graph = { ...bundled, files: [...bundled.files, ...scanned.files] }
    const { revisions, warnings } = this.#settings.check
      ? this.#check(graph, root)
      : await this.#write(graph, root)
    this.#report(revisions, [...scanned.warnings, ...warnings], graph, context)
  }

  #plan(graph: Graph, root: string): Plan {
    const settings = this.#settings
    const file = templatePath(settings, root)
    const existing = this.#shelf.read(file)
    const template = existing ?? createPo(file)
    const survey = surveyMessages({ graph, template, extractor: this.#extractor, settings, root })
    const catalogs = Array.from(catalogPaths(settings, root), ([catalog, locale]) => {
      const before = this.#shelf.read(catalog)
      return { path: catalog, before, after: reviseCatalog(catalog, locale, before, survey) }
    })
    const revisions = [
      { path: file, before: existing, after: reviseTemplate(template, survey) },
      ...catalogs,
    ]
    return { revisions, warnings: survey.warnings }
  }

  #check(graph: Graph, root: string): Plan {
    const plan = this.#plan(graph, root)
    const staleness = describeStaleness(plan.revisions, root)
    if (staleness && graph.complete) throw new PrebakeError(staleness, root)
    if (staleness) plan.warnings.push(staleness)
    return plan
  }

  async #write(graph: Graph, root: string): Promise<Plan> {
    for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
      const plan = this.#plan(graph, root)
      if (this.#shelf.write(plan.revisions)) {
        // A dev server loads the changed catalog again by itself.
        const bundled = new Set(graph.complete ? graph.files.map(file => path.resolve(file)) : [])
        const imported = plan.revisions.filter(revision => bundled.has(revision.path))
        plan.warnings.push(...imported.flatMap(revision => describeLag(revision) ?? []))
        return plan
      }
      // Waits of random length keep two builds from running into each other again and again.
      await sleep(Math.random() * 20 * attempt)
    }
    const message = 'the catalogs were not updated, because another program keeps changing them'
    throw new PrebakeError({ path: templatePath(this.#settings, root), message }, root)
  }

  #report([template]: Revision[], warnings: Diagnostic[], graph: Graph, context: Context): void {
    const catalogs = new Map<string, LocaleFile>()
    for (const [file, locale] of catalogPaths(this.#settings, context.root)) {
      const saved = this.#shelf.read(file)
      if (saved && !isPseudoLocale(locale)) catalogs.set(locale, withLanguage(saved, locale))
    }
    const all = [...warnings, ...[...catalogs.values()].flatMap(reviewCatalog)]
    const byText = new Map(all.map(warning => [formatDiagnostic(warning, context.root), warning]))
    const table = progressTable(catalogs, liveEntries(template.after).length)

    const isNews = (text: string): boolean => graph.complete || !this.#told.has(text)
    for (const [text, warning] of byText) if (isNews(text)) context.warn(warning)
    // A dev server starts with an empty graph, and its count of messages would mislead.
    const isEmpty = !graph.complete && liveEntries(template.after).length === 0
    if (isNews(table) && !isEmpty) context.log(table)
    this.#told = new Set([...byText.keys(), table])
  }
}
