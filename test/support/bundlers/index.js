import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { esbuild } from './esbuild.js'
import { rolldown, rollup } from './rollup.js'
import { vite7, vite8 } from './vite.js'
import { rspack, webpack } from './webpack.js'

/**
 * Every bundler behind one interface.
 *
 * `build(root, settings)` writes out/main.js, and resolves to `{ warnings }` or rejects.
 * `watch(root, settings, onBuild)` calls `onBuild(error?)` after each build and gives a way to stop.
 * The settings are those in settings.js.
 */
export const bundlers = { vite7, vite8, rollup, rolldown, webpack, rspack, esbuild }

export const allBundlers = Object.keys(bundlers)

/** Builds in a process of its own, as a user's second command would. */
export async function buildInNewProcess(name, root, settings = {}) {
  const script = fileURLToPath(new URL('command.js', import.meta.url))
  const env = { ...process.env, NODE_ENV: 'production', VITEST: undefined }
  // The process ends before optimised code would pay for itself.
  const args = ['--no-opt', script, 'build', name, JSON.stringify(settings)]
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root, env })
  return JSON.parse(stdout.trim().split('\n').at(-1))
}
