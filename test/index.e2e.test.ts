import { createRequire } from 'node:module'
import { describe, expect, test } from 'vitest'

const require = createRequire(import.meta.url)

describe.each(['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild'])('/%s', name => {
  const prebake = require(`unplugin-prebake/${name}`)

  test('an unknown option is refused at once, with the nearest known one', () => {
    expect(() => prebake({ gettxt: {} })).toThrow('unknown option gettxt. Did you mean gettext?')
    expect(() => prebake({ gettext: { locale: ['de'] } })).toThrow('Did you mean gettext.locales?')
  })

  test('an option of the wrong kind is refused', () => {
    expect(() => prebake({ search: 'cities.json' })).toThrow('search must be an object')
    expect(() => prebake({ gettext: true })).toThrow('gettext must be an object such as { locales')
    expect(() => prebake('de')).toThrow('the options must be an object')
  })
})

test("/rollup's load hook has no filter, which Rollup 5 would apply against every virtual id", () => {
  const hooks = require('unplugin-prebake/rollup')().flatMap(({ load }) => load ?? [])
  expect(hooks.map(({ filter }) => filter)).toEqual([undefined])
})
