// A static host behind a slow link. The link is modelled in the server, because Chromium's own
// throttling is set for each page or worker apart, and Pagefind fetches from a worker.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createSecureServer } from 'node:http2'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'

const LATENCY = 150
const BYTES_A_MILLISECOND = 1_600_000 / 8 / 1000
/** Responses share the link by taking turns, with this many bytes a turn. */
const TURN = 4000
/** Turns are queued this many milliseconds ahead, so that a late timer leaves no gap in the link. */
const LOOKAHEAD = 10

const TYPES = { '.html': 'text/html', '.js': 'text/javascript' }

/**
 * Serves `folders` (first path segment → folder) over HTTP/2, as static hosts do. Each response starts
 * 150 ms after its request, is gzipped where that makes it smaller, and shares 1.6 Mbit/s with the
 * others. Headers, handshakes and TCP's slow start are not modelled. `traffic` lists the bodies' sizes.
 */
export async function serveSlowly(folders) {
  const traffic = []
  const bodies = new Map()
  let linkFreeAt = 0
  let unanswered = 0

  function bodyOf(file) {
    if (!bodies.has(file)) {
      const plain = readFileSync(file)
      const zipped = gzipSync(plain)
      const isSmaller = zipped.length < plain.length
      bodies.set(file, isSmaller ? { bytes: zipped, encoding: 'gzip' } : { bytes: plain })
    }
    return bodies.get(file)
  }

  async function respond(request, response) {
    const latency = sleep(LATENCY)
    const [, first, ...rest] = new URL(request.url, 'https://host').pathname.split('/')
    const file = path.join(folders[first], ...rest)
    const { bytes, encoding = 'identity' } = bodyOf(file)
    traffic.push(bytes.length)
    await latency
    const type = TYPES[path.extname(file)] ?? 'application/octet-stream'
    response.writeHead(200, { 'content-type': type, 'content-encoding': encoding })
    for (let start = 0; start < bytes.length && !response.stream.destroyed; start += TURN) {
      const turn = bytes.subarray(start, start + TURN)
      const isLast = start + TURN >= bytes.length
      linkFreeAt = Math.max(linkFreeAt, performance.now()) + turn.length / BYTES_A_MILLISECOND
      await sleep(Math.max(0, linkFreeAt - performance.now() - (isLast ? 0 : LOOKAHEAD)))
      response.write(turn)
    }
    response.end()
  }

  const server = createSecureServer(selfSigned(), (request, response) => {
    unanswered++
    response.on('close', () => unanswered--)
    respond(request, response).catch(() => response.writeHead(404).end())
  })
  await new Promise(resolve => server.listen(0, '127.0.0.1', resolve))
  return {
    url: `https://127.0.0.1:${server.address().port}`,
    traffic,
    isBusy: () => unanswered > 0,
    /** Compresses a large file ahead of its request, as a host has done by the time of a visit. */
    prepare: bodyOf,
    close: () => new Promise(resolve => server.close(resolve)),
  }
}

/** Browsers speak HTTP/2 only over TLS. */
function selfSigned() {
  const command = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=127.0.0.1 -keyout - -out -'
  const pem = execFileSync('openssl', command.split(' '), { stdio: 'pipe' })
  return { key: pem, cert: pem }
}
