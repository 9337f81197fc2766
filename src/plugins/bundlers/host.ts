import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import type { Feature, Generator, Loader, Rewriter } from '../feature.ts'
import { canonicalPath } from '../source/paths.ts'
import { version } from '../source/version.ts'
import { Build, type Generated } from './build.ts'
import { generatedPattern, NAME, requestPattern } from './requests.ts'

/** The features that the options turned on, and what an adapter must know before any build. */
export class Host {
  readonly features: Feature[]
  readonly aliases: Map<string, string>
  readonly rewriters: Rewriter[]
  /** Matches the scripts that any rewriter wants to see. Absent where there is no rewriter. */
  readonly mentions: RegExp | undefined
  readonly loaders: { loader: Loader; pattern: RegExp }[]
  readonly generators: Generator[]
  /** Matches the specifiers of the modules that generators make. */
  readonly generated: RegExp
  /** Whether any feature wants the module graph, which costs time to collect. */
  readonly needsGraph: boolean
  /** Whether any feature wants to see the chunks. */
  readonly needsChunks: boolean
  readonly #options: { root?: string }

  constructor(features: Feature[], options: { root?: string }) {
    this.features = features
    this.aliases = new Map(features.flatMap(({ aliases }) => Object.entries(aliases ?? {})))
    this.rewriters = features.flatMap(({ rewriter }) => rewriter ?? [])
    const mentions = this.rewriters.map(rewriter => rewriter.mentions.source).join('|')
    this.mentions = mentions ? new RegExp(mentions) : undefined
    this.loaders = features.flatMap(({ loader }) =>
      loader ? [{ loader, pattern: requestPattern(loader) }] : [],
    )
    this.generators = features.flatMap(({ generator }) => generator ?? [])
    this.generated = generatedPattern(this.generators)
    this.needsGraph = features.some(({ inspectGraph }) => inspectGraph)
    this.needsChunks = features.some(({ split }) => split)
    this.#options = options
  }

  /** The patterns of the loaders that go by file extension, or of those that go by query. */
  patterns(kind: 'extension' | 'query'): RegExp[] {
    return this.loaders.filter(({ loader }) => kind in loader.match).map(({ pattern }) => pattern)
  }

  loaderFor(request: string): Loader | undefined {
    return this.loaders.find(({ pattern }) => pattern.test(request))?.loader
  }

  generatorFor(specifier: string): Generated | undefined {
    const [, entry, name = ''] = this.generated.exec(specifier) ?? []
    const generator = this.generators.find(each => each.entry === entry)
    return generator && { generator, name }
  }

  /** Changes with the options and with our version: what a bundler's disk cache must key on. */
  fingerprint(): string {
    // A schema may be circular. It needs no key, as what it touches is never cached.
    const options = JSON.stringify(this.#options, (key, value) =>
      value?.['~standard'] ? key : value,
    )
    return createHash('sha256').update(`${version} ${options}`).digest('hex').slice(0, 12)
  }

  /** Starts work in the bundler's root folder. `log` prints the summaries. */
  start(bundlerRoot: string, log: (text: string) => void): Build {
    const root = canonicalPath(path.resolve(bundlerRoot, this.#options.root ?? '.'))
    return new Build(this, { root, cacheDir: cacheFolder(root), log })
  }
}

function cacheFolder(folder: string): string {
  const modules = path.join(folder, 'node_modules')
  if (existsSync(modules)) return path.join(modules, '.cache', NAME)
  const parent = path.dirname(folder)
  return parent === folder ? path.join(tmpdir(), NAME) : cacheFolder(parent)
}
