// How a feature splits what it ships by chunk. Like feature.ts, this is all that the two sides share.
//
// The feature puts its data into numbered parts, and says which part each lazy chunk needs. The
// adapter writes the files, and makes each `import()` of a chunk pass through a gate in the page:
//
//   import('./cart.js')   →   gate.requested.add(3); await gate.wait?.([3], urlOfCart); import(…)
//
// The feature's runtime sets `wait`. `requested` also tells it what was imported before it ran.
// The URL is for preloading, and is missing in a browser with no `import.meta.resolve`.

/**
 * An expression for a generated module. Where the build is split, the adapter replaces it with a
 * function that gives `{ gate, urlOf, data }`, in which `urlOf` gives the URL of one of `files` by
 * its name. Anywhere else it is `undefined`. A minifier can tell which, and drops the other branch.
 */
export const SPLIT = 'globalThis.__prebakeSplit'

/** The modules of one output. */
export interface Chunks {
  /** Those that may run without passing the gate: entries, and what they import statically. */
  eager: ChunkModule[]
  /** Those of each other chunk. The order is the same in every build of the same sources. */
  lazy: ChunkModule[][]
}

export interface ChunkModule {
  /** The canonical path of the file that it was made from. A virtual module has none. */
  file: string | undefined
  /** As the plugins have left it, with its imports. */
  code(): string
}

export interface Split {
  /** The part that each of the lazy chunks needs, if any. */
  parts: (number | undefined)[]
  /** The code of ES modules, by names that have a hash of the content and no extension. */
  files: Map<string, string>
  /** JSON for the runtime. */
  data: unknown
}
