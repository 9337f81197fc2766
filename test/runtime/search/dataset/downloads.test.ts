import { createServer } from 'node:http'
import { pathToFileURL } from 'node:url'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { openDataset } from '../../../../src/runtime/search/compiled.ts'
import { assetsOf, TINY_SHARDS } from '../../../support/dataset.ts'
import { temporaryProject } from '../../../support/temporary.js'

const assets = assetsOf(['fig', 'plum'])
const [index, shard] = assets.map(asset => asset.name)
const itemsOf = async (dataset, options?) =>
  (await dataset.search('fig', options)).hits.map(hit => hit.item)

/** Serves the files under any folder. `faults` has, by name, what to do instead, once. */
async function host(faults = {}) {
  const requests = []
  const server = createServer((request, response) => {
    const name = request.url.split('?')[0].split('/').at(-1)
    const { bytes } = assets.find(asset => asset.name === name)
    const answer = faults[name] ?? (() => response.end(bytes))
    delete faults[name]
    requests.push(request)
    answer(response, bytes)
  })
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => void server.close().closeAllConnections())
  const folder = `http://127.0.0.1:${server.address().port}/assets/`
  return { folder, requests, dataset: openDataset(folder + index) }
}

describe.for([
  ['the index', index],
  ['a shard', shard],
])('when %s', ([, name]) => {
  test.for([
    [
      'is not found',
      response => response.writeHead(404).end(),
      'cannot be fetched: HTTP 404. After a new deploy, reload the page',
    ],
    ['is cut off', response => response.destroy(), 'cannot be fetched: '],
    ['is short', (response, bytes) => response.end(bytes.subarray(0, -1)), 'is truncated'],
    ['is empty', response => response.end(), 'is truncated'],
    [
      'is a fallback page',
      response => response.end('<!doctype html><div id=app>'),
      'is an HTML page, not the file. After a new deploy, reload the page',
    ],
    [
      'is a fallback page with a byte-order mark',
      response => response.end('\uFEFF\r\n<!-- app -->\r\n<html>'),
      'is an HTML page, not the file. After a new deploy, reload the page',
    ],
    [
      'is a fallback that is no page',
      response => response.end('{ "error": "There is no such route on this server." }'),
      'is not a search index. After a new deploy, reload the page',
    ],
    [
      'is gone from a bucket that hides its listing',
      response => response.writeHead(403).end(),
      'cannot be fetched: HTTP 403. After a new deploy, reload the page',
    ],
  ])('%s, the call says so and the next one tries again', async ([, fault, message]) => {
    const { dataset, folder, requests } = await host({ [name]: fault })
    await expect(itemsOf(dataset)).rejects.toThrow(`search: ${folder}${name} ${message}`)
    expect(await itemsOf(dataset)).toEqual(['fig'])
    const [first, second] = requests.filter(request => request.url.endsWith(name))
    expect(first.headers['cache-control']).toBeUndefined()
    expect(second.headers['cache-control']).toBe('no-cache')
  })

  test('comes from a busy server, the call itself tries again', async () => {
    const { dataset } = await host({ [name]: response => response.writeHead(503).end() })
    expect(await itemsOf(dataset)).toEqual(['fig'])
  })

  test('is slow, an abort rejects at once and leaves other calls alone', async () => {
    const controller = new AbortController()
    let finish
    const { dataset, requests } = await host({
      [name](response, bytes) {
        finish = () => response.end(bytes)
        controller.abort(new Error('typed on'))
      },
    })
    const other = itemsOf(dataset)
    await expect(itemsOf(dataset, { signal: controller.signal })).rejects.toThrow('typed on')
    finish()
    expect(await other).toEqual(['fig'])
    expect(requests).toHaveLength(2)
  })
})

test('a stalled root is dropped with its last caller, and the next call fetches it anew', async () => {
  const controller = new AbortController()
  const { dataset, requests } = await host({ [index]: () => controller.abort() })
  const calls = [1, 2].map(() => itemsOf(dataset, { signal: controller.signal }))
  await Promise.allSettled(calls)
  expect(await itemsOf(dataset)).toEqual(['fig'])
  await vi.waitUntil(() => requests[0].socket.destroyed)
})

