import { readFile } from 'node:fs/promises'
import path from 'node:path'
import type { Loader as Syntax, OnLoadArgs, OnLoadResult, PluginBuild } from 'esbuild'
import { isInDependency } from '../../source/paths.ts'
import type { Build, ReportWarning } from '../build.ts'
import { AS_DATA, COMPONENT, SCRIPT } from '../requests.ts'
import { isImportedAsData, reporting, withMap } from './hooks.ts'

/**
 * Rewrites scripts as esbuild loads them. esbuild gives a file to the first plugin that loads it and
 * to no other, so the files that another plugin takes can only be reported.
 */
export class EsbuildScripts {
  readonly #build: Build
  readonly #reached = new Set<string>()

  constructor(esbuild: PluginBuild, mentions: RegExp, build: Build) {
    this.#build = build
    esbuild.onStart(() => this.#reached.clear())
    esbuild.onLoad({ filter: SCRIPT, namespace: 'file' }, request =>
      this.#load(request, syntaxOf(request.path, esbuild), mentions),
    )
  }

  async reportUnreached(files: string[], warn: ReportWarning): Promise<void> {
    const message = 'another plugin loads it, and esbuild gives a file to one plugin only'
    for (const file of new Set(files)) {
      if (this.#reached.has(file) || isInDependency(file, this.#build.root)) continue
      if (!SCRIPT.test(file) && !COMPONENT.test(file)) continue
      const hint = COMPONENT.test(file)
        ? 'Move that code into a script that the component imports.'
        : 'Put prebake() before that plugin.'
      await this.#build.reportUnreached({ path: file, message, hint }, warn)
    }
  }

  async #load(
    request: OnLoadArgs,
    loader: Syntax,
    mentions: RegExp,
  ): Promise<OnLoadResult | undefined> {
    const { path: file, suffix } = request
    this.#reached.add(file)
    if (AS_DATA.test(suffix) || isImportedAsData(request)) return undefined
    if (!/^[jt]sx?$/.test(loader)) return undefined
    const text = await readFile(file, 'utf8')
    if (!mentions.test(text)) return undefined
    const { compiled, errors, warnings } = await reporting(async warn => ({
      compiled: await this.#build.rewrite(file, text, warn),
    }))
    // A file that gives nothing to change or to say is left to other plugins.
    if (!compiled && !errors && warnings.length === 0) return undefined
    const contents = compiled ? withMap(compiled, file) : text
    const watchFiles = [file, ...(compiled?.dependencies ?? [])]
    return { contents, loader, watchFiles, errors, warnings }
  }
}

function syntaxOf(file: string, { initialOptions }: PluginBuild): Syntax {
  const extension = path.extname(file)
  return initialOptions.loader?.[extension] ?? (extension.replace(/^\.[cm]?/, '') as Syntax)
}
