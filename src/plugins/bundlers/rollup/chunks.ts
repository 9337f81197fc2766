// Lets a feature split what it ships by chunk: see plugins/chunks.ts. All is done while the chunks
// are rendered, so that their hashes cover it.
import { createHash } from 'node:crypto'
import path from 'node:path'
import type MagicString from 'magic-string'
import type { NormalizedOutputOptions, Plugin, PluginContext, RenderedChunk } from 'rollup'
import { SPLIT, type ChunkModule, type Split } from '../../chunks.ts'
import { quote } from '../../source/literal.ts'
import { canonicalPath, isFile, relativePath } from '../../source/paths.ts'
import type { Build } from '../build.ts'
import { AS_DATA, NAME, splitQuery, STYLE_BLOCK } from '../requests.ts'
import {
  eagerChunks,
  importsPackages,
  resolveFrom,
  withStaticImports,
  type ChunkGraph,
} from './chunk-graph.ts'
import { GENERATED_ID } from './virtual-id.ts'

/** How one output is split. */
interface Plan extends Pick<Split, 'files' | 'data'> {
  parts: Map<RenderedChunk, number | undefined>
  /** Where the files go, and how they end: as the lazy chunks do. */
  folder: string
  extension: string
  /** Tells this build from another that writes to the same folder. */
  id: string
}

/** `isForBrowser` says whether the bundler's settings are those of an app that a browser loads. */
export function chunksPlugin(
  build: () => Build,
  isForBrowser: (context: PluginContext) => boolean,
): Plugin {
  const plans = new WeakMap<ChunkGraph, Promise<Plan | undefined> | undefined>()
  return {
    name: `${NAME}:chunks`,

    buildStart() {
      if (isForBrowser(this)) build().maySplit = true
    },

    renderChunk: {
      // A minifier would rename what we look for.
      order: 'pre',
      async handler(text, chunk, options, { chunks: graph }) {
        const hasMarker = text.includes(SPLIT)
        if (!hasMarker && chunk.dynamicImports.length === 0) return null
        if (!plans.has(graph)) {
          const isSplit = isForBrowser(this) && canSplit(graph, options)
          plans.set(graph, isSplit ? planSplit(this, build(), graph) : undefined)
        }
        const plan = await plans.get(graph)
        if (!plan && !hasMarker) return null
        if (plan && hasMarker) emitFiles(this, build(), plan)

        const code = await rewriteChunk(text, chunk, graph, plan)
        const map = options.sourcemap ? code.generateMap({ hires: 'boundary' }) : null
        return { code: code.toString(), map }
      },
    },
  }
}

function canSplit(graph: ChunkGraph, options: NormalizedOutputOptions): boolean {
  const hasMarker = ({ moduleIds, modules }: RenderedChunk): boolean =>
    moduleIds.some(id => GENERATED_ID.test(id) && modules[id]?.code?.includes(SPLIT))
  return (
    options.format === 'es' &&
    !options.preserveModules &&
    Object.values(graph).some(hasMarker) &&
    !importsPackages(graph)
  )
}

async function planSplit(
  context: PluginContext,
  build: Build,
  graph: ChunkGraph,
): Promise<Plan | undefined> {
  const eager = eagerChunks(graph)
  const nameOf = ({ moduleIds }: RenderedChunk): string => moduleIds.at(-1) ?? ''
  const lazy = Object.values(graph)
    .filter(chunk => !eager.has(chunk))
    .sort((first, second) => (nameOf(first) < nameOf(second) ? -1 : 1))
  if (lazy.length === 0) return undefined

  const modulesOf = ({ moduleIds }: RenderedChunk): ChunkModule[] =>
    moduleIds
      .filter(id => !AS_DATA.test(id) && !STYLE_BLOCK.test(id))
      .map(id => describeModule(context, id))
  const chunks = { eager: [...eager].flatMap(modulesOf), lazy: lazy.map(modulesOf) }
  const split = await build.split(chunks, text => context.warn(text))
  if (!split) return undefined

  const { dir, ext } = path.posix.parse(lazy[0].fileName)
  const entries = [...eager].flatMap(({ facadeModuleId }) => facadeModuleId ?? [])
  const entryNames = entries.map(id => relativePath(build.root, id)).sort()
  return {
    ...split,
    parts: new Map(lazy.map((chunk, index) => [chunk, split.parts[index]])),
    // `!~{` starts the placeholder of a hash, which only the names of chunks can have.
    folder: dir.replace(/[^/]*!~\{.*/, ''),
    extension: /^\.\w+$/.test(ext) ? ext : '.js',
    id: createHash('sha256').update(entryNames.join()).digest('hex').slice(0, 6),
  }
}

function describeModule(context: PluginContext, id: string): ChunkModule {
  const [file] = splitQuery(id)
  return {
    file: path.isAbsolute(file) && isFile(file) ? canonicalPath(file) : undefined,
    code: () => context.getModuleInfo(id)?.code ?? '',
  }
}

function emitFiles(context: PluginContext, build: Build, plan: Plan): void {
  for (const [stem, source] of plan.files) {
    const name = stem + plan.extension
    context.emitFile({ type: 'asset', name, fileName: path.posix.join(plan.folder, name), source })
    build.companions.add(name)
  }
}

async function rewriteChunk(
  text: string,
  chunk: RenderedChunk,
  graph: ChunkGraph,
  plan: Plan | undefined,
): Promise<MagicString> {
  const [{ default: MagicString }, { GATE, gateFunctions, gateImports }] = await Promise.all([
    import('magic-string'),
    import('./gate.ts'),
  ])
  const code = new MagicString(text)
  if (!plan) return code.replaceAll(SPLIT, 'undefined')

  const toFolder = path.posix.relative(`/${path.posix.dirname(chunk.fileName)}`, `/${plan.folder}`)
  const folder = toFolder ? `./${toFolder}/` : './'
  const partsOf = (fileNames: string[]): number[] =>
    [...withStaticImports(fileNames, graph)].flatMap(each => plan.parts.get(each) ?? [])
  if (partsOf(chunk.dynamicImports).length > 0) {
    gateImports(code, chunk.fileName, specifier => partsOf([resolveFrom(chunk, specifier)]))
  }
  const fields = [
    `gate: ${GATE}`,
    `urlOf: name => new URL(${quote(folder)} + name + ${quote(plan.extension)}, import.meta.url).href`,
    `data: ${JSON.stringify(plan.data)}`,
  ]
  code.replaceAll(SPLIT, () => `(() => ({ ${fields.join(', ')} }))`)
  return code.hasChanged() ? code.append(gateFunctions(folder + plan.id)) : code
}
