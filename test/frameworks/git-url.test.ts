// npm installs all our development dependencies to build a git URL, which takes minutes. So this
// runs with the frameworks, and not in `npm test`.
import { pathToFileURL } from 'node:url'
import { test } from 'vitest'
import { useBrowser, withCatalogs } from '../support/app.js'
import { buildInNewProcess } from '../support/bundlers/index.js'
import {
  appBeside,
  copyCheckout,
  expectWorkingBuild,
  install,
  INSTALL_TIME,
  run,
  useScratchFolder,
} from '../support/install.js'

const open = useBrowser()
const scratch = useScratchFolder()

test('installed from a git URL, it builds a working app', { timeout: INSTALL_TIME }, async () => {
  const repository = await copyCheckout(scratch)
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com']
  await run(repository, 'git', 'init', '--quiet')
  await run(repository, 'git', 'add', '.')
  await run(repository, 'git', ...identity, 'commit', '--quiet', '--no-gpg-sign', '-m', 'Import')

  const app = appBeside(await install(`git+${pathToFileURL(repository)}`, scratch))
  await buildInNewProcess('vite8', app.root, { plugin: withCatalogs })
  await expectWorkingBuild(app, open)
})
