import { execFileSync } from 'node:child_process'
import path from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { listSources } from '../../../../src/plugins/gettext/merge/listing.ts'
import { relativePath } from '../../../../src/plugins/source/paths.ts'
import { temporaryProject } from '../../../support/temporary.js'

const FOLDERS = ['.', 'lib', 'lib/src', 'src', 'src/lib', 'src/lib/lib']
const FILES = FOLDERS.flatMap(folder => ['a.js', 'b.js'].map(name => path.posix.join(folder, name)))
const PATTERNS = [
  'lib/',
  '/lib',
  'src',
  'src/lib/',
  'lib/*',
  '**/lib/**',
  'a.js',
  '/b.js',
  '*',
  '*/',
]

const anyPattern = fc.tuple(fc.constantFrom('', '!'), fc.constantFrom(...PATTERNS))
const anyIgnoreFile = fc
  .array(anyPattern, { maxLength: 2 })
  .map(patterns => patterns.map(parts => parts.join('')).join('\n'))

test('the sources of a project are the files that git tracks or would add', () => {
  const project = temporaryProject(Object.fromEntries(FILES.map(file => [file, ''])), {
    linked: false,
  })
  const git = (...args) => execFileSync('git', args, { cwd: project.root, encoding: 'utf8' })
  git('init', '--quiet')

  const property = fc.property(
    fc.tuple(...FOLDERS.map(() => anyIgnoreFile)),
    fc.subarray(FILES, { maxLength: 2 }),
    (ignoreFiles, tracked) => {
      FOLDERS.forEach((folder, index) => project.write(`${folder}/.gitignore`, ignoreFiles[index]))
      git('read-tree', '--empty')
      git('update-index', '--add', ...tracked)
      const known = git('ls-files', '--cached', '--others', '--exclude-standard').split('\n')

      const listed = listSources(project.root, []).flatMap(({ folder, names, isIgnored }) =>
        names.map(name => path.join(folder, name)).filter(file => !isIgnored(file)),
      )
      expect(listed.map(file => relativePath(project.root, file)).sort()).toEqual(
        FILES.filter(file => known.includes(file)).sort(),
      )
    },
  )
  fc.assert(property, { seed: 1, numRuns: 60 })
})