test('a call that is aborted beforehand fetches nothing', async () => {
  const { dataset, requests } = await host()
  const options = { signal: AbortSignal.abort() }
  const calls = [
    ...['search', 'searchIds', 'suggest', 'get'].map(name => dataset[name]('fig', options)),
    ...['preload', 'load'].map(name => dataset[name](options)),
  ]
  for (const call of calls) await expect(call).rejects.toMatchObject({ name: 'AbortError' })
  expect(requests).toEqual([])
})

test('a search that is aborted while the index comes fetches no shard', async () => {
  const { dataset, requests } = await host()
  const controller = new AbortController()
  const search = itemsOf(dataset, { signal: controller.signal })
  controller.abort()
  await expect(search).rejects.toMatchObject({ name: 'AbortError' })
  await dataset.searchIds('fig')
  await new Promise(resolve => setTimeout(resolve, 50))
  expect(requests).toHaveLength(1)
})

test.for(['?dpl=dpl_7', '?v=a/b&sig=%2F#top'])(
  'the query of %s goes onto every file',
  async end => {
    const { folder, requests } = await host()
    expect(await itemsOf(openDataset(new URL(folder + index + end)))).toEqual(['fig'])
    expect(requests.map(({ url }) => url)).toEqual(
      [index, shard].map(name => `/assets/${name}${end.split('#')[0]}`),
    )
  },
)

test.for([
  ['v2', '?dpl=7'],
  ['v2/?sig=1', '?sig=1'],
])('files that configure moves to %s are asked for with %s', async ([baseUrl, query]) => {
  const { folder, requests } = await host()
  const dataset = openDataset(`/built/${index}?dpl=7`)
  dataset.configure({ baseUrl: folder + baseUrl })
  await itemsOf(dataset)
  expect(requests.map(({ url }) => url)).toEqual(
    [index, shard].map(name => `/assets/v2/${name}${query}`),
  )
})

test.for([
  ['a script that does not know its URL', `./${index}`],
  ['a public path with no host', `/assets/${index}`],
])('with no page, %s says what to configure', async ([, location]) => {
  const { folder } = await host()
  const dataset = openDataset(location)
  await expect(itemsOf(dataset)).rejects.toThrow('Name the folder with configure({ baseUrl })')
  dataset.configure({ baseUrl: folder })
  expect(await itemsOf(dataset)).toEqual(['fig'])
})

test('configure moves the files to another folder, and fetches them in another way', async () => {
  const { folder, requests } = await host()
  const dataset = openDataset(`/built/${index}`)
  dataset.configure({ baseUrl: `${folder}v2` })
  dataset.configure({ fetch: (url, init) => fetch(url, { ...init, headers: { team: 'blue' } }) })
  expect(await itemsOf(dataset)).toEqual(['fig'])
  expect(requests.map(({ url, headers }) => [url, headers.team])).toEqual([
    [`/assets/v2/${index}`, 'blue'],
    [`/assets/v2/${shard}`, 'blue'],
  ])
})

test('a file: URL is read from the disk, and a missing file is named', async () => {
  const project = temporaryProject({ [`żółw #1/${index}`]: assets[0].bytes })
  const dataset = openDataset(pathToFileURL(project.path(`żółw #1/${index}`)))
  await expect(itemsOf(dataset)).rejects.toThrow(`${shard} cannot be fetched: ENOENT`)
  project.write(`żółw #1/${shard}`, assets[1].bytes)
  expect(await itemsOf(dataset)).toEqual(['fig'])
})

test('files that are embedded in the code are asked for by name', async () => {
  const read = async name => assets.find(asset => asset.name === name).bytes
  expect(await itemsOf(openDataset(read, index))).toEqual(['fig'])
})

