import { expect, test } from 'vitest'
import { checkVersion } from '../../../src/plugins/bundlers/versions.ts'

test.each([
  ['vite', '4.5.14', '8.0.0-beta.1'],
  ['rollup', '4.9.6', '4.100.0'],
  ['rolldown', '0.15.1', '1.0.0'],
  ['webpack', '4.47.0', '5.100.0'],
  ['@rspack/core', '1.6.8', '10.0.0'],
  ['esbuild', '0.25.0', '0.25.12'],
])('%s %s is refused with the range that we need, and %s is not', (bundler, tooOld, recent) => {
  expect(() => checkVersion(bundler, tooOld)).toThrow(
    new RegExp(`needs ${bundler} [>^].+, but this build runs on version ${tooOld}`),
  )
  expect(() => checkVersion(bundler, recent)).not.toThrow()
})
