import path from 'node:path'
import { build } from 'vite'
import { locales } from './languages.js'

const root = import.meta.dirname

// This one comes first, because it empties dist/.
await build({
  root: path.join(root, 'first-page'),
  base: './',
  build: { outDir: '../dist', emptyOutDir: true },
})

for (const mode of locales) await build({ root, mode })
