import { expect, test } from 'vitest'
import { errorAt } from '../../../src/plugins/source/diagnostic.ts'

test('an error says where, what, and how to mend it', () => {
  const source = { path: 'src/list.ts', text: 'one\r\ntwo\rconst x = ?\nlast' }
  expect(errorAt(source, source.text.indexOf('?'), 'no value', 'Add one.').message).toBe(
    ['src/list.ts:3:11: no value', '> 3 | const x = ?', '    |           ^', 'Add one.'].join('\n'),
  )
})

test('the frame of a minified file shows only the surroundings of the fault', () => {
  const source = { path: 'a.json', text: `${'a'.repeat(50_000)}?${'b'.repeat(50_000)}` }
  const [heading, excerpt, marker] = errorAt(source, 50_000, 'bad').message.split('\n')
  expect(heading).toBe('a.json:1:50001: bad')
  expect(excerpt.length).toBeLessThan(200)
  expect(excerpt[marker.indexOf('^')]).toBe('?')
})
