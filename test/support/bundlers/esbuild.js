import { rmSync } from 'node:fs'
import path from 'node:path'
import { require, resolveSettings } from './settings.js'

function configure(root, given) {
  const settings = resolveSettings(root, 'esbuild', given)
  return settings.configure({
    absWorkingDir: root,
    entryPoints: { main: path.join(root, settings.entry) },
    outdir: settings.outDir,
    outExtension: { '.js': path.extname(settings.outFile) },
    chunkNames: 'chunks/[name]-[hash]',
    assetNames: 'assets/[name]-[hash]',
    bundle: true,
    format: settings.format,
    splitting: settings.format === 'esm',
    platform: settings.server ? 'node' : 'browser',
    publicPath: settings.base,
    sourcemap: settings.sourcemap,
    alias: settings.alias,
    logLevel: 'silent',
    plugins: [settings.prebake(settings.plugin)],
  })
}

export const esbuild = {
  async build(root, settings) {
    const config = configure(root, settings)
    rmSync(config.outdir, { recursive: true, force: true })
    const { warnings } = await require('esbuild').build(config)
    return { warnings: warnings.map(({ text }) => text) }
  },

  async watch(root, settings, onBuild) {
    const config = configure(root, settings)
    const report = ({ errors }) => onBuild(errors[0] && new Error(errors[0].text))
    config.plugins.push({ name: 'report', setup: build => build.onEnd(report) })
    const context = await require('esbuild').context(config)
    await context.watch()
    return () => context.dispose()
  },

  /** Serves the root, with the bundle in out/. */
  async serve(root, settings) {
    const context = await require('esbuild').context(configure(root, { dev: true, ...settings }))
    const { port } = await context.serve({ host: '127.0.0.1', port: 0, servedir: root })
    return { url: `http://127.0.0.1:${port}/`, close: () => context.dispose() }
  },
}
