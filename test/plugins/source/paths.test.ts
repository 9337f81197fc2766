import { symlinkSync } from 'node:fs'
import picomatch from 'picomatch'
import { describe, expect, test } from 'vitest'
import { portableGlob } from '../../../src/plugins/source/globs.ts'
import { canonicalPath, isSameFile } from '../../../src/plugins/source/paths.ts'
import { temporaryProject } from '../../support/temporary.js'

test('a file is the same by any way to it, even before it exists', () => {
  const project = temporaryProject({ 'real/a.po': '' })
  symlinkSync(project.path('real'), project.path('link'), 'junction')
  expect(isSameFile(project.path('link/a.po'), project.path('real/../real/a.po'))).toBe(true)
  expect(isSameFile(project.path('link/a.po'), project.path('real/b.po'))).toBe(false)
  expect(canonicalPath(project.path('link/new/b.po'))).toBe(project.path('real/new/b.po'))
})

describe('a glob', () => {
  test.each([
    ['src/(shop)/*.json', 'src/(shop)/a.json'],
    [String.raw`src\(shop)\*.json`, 'src/(shop)/a.json'],
    [String.raw`src\data\**\*.json`, 'src/data/deep/a.json'],
    [String.raw`app/\[id\]/*.json`, 'app/[id]/a.json'],
    ['src/(a|b)/*.json', 'src/b/a.json'],
  ])('%s matches %s', (glob, file) => {
    expect(picomatch(portableGlob(glob))(file)).toBe(true)
    expect(picomatch(portableGlob(glob))(`other/${file}`)).toBe(false)
  })
})
