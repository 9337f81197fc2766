import { setImmediate } from 'node:timers/promises'
import type { Context } from '../feature.ts'
import { FileExtractor } from './extract/files.ts'
import { CatalogFiles } from './merge/files.ts'
import { Forecast } from './merge/forecast.ts'
import { Sources } from './merge/sources.ts'
import type { Settings } from './options.ts'

const FILES_BETWEEN_PAUSES = 20

/**
 * All that one instance of the plugin remembers. Parsed catalogs and extracted messages are checked
 * against their files' bytes, and so outlast a build. The view of the sources is trusted without a
 * check, and so lasts only until `refresh`.
 */
export class CatalogStore {
  readonly settings: Settings
  readonly files: CatalogFiles
  readonly #extractor: FileExtractor
  #view: { sources: Sources; forecast: Forecast } | undefined

  constructor(settings: Settings) {
    this.settings = settings
    this.files = new CatalogFiles(settings)
    this.#extractor = new FileExtractor({ keywords: settings.keywords })
  }

  /** The project's source files, as this build sees them. */
  sources(context: Context): Sources {
    return this.#currentView(context).sources
  }

  /** What this build's merge will leave in use. */
  forecast(context: Context): Forecast {
    return this.#currentView(context).forecast
  }

  /** Does the slow part of a merge, which is to read the catalogs and these source files. */
  async readAhead(files: string[], context: Context): Promise<void> {
    const sources = this.sources(context)
    for (const [index, file] of files.entries()) {
      if (index % FILES_BETWEEN_PAUSES === 0) await setImmediate()
      if (!sources.isExcluded(file)) sources.extract([file])
    }
    this.files.template(context.root)
    this.files.listed(context.root)
  }

  refresh(): void {
    this.#view = undefined
  }

  #currentView(context: Context): { sources: Sources; forecast: Forecast } {
    if (this.#view) return this.#view
    const sources = new Sources(this.settings, context, this.#extractor, this.files)
    return (this.#view = { sources, forecast: new Forecast(this.files, sources, context) })
  }
}
