import { createServer } from 'node:http'
import { pathToFileURL } from 'node:url'
import { describe, expect, onTestFinished, test } from 'vitest'
import { openDataset } from '../../../../src/runtime/search/compiled.ts'
import { assetsOf } from '../../../support/dataset.ts'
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
    ['is not found', response => response.writeHead(404).end(), 'cannot be fetched: HTTP 404'],
    ['is cut off', response => response.destroy(), 'cannot be fetched: '],
    ['is short', (response, bytes) => response.end(bytes.subarray(0, -1)), 'is truncated'],
    ['is empty', response => response.end(), 'is truncated'],
    [
      'is a fallback page',
      response => response.end('<!doctype html><div id=app>'),
      'is an HTML page',
    ],
  ])('%s, the call says so and the next one tries again', async ([, fault, message]) => {
    const { dataset, folder, requests } = await host({ [name]: fault })
    await expect(itemsOf(dataset)).rejects.toThrow(`search: ${folder}${name} ${message}`)
    expect(await itemsOf(dataset)).toEqual(['fig'])
    const [first, second] = requests.filter(request => request.url.endsWith(name))
    expect(first.headers['cache-control']).toBeUndefined()
    expect(second.headers['cache-control']).toBe('no-cache')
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

test('a query on the URL of the index goes onto the shards too', async () => {
  const { folder, requests } = await host()
  expect(await itemsOf(openDataset(`${folder}${index}?v=a/b`))).toEqual(['fig'])
  expect(requests[1].url).toBe(`/assets/${shard}?v=a/b`)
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
