import { expect, test } from 'vitest'
import { decodeSource, MEGABYTE, readSource } from '../../../src/plugins/source/read.ts'
import { temporaryProject } from '../../support/temporary.js'

const text = '{"a": "Łódź \ufffd"}'
const utf16 = content => Buffer.from(content, 'utf16le')

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a BOM', Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', utf16(text)],
  ['UTF-16LE with a BOM', utf16(`\ufeff${text}`)],
  ['UTF-16BE', utf16(text).swap16()],
  ['UTF-16BE with a BOM', utf16(`\ufeff${text}`).swap16()],
])('%s decodes to the same text', (_, bytes) => {
  expect(decodeSource('a.json', bytes).text).toBe(text)
})

test('a byte that is not UTF-8 is reported at its place', () => {
  const bytes = Buffer.concat([Buffer.from('\ufeffé \ufffd\r\nK'), Buffer.from([0xf6, 0x6c])])
  expect(() => decodeSource('a.txt', bytes)).toThrow('a.txt:2:2: the file is not valid UTF-8')
})

test('a missing file and a file over the limit are refused by name', () => {
  const project = temporaryProject({ 'big.txt': Buffer.alloc(MEGABYTE + 1, 'a') })
  expect(() => readSource(project.path('big.txt'), MEGABYTE)).toThrow(
    'big.txt: the file has 1.01 MB, over the limit of 1 MB',
  )
  expect(() => readSource(project.path('gone.txt'))).toThrow(
    'gone.txt: the file cannot be read: no such file or directory (ENOENT)',
  )
})
