import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, utimesSync } from 'node:fs'
import { text as readAll } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { replaceFiles, saveChanges } from '../../../../src/plugins/gettext/catalog/po/save.ts'
import { header } from '../../../support/catalogs.js'
import { temporaryProject } from '../../../support/temporary.js'

const CATALOG = `${header()}msgid "Kept"\nmsgstr "Behalten"\n`

/** Builds `entry`, after `preamble` has run in the same process. */
const script = (entry, preamble = '') => `import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { rollup } from 'rollup'
import prebake from 'unplugin-prebake/rollup'
const build = async options => (await rollup({ input: '${entry}', logLevel: 'silent', plugins: [prebake({ gettext: { locales: ['de', 'pl'], ...options } })] })).generate({})
${preamble}
syncBuiltinESMExports()
await build()`

/** Makes `action` happen just before the nth call of any of the `fs` functions that save a file. */
const beforeCall = (
  nth,
  action,
  names = ['fchmodSync', 'writeFileSync', 'fsyncSync', 'renameSync'],
) => `
let calls = 0
for (const name of ${JSON.stringify(names)}) {
  const original = fs[name]
  fs[name] = (...args) => {
    if (++calls === ${nth}) ${action}
    return original(...args)
  }
}`

async function run(project, code) {
  const child = spawn(process.execPath, ['--input-type=module', '-e', code], {
    cwd: project.root,
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  const [errors, [status, signal]] = await Promise.all([readAll(child.stderr), once(child, 'exit')])
  return { status, signal, errors }
}

const createApp = files =>
  temporaryProject(
    { 'a.js': `$t('Kept'); $t('A')`, 'locales/de.po': CATALOG, 'locales/pl.po': CATALOG, ...files },
    { packages: ['rollup'] },
  )
const FILES = ['locales/messages.pot', 'locales/de.po', 'locales/pl.po']

test('a build killed at any step of saving leaves each catalog old or new, and the next build succeeds', async () => {
  const finished = createApp()
  await run(finished, script('a.js'))
  const project = createApp()
  let kills = 0
  // The leftovers of each killed build stay in the way of the next.
  while (
    (
      await run(
        project,
        script('a.js', beforeCall(kills + 1, `process.kill(process.pid, 'SIGKILL')`)),
      )
    ).status !== 0
  ) {
    kills++
    for (const file of FILES.slice(1))
      expect([CATALOG, finished.read(file)]).toContain(project.read(file))
    expect(kills).toBeLessThan(20)
  }
  expect(kills).toBeGreaterThan(8)
  expect(FILES.map(project.read)).toEqual(FILES.map(finished.read))
})

test('a catalog that a translator saves in the middle of a build is merged, not overwritten', async () => {
  const project = createApp()
  const save = `fs.appendFileSync('locales/pl.po', '\\nmsgid "A"\\nmsgstr "Just saved"\\n')`
  expect(await run(project, script('a.js', beforeCall(1, save, ['renameSync'])))).toMatchObject({
    status: 0,
  })
  expect(project.read('locales/pl.po')).toContain('#: a.js:1\nmsgid "A"\nmsgstr "Just saved"')
  expect(readdirSync(project.path('locales')).sort()).toEqual(['de.po', 'messages.pot', 'pl.po'])
})

test('builds that save at the same moment all get their messages in', async () => {
  const entries = ['a.js', 'b.js', 'c.js']
  const project = createApp({ 'b.js': `$t('B')`, 'c.js': `$t('C')` })
  // Each waits, with its new files ready, until all have read the old ones.
  const meet = entry => `{
    fs.mkdirSync('ready/${entry}', { recursive: true })
    while (fs.readdirSync('ready').length < ${entries.length}) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)
  }`
  const results = await Promise.all(
    entries.map(entry => run(project, script(entry, beforeCall(1, meet(entry), ['fsyncSync'])))),
  )
  expect(results).toMatchObject(entries.map(() => ({ status: 0 })))
  for (const file of FILES) {
    expect(
      project
        .read(file)
        .match(/^msgid ".+"/gm)
        .sort(),
    ).toEqual(['A', 'B', 'C', 'Kept'].map(id => `msgid "${id}"`))
  }
  expect(project.read('locales/de.po')).toContain('msgid "Kept"\nmsgstr "Behalten"')
})

test.each(['locales', 'locales/pl.po'])(
  'a read-only %s gives a clear error, and nothing changes',
  async readOnly => {
    const project = createApp()
    for (const file of ['', 'locales', ...FILES.slice(1)]) chmodSync(project.path(file), 0o777)
    chmodSync(project.path(readOnly), 0o555)
    onTestFinished(() => chmodSync(project.path(readOnly), 0o777))
    // Root may write anywhere. Another user may be unable to read the checkout, so a first build loads all the code.
    const preamble = `await build({ template: 'warm/a.pot', catalog: 'warm/{locale}.po' })
if (process.getuid() === 0) process.setuid(65534)`
    const { status, errors } = await run(project, script('a.js', preamble))
    expect(status).toBe(1)
    expect(errors).toMatch(/locales\/\S+: the file cannot be written: permission denied \(EACCES\)/)
    expect(
      readdirSync(project.path('locales')).map(name => project.read(`locales/${name}`)),
    ).toEqual([CATALOG, CATALOG])
  },
)

test('a write is called off where a file that it depended on has changed', () => {
  const project = temporaryProject({ 'a.pot': header(), 'de.po': CATALOG })
  project.write('a.pot', CATALOG)
  expect(
    saveChanges([
      { path: project.path('a.pot'), before: Buffer.from(header()), after: Buffer.from(header()) },
      { path: project.path('de.po'), before: Buffer.from(CATALOG), after: Buffer.from('new') },
    ]),
  ).toBe(false)
})

test('a replaced file keeps its mode and its link, and old drafts are swept away', () => {
  const project = temporaryProject({ 'real/de.po': 'old', 'real/.de.po.prebake-1-0-abc.tmp': '' })
  utimesSync(project.path('real/.de.po.prebake-1-0-abc.tmp'), 0, 0)
  chmodSync(project.path('real/de.po'), 0o640)
  symlinkSync('real/de.po', project.path('de.po'))
  expect(
    replaceFiles([
      { path: project.path('de.po'), before: Buffer.from('old'), after: Buffer.from('new') },
    ]),
  ).toBe(true)
  expect(project.read('real/de.po')).toBe('new')
  expect(lstatSync(project.path('de.po')).isSymbolicLink()).toBe(true)
  expect(statSync(project.path('de.po')).mode & 0o777).toBe(0o640)
  expect(readdirSync(project.path('real'))).toEqual(['de.po'])
})
