import { build } from 'esbuild'
import prebake from 'unplugin-prebake/esbuild'

/**
 * Bundles a project's `entry` into its out/ folder with esbuild and the built plugin.
 * `plugin: false` leaves the plugin out; other settings go to esbuild.
 */
export async function bundle(project, entry, { plugin = {}, ...settings } = {}) {
  const result = await build({
    absWorkingDir: project.root,
    entryPoints: { main: project.path(entry) },
    outdir: 'out',
    bundle: true,
    format: 'esm',
    logLevel: 'silent',
    plugins: plugin ? [prebake(plugin)] : [],
    ...settings,
  })
  return { code: project.read('out/main.js'), warnings: result.warnings.map(({ text }) => text) }
}
