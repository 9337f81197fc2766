import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { describe, expect, test } from 'vitest'
import { bundle } from '../../../support/bundle.js'
import { idsIn, snapshot } from '../../../support/catalog-session.js'
import { checkout } from '../../../support/project.js'
import { temporaryProject } from '../../../support/temporary.js'

describe('in a real bundler', () => {
  const main = calls => `import { $gettext, setCatalog } from 'unplugin-prebake/gettext'
import de from './locales/de.po'
setCatalog(de)
console.log(${calls})`
  const plugin = { gettext: { locales: ['de'] } }

  test('the first build can import the catalog of a new locale, and equals the second', async () => {
    const project = temporaryProject({ 'main.js': main(`$gettext('A')`) })
    const first = await bundle(project, 'main.js', { plugin })
    expect(idsIn(project)).toEqual(['A'])
    expect(await bundle(project, 'main.js', { plugin })).toEqual(first)
  })

  test('a failed build leaves the catalogs as they were', async () => {
    const project = temporaryProject({
      'main.js': `${main(`$gettext('B')`)}\nimport './absent.js'`,
      'locales/de.po': `msgid "A"\nmsgstr "Ah"\n`,
    })
    const before = snapshot(project)
    await expect(bundle(project, 'main.js', { plugin })).rejects.toThrow('absent.js')
    expect(snapshot(project)).toEqual(before)
  })

  test('`vite build` and `vite build --ssr` add up, also on a fresh clone', async () => {
    const sources = {
      'index.html': '<script type="module" src="/main.js"></script>',
      'main.js': main(`$gettext('Client')`),
      'server.js': main(`$gettext('Server')`),
      'vite.config.mjs': `import prebake from 'unplugin-prebake/vite'
export default { plugins: [prebake({ gettext: { locales: ['de'], check: process.env.CHECK === 'true' } })] }`,
    }
    const vite = path.join(checkout, 'node_modules/vite/bin/vite.js')
    async function buildBoth({ root }, check) {
      const options = { cwd: root, env: { ...process.env, CHECK: String(check) } }
      await promisify(execFile)(process.execPath, [vite, 'build'], options)
      await promisify(execFile)(process.execPath, [vite, 'build', '--ssr', 'server.js'], options)
    }
    const project = temporaryProject(sources)
    await buildBoth(project, false)
    expect(idsIn(project)).toEqual(['Client', 'Server'])

    const catalogs = snapshot(project).map(([name, text]) => [name, text])
    const clone = temporaryProject({ ...sources, ...Object.fromEntries(catalogs) })
    const before = snapshot(clone)
    await buildBoth(clone, true)
    await buildBoth(clone, false)
    expect(snapshot(clone)).toEqual(before)
  })

  test('check creates no file, and names the catalog that an import lacks', async () => {
    const project = temporaryProject({ 'main.js': `export { default } from './locales/de.po'` })
    await expect(
      bundle(project, 'main.js', { plugin: { gettext: { locales: ['de'], check: true } } }),
    ).rejects.toThrow('locales/de.po: the file is out of date\n  it does not exist')
    expect(existsSync(project.path('locales'))).toBe(false)
  })
})
