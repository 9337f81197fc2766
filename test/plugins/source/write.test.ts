import fs from 'node:fs'
import { afterEach, expect, test, vi } from 'vitest'
import { Draft, writeAtomically } from '../../../src/plugins/source/write.ts'
import { temporaryProject } from '../../support/temporary.js'

const bytes = Buffer.from('new')
const folderWith = files => temporaryProject(files, { linked: false })
const failure = code => Object.assign(new Error(code), { code })

afterEach(() => void vi.restoreAllMocks())

test('a replaced file keeps its mode and its owner', () => {
  const folder = folderWith({ 'de.po': 'old' })
  const file = folder.path('de.po')
  fs.chmodSync(file, 0o640)
  // Only root can make a file that belongs to someone else.
  if (process.getuid?.() === 0) fs.chownSync(file, 1234, 5678)
  const { mode, uid, gid } = fs.statSync(file)
  writeAtomically(file, bytes)
  expect(fs.statSync(file)).toMatchObject({ mode, uid, gid })
  expect(folder.read('de.po')).toBe('new')
})

test.each([
  ['an existing file', { 'shared/de.po': 'old' }],
  ['a file that is not there yet', {}],
])('a chain of links to %s stays, and the file gets the bytes', (_, files) => {
  const folder = folderWith(files)
  fs.symlinkSync('shared/de.po', folder.path('middle.po'))
  fs.symlinkSync('middle.po', folder.path('de.po'))
  writeAtomically(folder.path('de.po'), bytes)
  expect(fs.readlinkSync(folder.path('de.po'))).toBe('middle.po')
  expect(fs.readlinkSync(folder.path('middle.po'))).toBe('shared/de.po')
  expect(folder.read('shared/de.po')).toBe('new')
})

test('a loop of links is an error', () => {
  const folder = folderWith({})
  fs.symlinkSync('de.po', folder.path('de.po'))
  expect(() => writeAtomically(folder.path('de.po'), bytes)).toThrow('ELOOP')
})

test.each(['EPERM', 'EBUSY'])('a rename that fails with %s is tried again', code => {
  const folder = folderWith({ 'de.po': 'old' })
  const fail = () => {
    throw failure(code)
  }
  vi.spyOn(fs, 'renameSync').mockImplementationOnce(fail).mockImplementationOnce(fail)
  writeAtomically(folder.path('de.po'), bytes)
  expect(folder.read('de.po')).toBe('new')
})

test('a rename that fails for good leaves the file as it was, and no draft', () => {
  const folder = folderWith({ 'de.po': 'old' })
  vi.spyOn(fs, 'renameSync').mockImplementation(() => {
    throw failure('EIO')
  })
  expect(() => writeAtomically(folder.path('de.po'), bytes)).toThrow('EIO')
  expect(folder.read('de.po')).toBe('old')
  expect(fs.readdirSync(folder.root)).toEqual(['de.po'])
})

test('a draft changes nothing until it is committed', () => {
  const folder = folderWith({ 'de.po': 'old' })
  const draft = new Draft(folder.path('de.po'))
  draft.write(bytes)
  expect(folder.read('de.po')).toBe('old')
  draft.commit()
  expect(folder.read('de.po')).toBe('new')
})
