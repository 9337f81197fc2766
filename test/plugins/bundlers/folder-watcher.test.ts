import { existsSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { FolderWatcher } from '../../../src/plugins/bundlers/folder-watcher.ts'
import { isInside } from '../../../src/plugins/source/paths.ts'
import { temporaryProject } from '../../support/temporary.js'

/** Watches the Markdown in site/docs. */
function watchDocs({ path, root }) {
  const includes = file => file.endsWith('.md') && isInside(path('site/docs'), file)
  const outputs = new Set([path('site/docs/out')])
  const watcher = new FolderWatcher([{ path: path('site/docs'), includes }], root, outputs)
  onTestFinished(watcher.close)
  const read = () => readFileSync(watcher.signal, 'utf8')
  async function expectSignal(change) {
    // One change may give several signals, and these must not be taken for those of the next.
    await sleep(100)
    const before = read()
    change()
    await expect.poll(read, { timeout: 10_000 }).not.toBe(before)
  }
  return { watcher, read, expectSignal }
}

test('follows a folder that is made later, replaced, and moved away', async () => {
  const project = temporaryProject({}, { linked: false })
  const { expectSignal } = watchDocs(project)
  await expectSignal(() => project.write('site/docs/guide/a.md', 'one'))
  await expectSignal(() => project.write('site/docs/guide/a.md', 'two'))
  await expectSignal(() => {
    rmSync(project.path('site'), { recursive: true })
    project.write('site/docs/guide/b.md', 'three')
  })
  await expectSignal(() => project.write('site/docs/guide/b.md', 'four'))
  await expectSignal(() => renameSync(project.path('site/docs/guide'), project.path('away')))
})

test('follows links to folders, even in a circle', async () => {
  const project = temporaryProject({ 'site/docs/a.md': '', 'shared/b.md': '' }, { linked: false })
  symlinkSync(project.path('shared'), project.path('site/docs/shared'), 'junction')
  symlinkSync(project.path('site/docs'), project.path('shared/back'), 'junction')
  await watchDocs(project).expectSignal(() => project.write('shared/c.md', ''))
})

test('passes over outputs, packages and other files, and leaves nothing behind', async () => {
  const project = temporaryProject({ 'site/docs/a.md': '' }, { linked: false })
  const { watcher, read } = watchDocs(project)
  for (const file of ['out/a.md', 'node_modules/a.md', '.cache/a.md', 'a.png', '../other/a.md']) {
    project.write(`site/docs/${file}`, '')
  }
  await sleep(300)
  expect(read()).toBe('')
  watcher.close()
  expect(existsSync(watcher.signal)).toBe(false)
})