describe('a download that stalls', () => {
  const split = assetsOf(
    ['fig', 'plum', 'quince', 'walnut'],
    {},
    { ...TINY_SHARDS, terms: () => 1 },
  )
  const turn = () => new Promise(resolve => setTimeout(resolve, 5))

  /** A dataset whose first `times` requests for the terms with "fig" get half an answer. */
  function stalling(times) {
    const stalled = []
    const dataset = openDataset(`memory:/${split[0].name}`)
    dataset.configure({
      async fetch(url, init) {
        const { bytes } = split.find(({ name }) => url.endsWith(name))
        if (!url.endsWith(split[1].name) || stalled.length >= times) return new Response(bytes)
        stalled.push(init)
        return new Response(
          new ReadableStream({ start: body => body.enqueue(bytes.subarray(0, 9)) }),
        )
      },
    })
    return { dataset, stalled }
  }

  test('holds up no other call, and is dropped once all its callers have aborted', async () => {
    const { dataset, stalled } = stalling(1)
    const controllers = [new AbortController(), new AbortController()]
    for (const { signal } of controllers) itemsOf(dataset, { signal }).catch(() => {})
    expect((await dataset.find('walnut')).total).toBe(1)
    controllers[0].abort()
    await turn()
    expect(stalled[0].signal.aborted).toBe(false)
    controllers[1].abort()
    await turn()
    expect(stalled[0].signal.aborted).toBe(true)
    expect(await itemsOf(dataset)).toEqual(['fig'])
  })

  test('goes on where the next keystroke needs it too', async () => {
    const { dataset, stalled } = stalling(2)
    const [first, second] = [new AbortController(), new AbortController()]
    itemsOf(dataset, { signal: first.signal }).catch(() => {})
    await vi.waitUntil(() => stalled.length > 0)
    first.abort()
    itemsOf(dataset, { signal: second.signal }).catch(() => {})
    await turn()
    expect(stalled.map(({ signal }) => signal.aborted)).toEqual([false])
    second.abort()
  })

  test.for([
    [1, ['fig']],
    [2, expect.stringContaining('cannot be fetched: stalled')],
  ])('%i times is started again once', async ([times, expected]) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] })
    onTestFinished(() => void vi.useRealTimers())
    const { dataset, stalled } = stalling(times)
    const outcome = itemsOf(dataset).catch(error => error.message)
    for (let time = 1; time <= times; time++) {
      while (stalled.length < time) await new Promise(setImmediate)
      await new Promise(setImmediate)
      await vi.advanceTimersByTimeAsync(10_000)
    }
    expect(await outcome).toEqual(expected)
  })
})

describe('a host that says it is busy', () => {
  /** Gives when each request was made, in seconds, and what came of the call. */
  async function outcomeWith(refusals) {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance', 'Date'], now: 0 })
    onTestFinished(() => void vi.useRealTimers())
    const times = []
    const dataset = openDataset(`memory:/${index}`)
    dataset.configure({
      async fetch() {
        const [status, retryAfter] = refusals[times.push(Date.now() / 1000) - 1] ?? [200]
        const headers = retryAfter === undefined ? {} : { 'retry-after': retryAfter }
        return new Response(assets[0].bytes, { status, headers })
      },
    })
    let outcome
    dataset.searchIds('fig').then(
      () => (outcome = 'found'),
      error => (outcome = error.message.split('fetched: ')[1]),
    )
    while (!outcome) {
      await new Promise(setImmediate)
      if (times.length <= refusals.length) await vi.advanceTimersByTimeAsync(250)
    }
    return [times, outcome]
  }
  const always = refusal => Array.from({ length: 20 }, () => refusal)

  test.for([
    ['seconds', [[429, '3']], [0, 3], 'found'],
    ['a date', [[503, new Date(4000).toUTCString()]], [0, 4], 'found'],
    ['no time at all', [[429, '0']], [0, 1], 'found'],
    ['nonsense', [[429, 'soon']], [0, 1], 'found'],
    ['too long a time', [[429, '16']], [0], 'HTTP 429, still busy'],
    ['seconds, again and again', always([429, '6']), [0, 6, 12], 'HTTP 429, still busy'],
    ['nothing, again and again', always([429]), [0, 1, 3, 7, 15], 'HTTP 429, still busy'],
  ])('and asks for %s is given 15 s at most', async ([, refusals, times, outcome]) => {
    expect(await outcomeWith(refusals)).toEqual([times, outcome])
  })

  test('hears from no call until the time is up, and a call can be aborted meanwhile', async () => {
    let refusedAt
    const { dataset, requests } = await host({
      [index](response) {
        refusedAt = performance.now()
        response.writeHead(429, { 'retry-after': 1 }).end()
      },
    })
    const signal = AbortSignal.timeout(500)
    await expect(itemsOf(dataset, { signal })).rejects.toMatchObject({ name: 'TimeoutError' })
    expect(await itemsOf(dataset)).toEqual(['fig'])
    expect(performance.now() - refusedAt).toBeGreaterThan(990)
    expect(requests).toHaveLength(3)
  })
})
