import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests run a real bundler and a real browser.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
})
