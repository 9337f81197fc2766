import { statSync, symlinkSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import ppend from '../../../src/cli/ppend/index.ts'
import { folderWith } from './folder.js'

/** Runs ppend in a folder, and gives the errors of the renames that it did not make. */
const errorsOf = (folder, text, patterns, options) =>
  ppend(text, patterns, { cwd: folder.root, ...options }).then(
    () => [],
    error => error.errors,
  )

const calledBack = (...parameters) =>
  new Promise(resolve => ppend(...parameters, (...results) => resolve(results)))

function captureOutput(onLine = () => {}) {
  const lines = []
  const log = vi.spyOn(console, 'log').mockImplementation(line => onLine(lines.push(line)))
  onTestFinished(() => log.mockRestore())
  return lines
}

describe('names', () => {
  test.each([
    ['a.tar.gz', '-1', {}, 'a.tar-1.gz'],
    ['.env', '-1', {}, '.env-1'],
    ['.env.local', '-1', {}, '.env-1.local'],
    ['v1.2/', '-1', {}, 'v1.2-1/'],
    ['a.js', '$&', {}, 'a$&.js'],
    ['a.js', '.', { pre: true }, '.a.js'],
    ['a-1-1.js', '-1', { cut: true }, 'a-1.js'],
    ['a.min.js', '.min', { cut: true }, 'a.js'],
    ['abc.c.js', '.c', { cut: true, pre: true }, 'abc.js'],
    ['a.js', 'js', { cut: true }, 'a.js'],
    ['Łódź.po', '-北京', {}, 'Łódź-北京.po'],
  ])('%s with %j and %j becomes %s', async (name, text, options, expected) => {
    const folder = folderWith(name)
    expect(await errorsOf(folder, text, name, options)).toEqual([])
    expect(folder.list()).toEqual([expected])
  })

  test('a file is still the same file, with one name', async () => {
    const folder = folderWith('a')
    const { ino, mtimeMs, mode } = statSync(folder.path('a'))
    await ppend('1', folder.path('a'))
    expect(statSync(folder.path('a1'))).toMatchObject({ ino, mtimeMs, mode, nlink: 1 })
  })
})

describe('patterns', () => {
  const files = ['.hidden', '!a', '[id].js', 'd/e/f.js', 'd/g.css', 'i.js']

  test.each([
    ['*.js', '[id].js i.js'],
    ['**/*.{js,css}', 'd/e/f.js d/g.css [id].js i.js'],
    ['**', 'd/e/f.js d/e d/g.css !a [id].js d i.js'],
    ['d', 'd'],
    ['d//', 'd'],
    ['*/', 'd'],
    ['d/**', 'd/e/f.js d/e d/g.css d'],
    ['.*', '.hidden'],
    ['[id].js', '[id].js'],
    ['[hi].js', 'i.js'],
    ['!a', '!a'],
    ['d/!(e)', 'd/g.css'],
    ['../work/i.js', '../work/i.js'],
    [['i.js', './i.js', 'd/../i.js', 'i.*'], 'i.js'],
    [['d/**/*', '!**/*.css'], 'd/e/f.js d/e'],
    [['!./d/e/', 'd/e/f.js', 'd/g.css'], 'd/g.css'],
    [['i.js/', 'missing/*', '!b', '!.'], ''],
    [[], ''],
  ])('%j selects %j', async (patterns, selected) => {
    const lines = captureOutput()
    expect(await errorsOf(folderWith(...files), '1', patterns, { dryRun: true })).toEqual([])
    expect(lines.map(line => line.split(' ')[1].replaceAll("'", '')).join(' ')).toBe(selected)
  })

  test('may be absolute, and start from a folder whose name looks like a glob', async () => {
    const folder = folderWith('a.js', '(x) [y]/b.js')
    await ppend('1', folder.path('*.js'))
    await ppend('2', '*.js', { cwd: folder.path('(x) [y]') })
    expect(folder.list()).toEqual(['(x) [y]/', '(x) [y]/b2.js', 'a1.js'])
  })

  test('a glob renames a link itself, and does not walk through it', async () => {
    const folder = folderWith('inside/', 'outside/a')
    symlinkSync('../outside', folder.path('inside/link'))
    symlinkSync('nowhere', folder.path('inside/broken'))
    expect(await errorsOf(folder, '1', 'inside/**/*')).toEqual([])
    expect(folder.list().join(' ')).toBe('inside/ inside/broken1 inside/link1 outside/ outside/a')
  })

  test('a file that is named through a link too is renamed once', async () => {
    const folder = folderWith('real/deep/a')
    symlinkSync('real/deep', folder.path('link'))
    const patterns = ['link', 'link/a', 'real', 'real/deep/a', 'link/../deep']
    expect(await errorsOf(folder, '1', patterns)).toEqual([])
    expect(folder.list()).toEqual(['link1', 'real1/', 'real1/deep1/', 'real1/deep1/a1'])
  })
})

describe('a rename is refused and touches nothing', () => {
  const cut = { cut: true }

  test.each([
    ['onto a file', ['a.js', 'a1.js'], '1', 'a.js', {}, ['already exists']],
    ['onto an empty folder', ['a/b', 'a1/'], '1', 'a', {}, ['already exists']],
    ['of a file onto a folder', ['a', 'a1/'], '1', 'a', {}, ['already exists']],
    ['onto a file that is matched too', ['a', 'a1'], '1', '*', {}, ['exists', 'present name']],
    ['onto the target of another', ['1a', 'a1'], '1', '*', cut, ['same target', 'same target']],
    ['to an empty name', ['a'], 'a', 'a', cut, ['would be empty']],
    ['to a bare extension', ['a.js'], 'a', 'a.js', cut, ['would be empty']],
    ['to a dot', ['.a'], 'a', '.a', cut, ['out of its folder']],
    ['to two dots', ['d/..a/'], 'a', 'd/..a', cut, ['out of its folder']],
    ['into the parent', ['d/a'], '../', 'd/a', { pre: true }, ['out of its folder']],
    ['into a subfolder', ['a', 'd/'], 'd/', 'a', { pre: true }, ['out of its folder']],
    ['to a name with a final slash', ['d/'], '1/', 'd', {}, ['out of its folder']],
    ['of . and ..', ['d/'], '1', ['.', 'd/..'], {}, ['by its name', 'by its name']],
    ['to a name with NUL', ['a'], '\0', 'a', {}, ['NUL']],
    ['to a name that is too long', ['a'], 'x'.repeat(300), 'a', {}, ['name too long']],
  ])('%s', async (_, files, text, patterns, options, reasons) => {
    const folder = folderWith(...files)
    const before = folder.contents()
    for (const dryRun of [true, false]) {
      const errors = await errorsOf(folder, text, patterns, { ...options, dryRun })
      expect(errors.map(({ message }) => message)).toEqual(
        reasons.map(reason => expect.stringContaining(reason)),
      )
    }
    expect(folder.contents()).toEqual(before)
  })

  test('onto a broken link', async () => {
    const folder = folderWith('a')
    symlinkSync('nowhere', folder.path('a1'))
    expect(await errorsOf(folder, '1', 'a')).toMatchObject([{ code: 'EEXIST' }])
    expect(folder.contents()).toEqual({ a: 'a', a1: '→ nowhere' })
  })

  // Other systems do not let such a name be made.
  test.runIf(process.platform === 'linux')('of a name that is not UTF-8', async () => {
    const folder = folderWith()
    writeFileSync(Buffer.concat([Buffer.from(folder.path('caf')), Buffer.of(0xe9)]), '')
    const message = expect.stringContaining('not UTF-8')
    expect(await errorsOf(folder, '1', '*', { dryRun: true })).toMatchObject([{ message }])
  })

  test.each(['file', 'link'])('of a %s onto a name that appears during the run', async kind => {
    const folder = folderWith()
    if (kind === 'file') writeFileSync(folder.path('a'), 'early')
    else symlinkSync('early', folder.path('a'))
    captureOutput(() => writeFileSync(folder.path('a1'), 'late'))
    expect(await errorsOf(folder, '1', 'a', { verbose: true })).toMatchObject([{ code: 'EEXIST' }])
    expect(folder.contents()).toEqual({ a: expect.stringContaining('early'), a1: 'late' })
  })
})

describe('the outcome', () => {
  const clashing = () => folderWith('a', 'a1', 'b', 'c', 'c1')
  const clashes = [
    { code: 'EEXIST', path: 'a', dest: 'a1' },
    { code: 'EEXIST', path: 'c', dest: 'c1' },
  ]

  test('a callback gets nothing on success, with or without options', async () => {
    const folder = folderWith('a')
    expect(await calledBack('1', folder.path('a'))).toEqual([])
    expect(await calledBack('2', [folder.path('a1')], { pre: true })).toEqual([])
    expect(await calledBack('3', folder.path('2a1'), null)).toEqual([])
    expect(folder.list()).toEqual(['2a13'])
  })

  test('a callback is called when nothing matches', async () => {
    expect(await calledBack('1', '*', { cwd: folderWith().root })).toEqual([])
  })

  test('a callback gets the first error and all of them, after the other renames', async () => {
    const folder = clashing()
    const [error, errors] = await calledBack('1', '?', { cwd: folder.root })
    expect(error).toBeInstanceOf(Error)
    expect(errors[0]).toBe(error)
    expect(errors).toMatchObject(clashes)
    expect(folder.list()).toEqual(['a', 'a1', 'b1', 'c', 'c1'])
  })

  test('the promise rejects with all the errors', async () => {
    const error = await ppend('1', '?', { cwd: clashing().root }).catch(error => error)
    expect(error).toBeInstanceOf(AggregateError)
    expect(error.errors).toMatchObject(clashes)
    expect(error.message).toContain('cannot rename c to c1: that name already exists')
  })

  test('only verbose and dryRun print', async () => {
    const folder = folderWith('a')
    const lines = captureOutput()
    await errorsOf(folder, '1', '*')
    await errorsOf(folder, '2', '*', { dryRun: true })
    await errorsOf(folder, '3', '*', { verbose: true })
    expect(lines).toEqual(['mv a1 a12', 'mv a1 a13'])
  })

  test.each([
    ['', 'a', {}, 'the text must be a string'],
    [1, 'a', {}, 'the text must be a string'],
    ['1', undefined, {}, 'each pattern must be a string'],
    ['1', ['a', ''], {}, 'each pattern must be a string'],
    ['1', 'a', { dryrun: true }, 'Did you mean dryRun?'],
    ['1', 'a', { cut: 'no' }, 'cut must be true or false'],
  ])('ppend(%j, %j, %j) is a TypeError', async (text, patterns, given, message) => {
    const folder = folderWith('a')
    const options = { ...given, cwd: folder.root }
    await expect(ppend(text, patterns, options)).rejects.toThrow(message)
    const error = expect.any(TypeError)
    expect(await calledBack(text, patterns, options)).toEqual([error, [error]])
    expect(folder.list()).toEqual(['a'])
  })
})

test('no file is lost in any tree, and a dry run foretells the real one', async () => {
  const folder = folderWith()
  const lines = captureOutput()
  const word = fc.string({ unit: fc.constantFrom('a', 'b'), minLength: 1, maxLength: 3 })
  const file = fc.array(word, { minLength: 1, maxLength: 3 }).map(words => `${words.join('/')}.x`)
  const property = fc.asyncProperty(
    fc.uniqueArray(file, { maxLength: 14, size: 'max' }),
    fc.constantFrom('a', 'b', 'ab', '../'),
    fc.record({ pre: fc.boolean(), cut: fc.boolean() }),
    async (files, text, options) => {
      folder.reset(files)
      const before = folder.contents()
      const foretold = [await errorsOf(folder, text, '**', { ...options, dryRun: true })]
      foretold.push(lines.splice(0))
      expect(folder.contents()).toEqual(before)
      const errors = await errorsOf(folder, text, '**', { ...options, verbose: true })
      expect([errors, lines.splice(0)]).toEqual(foretold)
      expect(Object.values(folder.contents()).sort()).toEqual(Object.values(before).sort())
    },
  )
  await fc.assert(property, { seed: 1, numRuns: 100 })
})

test.each([
  [['* (1).txt'], ['a (1).txt']],
  [['app/(shop)/*.js'], ['app/(shop)/a.js']],
  [['app/\\(shop\\)/*.js'], ['app/(shop)/a.js']],
  [['app/*/*.js', '!app/(shop)'], ['app/shop/a.js']],
  [['app/*/*.js', '!app/(shop|cart)'], ['app/(shop)/a.js']],
  [['app/@(shop|cart)/*.js'], ['app/shop/a.js']],
])('parentheses are part of a name, but for a choice: %j', async (patterns, expected) => {
  const folder = folderWith('a (1).txt', 'a 1.txt', 'app/(shop)/a.js', 'app/shop/a.js')
  expect(await errorsOf(folder, '_x', patterns)).toEqual([])
  const renamed = Object.entries(folder.contents()).filter(([name]) => name.includes('_x'))
  expect(renamed.map(([, firstName]) => firstName)).toEqual(expected)
})
