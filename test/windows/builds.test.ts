import { describe, expect, test } from 'vitest'
import { faults, snapshot, useBrowser, withCatalogs } from '../support/app.js'
import { allBundlers } from '../support/bundlers/index.js'
import { expectWorkingBuild } from '../support/install.js'
import { linux, windows } from './support/systems.js'

const open = useBrowser()

describe.each(allBundlers)('%s', name => {
  test('every feature gives the bytes that it gives on Linux', async () => {
    const [ours, theirs] = await Promise.all(
      [windows, linux].map(async system => {
        const app = system.app()
        const inline = { gettext: { ...withCatalogs.gettext, inline: 'de' } }
        const { warnings } = await system.build(
          name,
          app,
          { plugin: inline, outDir: 'out-de', entry: 'src/lakes.js' },
          { plugin: withCatalogs },
        )
        const files = ['out', 'out-de', 'locales'].map(folder => snapshot(app.path(folder)))
        return { app, warnings, files }
      }),
    )
    expect(ours.warnings).toEqual([])
    expect(ours.files).toEqual(theirs.files)
    await expectWorkingBuild(ours.app, open)
  })
})

test('an error names its file with forward slashes', async () => {
  const [file, content, message] = faults.dataset
  const app = windows.app({ [file]: content })
  await expect(windows.build('esbuild', app, {})).rejects.toThrow(message)
})
