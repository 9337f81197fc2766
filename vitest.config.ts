import { availableParallelism } from 'node:os'
import { configDefaults, defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These install and build whole apps: `npm run test:frameworks` runs them.
    exclude: [...configDefaults.exclude, 'test/frameworks/**'],
    // Tests spend much of their time waiting for watchers and browsers, so cores can be shared.
    maxWorkers: availableParallelism() + 2,
    // Files share a worker's modules, so that each bundler and compiler is loaded and warmed up once.
    isolate: false,
    // Many tests run a real bundler and a real browser.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
})
