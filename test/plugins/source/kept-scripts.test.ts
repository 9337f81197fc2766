import { expect, test } from 'vitest'
import { keepScript, takeScript } from '../../../src/plugins/source/kept-scripts.ts'
import { tryParseScript } from '../../../src/plugins/source/script.ts'

function keep(text, language = 'ts') {
  const script = tryParseScript(text, language, 'js')
  keepScript(text, language, script)
  return script
}

test('a tree is given out once, and only for the same text in the same language', () => {
  const script = keep('f<T>(a)')
  expect(takeScript('f<T>(b)', 'ts')).toBeUndefined()
  expect(takeScript('f<T>(a)', 'ts')).toBe(script)
  expect(takeScript('f<T>(a)', 'ts')).toBeUndefined()
  keep('f<T>(a)')
  expect(takeScript('f<T>(a)', 'jsx')).toBeUndefined()
})

test('the oldest trees make room, so that a long watch holds no more than a short one', () => {
  const texts = ['a', 'b', 'c'].map(name => name.padEnd(200_000))
  for (const text of [...texts, texts[2]]) keep(text)
  expect(texts.map(text => takeScript(text, 'ts') !== undefined)).toEqual([false, true, true])
})
