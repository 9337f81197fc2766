import { PrebakeError } from '../../source/diagnostic.ts'
import { detectUtf16 } from '../../source/read.ts'

/** The text of a template that arrives as strings or as Unicode bytes, without its byte-order mark. */
export async function* decodeChunks(
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  path: string,
): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined
  /** Bytes that wait for the second one, which tells the encoding. */
  let held: Uint8Array = new Uint8Array()
  let isFirst = true
  const decode = (bytes: Uint8Array, stream: boolean): string => {
    decoder ??= new TextDecoder(detectUtf16(bytes) ?? 'utf-8', { fatal: true })
    try {
      return decoder.decode(bytes, { stream })
    } catch {
      const message = `the template is not valid ${decoder.encoding.toUpperCase()}`
      throw new PrebakeError({ path, message, hint: 'Save it as UTF-8.' })
    }
  }
  for await (const chunk of chunks) {
    if (typeof chunk === 'string') {
      yield isFirst ? chunk.replace(/^\ufeff/, '') : chunk
      isFirst &&= chunk === ''
      continue
    }
    held = held.length > 0 ? Buffer.concat([held, chunk]) : chunk
    if (!decoder && held.length < 2) continue
    yield decode(held, true)
    held = new Uint8Array()
  }
  yield decode(held, false)
}
