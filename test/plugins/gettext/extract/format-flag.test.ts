import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { po } from 'gettext-parser'
import { expect, test } from 'vitest'
import { read } from './read.js'

const PIECES = [
  ...'%%%%sdfjcxiI 0.-+#1$a',
  '%s',
  '%d',
  '%1$s',
  '%2$d',
  '%1$d',
  '%1$j',
  '%0$s',
  '%{n}',
]
const text = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 })
const comment = fc.constantFrom(...Array(8).fill(''), 'javascript-format', 'no-javascript-format')

test('a message gets the format flag that GNU xgettext gives it', () => {
  const calls = fc.sample(fc.tuple(text, fc.option(text, { freq: 2 }), comment), {
    seed: 1,
    numRuns: 2000,
  })
  const code = calls
    .map(([id, plural, flag], index) => {
      const call =
        plural === null ? `_("m${index} ${id}")` : `n_("m${index} ${id}", "m ${plural}", n)`
      return `${flag && `// xgettext: ${flag}`}\n${call};\n`
    })
    .join('')
  const options = ['--language=JavaScript', '--keyword=n_:1,2', '--omit-header', '--output=-', '-']
  const entries = po.parse(execFileSync('xgettext', options, { input: code, stdio: 'pipe' }))
    .translations['']

  const { messages } = read({ 'a.js': code }, ['_', 'n_:1,2'])
  expect(messages).toHaveLength(calls.length)
  expect(messages.map(({ id, plural, flags }) => [id, plural, flags.join()].join(' | '))).toEqual(
    messages.map(({ id, plural }) => [id, plural, entries[id].comments.flag].join(' | ')),
  )
})

test('a percentage in a call of our own functions is no directive', () => {
  const text = `<script setup>import { gettext } from 'unplugin-prebake/gettext'
    gettext('50% off'); sprintf(gettext('Copy %s'), name)</script>
    <template>{{ gettext('100% done') }}</template>`
  expect(read({ 'a.vue': text }).messages.map(({ flags }) => flags)).toEqual([
    [],
    ['javascript-format'],
    [],
  ])
})
