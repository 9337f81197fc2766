import { availableParallelism } from 'node:os'
import { configDefaults, defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

const SLOWEST = /\/(app|watch|development|rebuilds|package)\.e2e\./

/** The slow files start first, so that none is left to run alone at the end. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      SLOWEST.test(moduleId) ? 0 : moduleId.includes('.e2e.') ? 1 : 2
    return (await super.sort(files)).toSorted((first, second) => rank(first) - rank(second))
  }
}

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These need installs of their own: `test:frameworks` and `test:windows` run them.
    exclude: [...configDefaults.exclude, 'test/frameworks/**', 'test/windows/**'],
    // Tests spend much of their time waiting for watchers and browsers, so cores can be shared.
    maxWorkers: availableParallelism() + 2,
    // Files share a worker's modules, so that each bundler and compiler is loaded and warmed up once.
    isolate: false,
    // Bundlers make much short-lived garbage.
    execArgv: ['--max-semi-space-size=64'],
    setupFiles: ['test/support/restore-environment.js'],
    sequence: { sequencer: SlowFirst },
    // Many tests run a real bundler and a real browser.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
})
