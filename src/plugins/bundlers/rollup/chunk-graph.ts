// Which chunks of an output run only through an `import()` that we can see.
import path from 'node:path'
import type { RenderedChunk } from 'rollup'

/** An output's chunks by file name. A name may still hold a placeholder for its hash. */
export type ChunkGraph = Record<string, RenderedChunk>

/** The group is the specifier. */
const LITERAL_IMPORT = /\bimport\(\s*(?:\/\*.*?\*\/\s*)*["'`]([^"'`]+)["'`]/gs

/**
 * The chunks that may run at any time: entries, those that a plugin loads in some way of its own,
 * and all that these import statically.
 */
export function eagerChunks(graph: ChunkGraph): Set<RenderedChunk> {
  const chunks = Object.values(graph)
  const entries = chunks.filter(chunk => chunk.isEntry || chunk.isImplicitEntry)
  const roots = [...entries.map(({ fileName }) => fileName), ...chunks.flatMap(hiddenImports)]
  return withStaticImports(roots, graph)
}

/** The chunks that run when those with these names are imported. */
export function withStaticImports(fileNames: string[], graph: ChunkGraph): Set<RenderedChunk> {
  const reached = new Set(fileNames)
  // The loop also visits what it adds.
  for (const name of reached) for (const next of graph[name]?.imports ?? []) reached.add(next)
  return new Set([...reached].flatMap(name => graph[name] ?? []))
}

/** An output that imports a package by name is for Node, or for another bundler to read. */
export function importsPackages(graph: ChunkGraph): boolean {
  return Object.values(graph).some(({ imports }) =>
    imports.some(name => !(name in graph) && !/^(?:https?:)?\/\//.test(name)),
  )
}

/** The file name that a specifier in `importer` stands for. */
export function resolveFrom(importer: RenderedChunk, specifier: string): string {
  return path.posix.join(path.posix.dirname(importer.fileName), specifier)
}

function hiddenImports(chunk: RenderedChunk): string[] {
  if (chunk.dynamicImports.length === 0) return []
  const visible = Object.values(chunk.modules).flatMap(({ code }) =>
    Array.from((code ?? '').matchAll(LITERAL_IMPORT), match => resolveFrom(chunk, match[1])),
  )
  // Rolldown lists a chunk that imports one of its own modules among its dynamic imports.
  return chunk.dynamicImports.filter(name => name !== chunk.fileName && !visible.includes(name))
}
