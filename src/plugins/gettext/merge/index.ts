// Keeps the template and the catalogs in step with the sources:
//
//     read the files → find the messages in use → merge → save or check → report
import { existsSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Context, Graph } from '../../feature.ts'
import { formatDiagnostic, PrebakeError, type Diagnostic } from '../../source/diagnostic.ts'
import { relativePath } from '../../source/paths.ts'
import { catalogPaths, moPaths, templatePath, type Settings } from '../options.ts'
import { saveChanges } from '../catalog/po/save.ts'
import { isPseudoLocale } from '../catalog/pseudo.ts'
import type { CatalogStore } from '../store.ts'
import { describeStaleness } from './check.ts'
import { mergeAll, startCatalogs, type Merge } from './merge.ts'
import { describeLateChanges, summarize } from './report.ts'
import { reviewCatalog } from './review.ts'
import { scanFiles } from './scan.ts'
import { findAdditions, findUsage } from './usage.ts'

/** How often a merge is done again because another program has saved a catalog meanwhile. */
const MAX_ATTEMPTS = 20

export class CatalogUpdater {
  readonly #store: CatalogStore
  readonly #settings: Settings
  /** The warnings and the summary that a dev server has printed already. */
  #printed = new Set<string>()

  constructor(store: CatalogStore) {
    this.#store = store
    this.#settings = store.settings
  }

  async update(graph: Graph, context: Context): Promise<void> {
    const settings = this.#settings
    const { root } = context
    const sources = this.#store.sources(context)
    const forecast = this.#store.forecast(context)
    // The build ends here, and its view holds the text of many files.
    this.#store.refresh()
    const scan = sources.scan()
    const files = [...graph.files, ...scan.files].sort()

    const merge = await this.#saveOrCheck(graph, root, () => {
      const template = this.#store.files.template(root)
      const catalogs = this.#store.files.listed(root)
      const templateEntries = template.entries
      const catalogEntries = catalogs.flatMap(({ entries }) => entries)
      const obsoleteEntries = catalogs.flatMap(({ finished }) =>
        [...finished.values()].filter(entry => entry.obsolete),
      )
      const input = { files, templateEntries, catalogEntries, obsoleteEntries, sources }
      const find = graph.complete ? findUsage : findAdditions
      return mergeAll(template, catalogs, settings, root, retire => find({ ...input, retire }))
    })

    const late =
      graph.complete && !settings.check ? describeLateChanges(merge, new Set(files), forecast) : []
    this.#report(merge, [...scan.warnings, ...merge.warnings, ...late], graph, context)
  }

  /** Starts the files of each new locale, so that the first build can import them. */
  createMissing({ root, log }: Context): void {
    const settings = this.#settings
    const locales = catalogPaths(settings, root)
    const incomplete = [
      ...[...locales.keys()].filter(catalog => !existsSync(catalog)),
      ...[...moPaths(settings, root)].filter(([mo]) => !existsSync(mo)).map(([, po]) => po),
    ]
    const catalogs = [...new Set(incomplete)].map(po =>
      this.#store.files.catalog(po, locales.get(po)!),
    )
    const missing = startCatalogs(catalogs, settings, root).filter(({ before }) => !before)
    // Left to the bundler, this would be reported as an import that cannot be resolved.
    const staleness = settings.check && describeStaleness(missing, root)
    if (staleness) throw new PrebakeError(staleness, root)
    // A file that another build has started meanwhile is just as good.
    for (const file of missing) saveChanges([file])
    // A mistyped path or locale would otherwise look like a catalog that has lost its translations.
    const started = missing
      .filter(({ revision }) => revision)
      .map(file => relativePath(root, file.path))
    if (started.length > 0) log(`found no catalog, so started an empty one: ${started.join(', ')}`)
  }

  /** The files outside the graph whose edits call for an update. */
  watchedFiles({ root }: Context): string[] {
    const settings = this.#settings
    const { files } = scanFiles(settings, root)
    return [templatePath(settings, root), ...catalogPaths(settings, root).keys(), ...files]
  }

  async #saveOrCheck(graph: Graph, root: string, readAndMerge: () => Merge): Promise<Merge> {
    if (this.#settings.check) {
      const merge = readAndMerge()
      const staleness = describeStaleness(merge.outputs, root)
      if (staleness && graph.complete) throw new PrebakeError(staleness, root)
      if (staleness) merge.warnings.push(staleness)
      return merge
    }
    for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
      const merge = readAndMerge()
      if (saveChanges(merge.outputs)) return merge
      // Waits of random length keep two builds from running into each other again and again.
      await sleep(Math.random() * 20 * attempt)
    }
    const message = 'the catalogs were not updated, because another program keeps changing them'
    throw new PrebakeError({ path: templatePath(this.#settings, root), message }, root)
  }

  #report(merge: Merge, warnings: Diagnostic[], graph: Graph, context: Context): void {
    const { root } = context
    // The catalogs are read again, so that each warning names its line in the saved file.
    const saved = new Map(
      [...catalogPaths(this.#settings, root)]
        .filter(([, locale]) => !isPseudoLocale(locale))
        .map(([file, locale]) => [locale, this.#store.files.catalog(file, locale)]),
    )
    const all = [...warnings, ...[...saved.values()].flatMap(reviewCatalog)]
    const byText = new Map(all.map(warning => [formatDiagnostic(warning, root), warning]))
    const summary = summarize(merge, saved)

    const isNews = (text: string): boolean => graph.complete || !this.#printed.has(text)
    for (const [text, warning] of byText) if (isNews(text)) context.warn(warning)
    // A dev server starts with an empty graph, and its count of messages would mislead.
    const isEmpty = !graph.complete && merge.messages.length === 0
    if (isNews(summary) && !isEmpty) context.log(summary)
    this.#printed = new Set([...byText.keys(), summary])
  }
}
