import { execFile } from 'node:child_process'
import path from 'node:path'
import { promisify } from 'node:util'
import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { bundle } from '../../support/bundle.js'
import { checkout } from '../../support/project.js'
import { temporaryProject } from '../../support/temporary.js'

test('$gettext, $ngettext and setCatalog are at most 700 bytes, minified and gzipped', async () => {
  const project = temporaryProject({
    'main.js': `export { $gettext, $ngettext, setCatalog } from 'unplugin-prebake/gettext'`,
  })
  const { code } = await bundle(project, 'main.js', { plugin: false, minify: true })
  expect(gzipSync(code).length).toBeLessThanOrEqual(700)
})

const TYPED = `
import { createElement, type ReactNode } from 'react'
import { $gettext, $npgettext, createGettext, gettext, matchLocale, rich } from 'unplugin-prebake/gettext'
import type { Catalog, Gettext, Params } from 'unplugin-prebake/gettext'
import { h } from 'vue'

interface User { name: string; address: { city: string }; greet(): void }
declare const user: User, error: unknown, loose: any, params: Params, node: HTMLElement

$gettext('a', user)
$gettext('a', params)
$gettext('a', loose)
$gettext('a', { n: 1, big: 1n, day: new Date(), list: ['a'], none: null, error })
$gettext('a', { loose, url: new URL('') })
export const wrap = <Values extends object>(id: string, values?: Values) => $gettext(id, values)
export const greet = <Name extends string>(name: Name) => $gettext('a', { name })
export const record = (values: Record<string, unknown>) => $gettext('a', values)
export const byHand: Catalog = { locale: 'de', plural: () => 0, messages: {} }
export const handedOn: Gettext = createGettext(byHand)
export const asCallback: (id: string, params?: object) => string = $gettext

// @ts-expect-error
$gettext('%{node}', { node })
// @ts-expect-error
gettext('%{n} %{node}', { n: 1, node: document.querySelector('a') })
const stored = { text: document.createTextNode('') }
// @ts-expect-error
$npgettext('c', '%{text}', '%{text}', 1, stored)
// @ts-expect-error
createGettext().$t('%{element}', { element: createElement('b') })
// @ts-expect-error
$gettext('%{element}', { element: h('b') })

export const locale: 'de' | 'pl' | undefined = matchLocale(navigator.languages, ['de', 'pl'])
export const forReact: ReactNode = rich('', { n: 1, b: children => createElement('b', null, children) })
h('p', rich('', { user: 'Ada', b: children => h('b', children) }))
node.append(...rich('', { node, user: 'Ada', b: () => node }), ...rich(''))
rich('', user)
rich('<a>terms</a> <icon/> %{n}', { a: children => h('a', children), icon: h('i'), n: 1 })
rich('<a>terms</a> <b>x</b>', { a: undefined, b: loose })
`

test('an element as a parameter is a type error, and other objects are not', async () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2023',
    module: 'preserve',
    types: [],
  }
  const project = temporaryProject(
    { 'main.ts': TYPED, 'tsconfig.json': JSON.stringify({ compilerOptions }) },
    { packages: ['@types/react', 'vue'] },
  )
  const tsc = path.join(checkout, 'node_modules/typescript/bin/tsc')
  const run = promisify(execFile)(process.execPath, [tsc], { cwd: project.root })
  expect((await run.catch(error => error)).stdout).toBe('')
})
