import { defineBuildConfig } from 'unbuild'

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
  extract: 'src/plugins/gettext/parser.ts',
  search: 'src/runtime/search/index.ts',
  'search/string': 'src/runtime/search/string.ts',
  patterns: 'src/runtime/patterns/index.ts',
  zod: 'src/runtime/zod/index.ts',
  ppend: 'src/cli/ppend/index.ts',
  'internal/next': 'src/next-build.ts',
  'internal/templates': 'src/runtime/dom/compiled.ts',
  'internal/saxt': 'src/runtime/saxt/compiled.ts',
  'internal/search': 'src/runtime/search/compiled.ts',
  'bin/xgettext-vue': 'src/cli/xgettext-vue/bin.ts',
  'bin/ppend': 'src/cli/ppend/bin.ts',
}

/** No module here has side effects, and esbuild warns our users of an import kept only for them. */
const dropBareImports = {
  name: 'drop-bare-imports',
  renderChunk: (code: string): string => code.replace(/^import '[^']+';\n?/gm, ''),
}

export default defineBuildConfig({
  entries: Object.entries(entries).map(([name, input]) => ({ name, input })),
  declaration: process.argv.includes('--no-declarations') ? false : 'node16',
  externals: [...bundlers, '@rspack/core', 'zod', 'pug', 'svelte'],
  rollup: { esbuild: { target: 'es2022' } },
  hooks: {
    'rollup:options'(_, options) {
      options.plugins.push(dropBareImports)
    },
  },
})
