/** A Node `Readable` of strings, described so that a project needs no Node types to import it. */
export interface TextStream extends AsyncIterable<string> {
  on(event: 'data', listener: (chunk: string) => void): this
  on(event: 'error', listener: (error: Error) => void): this
  on(event: 'end' | 'close', listener: () => void): this
  pipe<Destination>(destination: Destination, options?: { end?: boolean }): Destination
  pause(): this
  resume(): this
  destroy(error?: Error): this
}

/** Pieces are gathered into chunks of about this many characters: each chunk costs a write. */
const CHUNK_LENGTH = 16 * 1024

/** A stream that asks for pieces only as fast as it is read. What they throw is its `error`. */
export function streamOf(pieces: Iterable<string>): TextStream {
  return streamOfChunks(chunksOf(pieces))
}

export function streamOfChunks(chunks: Iterable<string> | AsyncIterable<string>): TextStream {
  // An import of node:stream would break the browser's build of every module that has a `.saxt` file.
  const stream = globalThis.process?.getBuiltinModule?.('node:stream')
  if (!stream) throw new Error('a saxt stream needs Node: use renderToString here')
  return stream.Readable.from(chunks, { objectMode: false, encoding: 'utf8' }) as TextStream
}

export function* chunksOf(pieces: Iterable<string>): Generator<string> {
  let chunk = ''
  for (const piece of pieces) {
    chunk += piece
    while (chunk.length >= CHUNK_LENGTH) {
      const isSplitPair = /[\ud800-\udbff]/.test(chunk[CHUNK_LENGTH - 1])
      const end = isSplitPair ? CHUNK_LENGTH - 1 : CHUNK_LENGTH
      yield chunk.slice(0, end)
      chunk = chunk.slice(end)
    }
  }
  if (chunk) yield chunk
}
