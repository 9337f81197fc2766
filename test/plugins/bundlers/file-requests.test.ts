import { expect, test } from 'vitest'
import { markFileRequests } from '../../../src/plugins/bundlers/next/file-requests.ts'

const host = { patterns: () => [/\.po$/] }

test.each([
  `new URL('./de.po@', import.meta.url); new URL('./pl.po@', import.meta.url)`,
  `import text from './de.po@' with { type: 'text' }; import de from './de.po'`,
  `new URL('./a.png', import.meta.url); new URL('./de.po', location)`,
  `new URL('./de.po', import.meta.url); syntax error`,
])('for Turbopack, a file that is asked for as it is gets ?raw at each @: %s', async code => {
  const marked = await markFileRequests(host, 'page.js', code.replaceAll('@', ''))
  expect(marked).toBe(code.replaceAll('@', '?raw'))
})
