import { rmSync } from 'node:fs'
import path from 'node:path'
import { require, resolveSettings } from './settings.js'

export const rollup = family('rollup')
export const rolldown = family('rolldown')

function family(name) {
  async function configure(root, given, warnings) {
    const settings = resolveSettings(root, name, given)
    const isRollup = name === 'rollup'
    const plugins = [
      isRollup && (await import('@rollup/plugin-alias')).default({ entries: settings.alias }),
      isRollup && require('@rollup/plugin-node-resolve').nodeResolve(),
      isRollup && settings.server && (await import('@rollup/plugin-commonjs')).default(),
      settings.vue && require('@vitejs/plugin-vue')({ isProduction: true }),
      settings.vue && isRollup && (await import('rollup-plugin-esbuild')).default(),
      // Rollup has no root but the working directory.
      settings.prebake(isRollup ? { root, ...settings.plugin } : settings.plugin),
    ]
    const own = { cwd: root, resolve: { alias: settings.alias } }
    return settings.configure({
      ...(!isRollup && { ...own, platform: settings.server ? 'node' : 'browser' }),
      input: path.join(root, settings.entry),
      plugins,
      onLog: (level, log) => level === 'warn' && warnings.push(log.message),
      output: {
        dir: settings.outDir,
        format: settings.format,
        entryFileNames: settings.outFile,
        chunkFileNames: `chunks/[name]-[hash]${path.extname(settings.outFile)}`,
        sourcemap: settings.sourcemap,
      },
    })
  }

  return {
    async build(root, settings) {
      const warnings = []
      const config = await configure(root, settings, warnings)
      const bundle = await require(name)[name](config)
      try {
        rmSync(config.output.dir, { recursive: true, force: true })
        await bundle.write(config.output)
      } finally {
        await bundle.close()
      }
      return { warnings }
    },

    async watch(root, settings, onBuild) {
      return follow(require(name).watch(await configure(root, settings, [])), onBuild)
    },
  }
}

/** Reports the builds of a Rollup-like watcher, and gives a way to stop it. */
export function follow(watcher, onBuild) {
  watcher.on('event', async ({ code, error, result }) => {
    if (code !== 'BUNDLE_END' && code !== 'ERROR') return
    await result?.close()
    onBuild(error)
  })
  return () => watcher.close()
}
