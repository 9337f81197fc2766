// What withPrebake does to a config. Builds with Next itself are in test/frameworks/.
import { mkdtempSync, rmSync, writeFileSync, mkdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'

const withPrebake = createRequire(import.meta.url)('unplugin-prebake/next')

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

/** Acts as if Next's command had started this process, from an install of that version. */
function runUnderTurbopack(version) {
  const folder = mkdtempSync(path.join(tmpdir(), 'prebake-next-'))
  const next = path.join(folder, 'node_modules/next')
  mkdirSync(next, { recursive: true })
  writeFileSync(path.join(next, 'package.json'), JSON.stringify({ name: 'next', version }))
  const { argv } = process
  process.argv = [argv[0], path.join(next, 'dist/bin/next'), 'dev']
  vi.stubEnv('TURBOPACK', 'auto')
  onTestFinished(() => {
    process.argv = argv
    rmSync(folder, { recursive: true })
  })
}

test('an object gives an object, so that other plugins can wrap it', () => {
  const given = Object.freeze({ basePath: '/docs', compiler: { removeConsole: true } })
  expect(withPrebake(given)).toMatchObject(given)
})

test('a function gets its arguments, and a promise is awaited', async () => {
  const config = withPrebake(async (phase, { defaultConfig }) => ({ phase, defaultConfig }))
  const defaultConfig = {}
  expect(await config('build', { defaultConfig })).toMatchObject({ phase: 'build', defaultConfig })
  expect(await withPrebake(Promise.resolve({ basePath: '/a' }))).toMatchObject({
    basePath: '/a',
    turbopack: {},
  })
})

test("the config's own hooks, rules and aliases stay in force", async () => {
  const compiled = []
  const config = withPrebake({
    headers: async () => [{ source: '/a' }],
    webpack: given => ({ ...given, plugins: ['theirs'] }),
    compiler: { runAfterProductionCompile: async result => compiled.push(result) },
    turbopack: { rules: { '*': ['their-loader'] }, resolveAlias: { facon: './facon.js' } },
  })
  expect(await config.headers()).toEqual([{ source: '/a' }])
  const { plugins } = config.webpack({ plugins: [] }, { dir: tmpdir() })
  expect(plugins).toEqual(['theirs', { apply: expect.any(Function) }])
  await config.compiler.runAfterProductionCompile({ distDir: '.next' })
  expect(compiled).toEqual([{ distDir: '.next' }])
  expect(config.turbopack).toMatchObject({
    rules: { '*': ['their-loader'] },
    resolveAlias: { facon: './facon.js', macon: 'unplugin-prebake/facon' },
  })
})

test("a static export keeps its own build id or Next's, and gets no headers", async () => {
  const config = withPrebake({ output: 'export' })
  expect(config).not.toHaveProperty('headers')
  expect(await config.generateBuildId()).toBeNull()
  const own = withPrebake({ output: 'export', generateBuildId: () => 'v1' })
  expect(await own.generateBuildId()).toBe('v1')
})

test('bad arguments are refused while the config loads', () => {
  expect(() => withPrebake(null)).toThrow("takes Next's config first")
  expect(() => withPrebake({ gettext: { locales: ['de'] } })).toThrow('second argument')
  expect(() => withPrebake({}, { getext: {} })).toThrow('gettext')
})

test('a Turbopack that is too old stops the build and names --webpack', async () => {
  const config = withPrebake({})
  runUnderTurbopack('16.1.6')
  await expect(config.headers()).rejects.toThrow(/16\.2\.0 or later, not 16\.1\.6.*--webpack/)
})

test('a `webpack` function that Turbopack would ignore gets a warning', async () => {
  const config = withPrebake({ webpack: given => given })
  runUnderTurbopack('16.10.0')
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  await config.headers()
  expect(warn.mock.calls).toEqual([[expect.stringContaining('--webpack')]])
})
