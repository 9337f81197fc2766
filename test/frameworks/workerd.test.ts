// Search in Cloudflare's runtime, bundled by esbuild. workerd is large, so only this test installs it.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { createRequire } from 'node:module'
import path from 'node:path'
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { bundle } from '../support/bundle.js'
import { install, useScratchFolder } from '../support/install.js'
import { temporaryProject } from '../support/temporary.js'

const scratch = useScratchFolder()
let workerd
beforeAll(async () => {
  const modules = await install('workerd@1.20261211.1', scratch)
  workerd = createRequire(`${modules}/`)('workerd').default
})

const WORKER = `
  import fruit from './fruit.json?search'

  export default {
    async fetch(request, env) {
      const { pathname } = new URL(request.url)
      if (pathname !== '/unconfigured')
        fruit.configure({ baseUrl: 'http://assets/', fetch: (url, init) => env.ASSETS.fetch(url, init) })
      const found = fruit.find('fig').then(({ hits }) => hits[0].item, error => error.message)
      const tooLate = scheduler.wait(pathname === '/impatient' ? 300 : 20_000).then(() => 'gave up')
      return new Response(await Promise.race([found, tooLate]))
    },
  }`

/** The worker can reach nothing but the server of its assets. */
const configFor = (runtime, assetsPort) => `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [
      (name = "assets", external = (address = "127.0.0.1:${assetsPort}", http = ())),
      (name = "main", worker = (
        modules = [(name = "main.js", esModule = embed "out/main.js")],
        bindings = [(name = "ASSETS", service = "assets")],
        globalOutbound = "assets",
        ${runtime}
      )),
    ],
    sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
  );`

describe.for([
  ['of 2024', 'compatibilityDate = "2024-01-01"'],
  [
    'of 2026, with Node’s modules',
    'compatibilityDate = "2026-06-01", compatibilityFlags = ["nodejs_compat"]',
  ],
])('in workerd %s', ([, runtime]) => {
  /** `faults` has what to do in place of the first answers to requests for an asset. */
  async function start({ faults = [], ...settings } = {}) {
    const project = temporaryProject({ 'fruit.json': '["fig", "plum"]', 'main.js': WORKER })
    await bundle(project, 'main.js', settings)
    const assets = createServer(({ url }, response) => {
      if (faults.length > 0) faults.shift()(response)
      else response.end(readFileSync(project.path(`out/${path.basename(url)}`)))
    })
    await once(assets.listen(0, '127.0.0.1'), 'listening')
    project.write('config.capnp', configFor(runtime, assets.address().port))

    const stdio = ['ignore', 'inherit', 'inherit', 'pipe']
    const child = spawn(workerd, ['serve', project.path('config.capnp'), '--control-fd=3'], {
      stdio,
    })
    onTestFinished(() => {
      child.kill('SIGKILL')
      assets.close().closeAllConnections()
    })
    const [listening] = await Promise.race([once(child.stdio[3], 'data'), once(child, 'exit')])
    expect(child.exitCode, 'workerd died at its start').toBe(null)
    const { port } = JSON.parse(listening)
    return async (route, init?) => (await fetch(`http://127.0.0.1:${port}${route}`, init)).text()
  }

  test.for([{}, { publicPath: '/assets/' }, { platform: 'neutral' }])(
    'a bundle made with %o says what to configure, and then works',
    async settings => {
      const ask = await start(settings)
      expect(await ask('/unconfigured')).toContain('configure({ baseUrl })')
      expect(await ask('/')).toBe('fig')
    },
  )

  test('a bundle with an absolute publicPath works as it is', async () => {
    const ask = await start({ publicPath: 'http://assets/' })
    expect(await ask('/unconfigured')).toBe('fig')
  })

  test('a request that ends during a download breaks no other search', async () => {
    const faults = [() => {}, () => {}]
    const ask = await start({ faults, publicPath: '/' })
    expect(await ask('/impatient')).toBe('gave up')

    const visitor = new AbortController()
    const abandoned = ask('/', { signal: visitor.signal }).catch(() => {})
    await vi.waitUntil(() => faults.length === 0)
    const meanwhile = ask('/')
    visitor.abort()
    await abandoned
    expect([await meanwhile, await ask('/')]).toEqual(['fig', 'fig'])
  })

  test('a failed download is tried again', async () => {
    const ask = await start({
      faults: [response => response.writeHead(404).end()],
      publicPath: '/',
    })
    expect(await ask('/')).toContain('HTTP 404')
    expect(await ask('/')).toBe('fig')
  })
})
