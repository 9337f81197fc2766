import { readFileSync } from 'node:fs'

const read = file => readFileSync(new URL(file, import.meta.url), 'utf8')

/** The page and its styles, for Rollup and webpack. Vite starts from index.html by itself. */
export const staticFiles = new Map([
  [
    'index.html',
    read('index.html').replace('/src/main.ts', 'main.js').replace('"/style', '"style'),
  ],
  ['style.css', read('public/style.css')],
])
