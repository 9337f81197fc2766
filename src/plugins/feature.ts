import type { Chunks, Split } from './chunks.ts'
import type { ScriptStore } from './source/analysis/store.ts'
import type { Diagnostic, Warn } from './source/diagnostic.ts'
import type { Editor } from './source/editor.ts'
import type { SourceMap } from './source/map.ts'

/**
 * What a feature offers to every bundler. Features know nothing of bundlers, and the adapters in
 * bundlers/ know nothing of features: this file is all that they share.
 *
 * A fault in a user's file is thrown as a `PrebakeError`.
 */
export interface Feature {
  /** Packages that one of our entries stands in for: specifier → specifier. */
  aliases?: Record<string, string>
  rewriter?: Rewriter
  loader?: Loader
  generator?: Generator
  /** Called for each output that has `SPLIT` in its code, where the adapter can gate its chunks. */
  split?(chunks: Chunks, context: Context): Promise<Split | undefined>
  /** Called once, before the first import is resolved. */
  prepare?(context: Context): Promise<void>
  /**
   * Called whenever the project's files may have changed: at the start of each build and rebuild,
   * and on each edit under a dev server. What a feature has seen of them holds until the next call.
   */
  refresh?(): void
  /** Prints what the feature has done since the last call. Called after each successful build. */
  summarize?(context: Context): void
  /** Files outside the graph, as absolute paths, whose edits `inspectGraph` should hear of. */
  watchFiles?(context: Context): Promise<string[]>
  /** Where given, a graph may leave out the plain scripts whose text does not match. */
  graphMentions?: RegExp
  /**
   * May be called before `inspectGraph`, while the bundler renders its output in other threads. The
   * build may yet fail, so this only reads. It must pause often, for the bundler to call its hooks.
   */
  readAhead?(graph: Graph, context: Context): Promise<void>
  /** Called after each successful build, and after edits under a dev server. */
  inspectGraph?(graph: Graph, context: Context): Promise<void>
}

export interface Context {
  /** The absolute path that paths in the options are relative to. */
  root: string
  /** A folder outside the user's sources for what is costly to compute. It may not exist yet. */
  cacheDir: string
  /** The absolute paths that the bundler or the framework writes to: folders, or a single bundle. */
  outputDirs: string[]
  /** True under a dev server or a test run, which load only the modules that are asked for. */
  serving: boolean
  /** True where `split` may be called later in this build. */
  maySplit?: boolean
  /** Set where a site generator has told us how it publishes its pages. */
  site?: Site
  /** The scripts that this build has analysed lately. */
  scripts?: ScriptStore
  /** True where only a rewriter's diagnostics are wanted, and its edits are thrown away. */
  isDryRun?: boolean
  warn: Warn
  /** Prints a summary for the user. */
  log(text: string): void
}

/** How a site generator turns files into pages. */
export interface Site {
  anchors: AnchorRules
  /** What each URL starts with. It ends in a slash. */
  base: string
  /**
   * The URL of a file's page, after `base` and not yet encoded. It is `false` for a file that the
   * site does not publish, and `undefined` where the file alone does not decide it.
   */
  urlOf?(file: string): string | false | undefined
  /** The usual URL of a page that the site's own code publishes, from its path within its folder. */
  urlOfEntry?(path: string, frontmatter: Record<string, unknown>): string
  /** Set where `<!--@include: @/part.md-->` puts a file into a page: the folder that `@` stands for. */
  includeRoot?: string
}

/** How a heading becomes an id: by the rules of `style`, but for the steps that are given here. */
export interface AnchorRules {
  style: 'github' | 'vitepress'
  /** Changes the heading's text, but not the code in it. */
  typeset?(prose: string): string
  slugify?(heading: string): string
  /** Changes an id after its repeats are numbered. */
  finish?(id: string): string
  /** True where `{#id}` is a part of the heading like any other. */
  ignoresWrittenIds?: boolean
  /** What the site writes in place of the braces of `{#id}` and `{.class}`. */
  delimiters?: [left: string, right: string]
}

/** Replaces parts of a script with code that the build has worked out. */
export interface Rewriter {
  /** A script whose text does not match is never parsed. Rolldown runs it in Rust: no lookaround. */
  mentions: RegExp
  /** True where a script that is not rewritten gives a wrong result, and not only a slower one. */
  isRequired?: boolean
  /** All rewriters share the editor, and so one analysis of the script and one source map. */
  rewrite(editor: Editor, context: Context): Promise<Inputs | void>
  /**
   * Called for a file that has something to rewrite, but that never reaches `rewrite` in a form that
   * it can use. The message gives only the cause, for the feature to say what follows from it.
   */
  missed?(reason: Diagnostic, context: Context): void
}

/** Turns an imported file into an ES module. */
export interface Loader {
  /** The extensions of the files that it takes, with their dots, or the query key that marks their imports. */
  match: { extension: string | string[] } | { query: string }
  /** True where the result depends on code in the options, which no bundler's cache can key on. */
  volatile?: boolean
  load(path: string, query: URLSearchParams, context: Context): Promise<Compiled | WithAssets>
}

/** Makes modules that no file stands behind, and that an app imports as entries of this package. */
export interface Generator {
  /** With `collections`, it takes `unplugin-prebake/collections` and every specifier below it. */
  entry: string
  /** `name` is what follows the entry and its slash in the specifier, and may be empty. */
  generate(name: string, context: Context): Promise<Compiled | WithAssets>
  /** Where a file that appears, changes or goes makes the module again. No cache keeps such a module. */
  folders?(name: string, context: Context): WatchedFolder[] | Promise<WatchedFolder[]>
}

/** What a module was made from, besides its own file. A change to any of it makes the module again. */
export interface Inputs {
  /** Absolute paths of files. */
  dependencies?: string[]
  /** True where the code depends on more than can be listed, so that no cache may keep it. */
  volatile?: boolean
}

export interface WatchedFolder {
  /** An absolute path. */
  path: string
  /** Whether the module would be made from a file with this absolute path. */
  includes(file: string): boolean
}

export interface Compiled extends Inputs {
  code: string
  /** Makes the source map, which is slow, and which many builds have no use for. */
  map?: () => SourceMap
}

/** A module that fetches files at run time. All of them are emitted into one folder. */
export interface WithAssets extends Inputs {
  /** The module is given the URL of the first, and finds the others beside it by name. */
  assets: [Asset, ...Asset[]]
  /**
   * `location` is an expression. It gives the URL of the first asset, as a string or a `URL` that
   * may be relative to the page. Where the assets are embedded in a server's code, it gives a
   * function instead, from an asset's name to a promise of its bytes.
   */
  code(location: string): string
}

export interface Asset {
  /** Carries a hash of the content, and only characters that need no escaping in a URL. */
  name: string
  bytes: Uint8Array
}

/** The files that a build read. */
export interface Graph {
  /** Absolute paths outside node_modules, of any kind, with no query. */
  files: string[]
  /**
   * True where `files` is a whole production graph. False under a dev server, where a message that
   * is missing may just be in the middle of being edited, and so none retires.
   */
  complete: boolean
}
