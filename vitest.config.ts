import { configDefaults, defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These install and build whole apps: `npm run test:frameworks` runs them.
    exclude: [...configDefaults.exclude, 'test/frameworks/**'],
    // Many tests run a real bundler and a real browser.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
})
