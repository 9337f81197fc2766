import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import path from 'node:path'
import { transformSync } from 'esbuild'
import type { Plugin } from 'rollup'
import { defineBuildConfig } from 'unbuild'
import prebake from './src/rollup.ts'

const bundlers = ['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild']

/** The name under dist/ of each entry, and its source. */
const entries: Record<string, string> = {
  ...Object.fromEntries(bundlers.map(name => [name, `src/${name}.ts`])),
  nuxt: 'src/nuxt.ts',
  astro: 'src/astro.ts',
  next: 'src/next.ts',
  dom: 'src/runtime/dom/index.ts',
  facon: 'src/runtime/dom/facon.ts',
  saxt: 'src/plugins/templates/saxt.ts',
  gettext: 'src/runtime/gettext/index.ts',
  'gettext/react': 'src/runtime/gettext/frameworks/react.ts',
  'gettext/vue': 'src/runtime/gettext/frameworks/vue.ts',
  'gettext/svelte': 'src/runtime/gettext/frameworks/svelte.ts',
  locales: 'src/runtime/gettext/locales.ts',
  extract: 'src/plugins/gettext/extract/parser.ts',
  search: 'src/runtime/search/index.ts',
  'search/string': 'src/runtime/search/string.ts',
  'search-box': 'src/runtime/search-box/index.ts',
  collections: 'src/runtime/search/collections.ts',
  patterns: 'src/runtime/patterns/index.ts',
  zod: 'src/runtime/zod/index.ts',
  ppend: 'src/cli/ppend/index.ts',
  'internal/next': 'src/next-build.ts',
  'internal/templates': 'src/runtime/dom/compiled.ts',
  'internal/saxt': 'src/runtime/saxt/compiled.ts',
  'internal/gettext': 'src/runtime/gettext/compiled.ts',
  'internal/search': 'src/runtime/search/compiled.ts',
  'bin/xgettext-vue': 'src/cli/xgettext-vue/bin.ts',
  'bin/ppend': 'src/cli/ppend/bin.ts',
}

/** No module here has side effects, and esbuild warns our users of an import kept only for them. */
const dropBareImports = {
  name: 'drop-bare-imports',
  renderChunk: (code: string): string => code.replace(/^import '[^']+';\n?/gm, ''),
}

/**
 * A page with no charset reads a classic script as Windows-1252, where a range of letters in a
 * regular expression can become a syntax error. Bundlers escape strings, but not those.
 */
const escapeNonAscii: Plugin = {
  name: 'escape-non-ascii',
  renderChunk: code =>
    code.replace(
      /[\x80-\uffff]/g,
      unit => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),
}

const SEARCH_BOX = /\/src\/runtime\/search-box\//

/**
 * The search box ships as an app's build would leave it, with its templates compiled and its CSS
 * minified. Its sources import `html` by a path, so that they run without a build.
 */
const prepareSearchBox: Plugin = {
  name: 'prepare-search-box',
  transform: {
    order: 'pre',
    filter: { id: SEARCH_BOX },
    handler: code =>
      code
        .replace(/'[./]+dom\/index\.ts'/, `'unplugin-prebake/dom'`)
        .replace(/\/\* css \*\/ `([^`]*)`/g, (_, css: string) => JSON.stringify(minifyCss(css))),
  },
}

/** Compiled templates import an entry of this package, which is not built yet. */
const importHelpersFromSource: Plugin = {
  name: 'import-helpers-from-source',
  transform: {
    filter: { id: SEARCH_BOX },
    handler: code =>
      code.replace(/['"]unplugin-prebake\/(internal\/templates)['"]/g, (_, entry: string) =>
        JSON.stringify(path.resolve(entries[entry])),
      ),
  },
}

const searchBoxPlugins = [prepareSearchBox, ...prebake(), importHelpersFromSource]

function minifyCss(css: string): string {
  return transformSync(css, { loader: 'css', minify: true }).code.trim()
}

/** Where the declarations lie, file by file, until they are bundled. */
const DECLARATIONS = path.resolve('dist/.declarations')

/**
 * Gives the declaration file of each entry. Left to itself, the bundler of declarations would start
 * TypeScript again for every folder that has an entry, which takes three times as long.
 */
function emitDeclarations(): Record<string, string> {
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck']
  const tsc = [
    'node_modules/typescript/bin/tsc',
    ...flags,
    '--rootDir',
    '.',
    '--outDir',
    DECLARATIONS,
  ]
  execFileSync(process.execPath, tsc, { stdio: 'inherit' })
  const declarationOf = (source: string): string =>
    path.join(DECLARATIONS, source.replace(/ts$/, 'd.ts'))
  return Object.fromEntries(
    Object.entries(entries).map(([name, source]) => [name, declarationOf(source)]),
  )
}

export default defineBuildConfig({
  entries: Object.entries(entries).map(([name, input]) => ({ name, input })),
  declaration: process.argv.includes('--no-declarations') ? false : 'node16',
  externals: [...bundlers, '@rspack/core', 'zod', 'pug', 'svelte', 'react', 'vue'],
  rollup: { esbuild: { target: 'es2022' } },
  hooks: {
    'rollup:options'(_, options) {
      options.plugins.unshift(...searchBoxPlugins)
      options.plugins.push(dropBareImports, escapeNonAscii)
    },
    'rollup:dts:options'(_, options) {
      options.input = emitDeclarations()
      // esbuild would compile the declarations as code, which leaves nothing of them.
      options.plugins = options.plugins.filter(({ name }) => name !== 'esbuild')
      const forCode = [...searchBoxPlugins, escapeNonAscii]
      options.plugins = options.plugins.filter(plugin => !forCode.includes(plugin))
    },
    'rollup:dts:build': () => rmSync(DECLARATIONS, { recursive: true }),
  },
})
