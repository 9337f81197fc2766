import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { createApp } from '../../support/app.js'

test('Rsbuild, which silences the log of Rspack, prints the summary', () => {
  const config = `import prebake from 'unplugin-prebake/rspack'
    export default {
      source: { entry: { main: './src/lakes.js' } },
      tools: { rspack: { plugins: [prebake({ gettext: { locales: ['de'] } })] } },
    }`
  const app = createApp({ 'rsbuild.config.mjs': config }, { packages: ['@rsbuild/core'] })
  const command = app.path('node_modules/@rsbuild/core/bin/rsbuild.js')
  const printed = String(execFileSync(process.execPath, [command, 'build'], { cwd: app.root }))
  expect(printed).toContain('[prebake] indexed src/data/lakes.json')
  expect(printed).toMatch(/\[prebake\] .*message/)
})
