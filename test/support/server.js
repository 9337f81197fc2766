import { createServer } from 'node:http'
import sirv from 'sirv'

/** Serves a folder on loopback under `base`, and records the paths that were asked for. */
export async function serve(folder, { base = '/', headers = {} } = {}) {
  const files = sirv(folder, { dev: true })
  const requests = []
  const server = createServer((request, response) => {
    requests.push(request.url)
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value)
    if (!request.url.startsWith(base)) return response.writeHead(404).end()
    request.url = request.url.slice(base.length - 1)
    files(request, response)
  })
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    requests,
    close() {
      server.closeAllConnections()
      return new Promise(resolve => server.close(resolve))
    },
  }
}
