// What the tests of watch mode and of disk caches share.
import { cpSync, rmSync } from 'node:fs'
import { createApp, edit, snapshot } from '../../support/app.js'

/** What a first build makes of the app as it is now. */
export async function coldBuild(app, build) {
  const copy = createApp()
  for (const folder of ['src', 'locales']) {
    rmSync(copy.path(folder), { recursive: true })
    cpSync(app.path(folder), copy.path(folder), { recursive: true })
  }
  await build(copy.root)
  return products(copy)
}

export function products(app) {
  return { out: snapshot(app.path('out')), locales: snapshot(app.path('locales')) }
}

export function removeLakes(app) {
  edit(app, 'src/main.js', "await import('./lakes.js')", "{ lakeLine: () => 'dry' }")
  rmSync(app.path('src/lakes.js'))
}
