import type { Readable } from 'node:stream'
import * as printing from '../../runtime/saxt/print.ts'
import { chunksOf, streamOfChunks } from '../../runtime/saxt/stream.ts'
import { settled } from '../../runtime/saxt/values.ts'
import { errorAt } from '../source/diagnostic.ts'
import { checkOptions } from '../source/options.ts'
import { SAXT_OPTIONS, type SaxtOptions } from './options.ts'
import { decodeChunks } from './saxt/decode.ts'
import { Reader } from './saxt/reader.ts'
import { printerOf, type Segment } from './saxt/segments.ts'

export type { SaxtOptions }

const printers: Record<keyof typeof printing, (value: unknown, name: string) => string> = printing

/** A template's text, its bytes, or a stream of either. */
export type SaxtTemplate = string | Uint8Array | AsyncIterable<string | Uint8Array>

/**
 * Renders a template to a stream of strings, no faster than it is read. `name={path}` binds an
 * attribute, `textContent={path}` text, and `children={path}` **markup**. A fault in the template
 * or in a value is the stream's `error` event.
 *
 * @example
 * saxt('<p title={hint} textContent={user.name} />', view).pipe(response)
 */
export default function saxt(
  template: SaxtTemplate,
  view?: object | null,
  options: SaxtOptions = {},
): Readable {
  checkOptions('options', options, SAXT_OPTIONS)
  const isWhole = typeof template === 'string' || template instanceof Uint8Array
  if (!isWhole && !template?.[Symbol.asyncIterator]) {
    throw new TypeError('the template must be a string, bytes or a stream')
  }
  const { path } = template as { path?: unknown }
  const name = typeof path === 'string' ? path : 'template'
  const texts = decodeChunks(isWhole ? [template] : template, name)
  const output = streamOfChunks(render(texts, name, view, options)) as Readable
  if (isNodeStream(template)) tie(template, output)
  return output
}

// For `const saxt = require(…)`, which code that expects a module may still follow with `.default`.
const required: typeof saxt = /* @__PURE__ */ Object.assign(saxt, { default: saxt })
export { required as 'module.exports' }

async function* render(
  texts: AsyncIterable<string>,
  path: string,
  view: unknown,
  options: SaxtOptions,
): AsyncGenerator<string> {
  const source = { path, text: '' }
  const reader = new Reader(options, {
    error: ({ offset, message, hint }) => errorAt(source, offset, message, hint),
  })
  for await (const text of texts) {
    source.text += text
    yield* chunksOf(print(reader.read(text, false), view))
  }
  yield* chunksOf(print(reader.read('', true), view))
}

function* print(segments: Segment[], view: unknown): Generator<string> {
  for (const segment of segments) {
    if (segment.kind === 'fixed') yield segment.markup
    else yield printers[printerOf(segment)](segment.path.reduce(property, view), segment.name)
  }
}

function property(object: unknown, key: string | number): unknown {
  return (settled(object) as Record<string, unknown> | null | undefined)?.[key]
}

/** Makes the two end together, even where one has not been read yet, or the other has stalled. */
function tie(template: Readable, output: Readable): void {
  template.on('error', error => output.destroy(error))
  // The output's `close` event is too late: it waits for the read that is under way.
  const destroyOutput = output._destroy.bind(output)
  output._destroy = (error, done) => {
    template.destroy()
    destroyOutput(error, done)
  }
}

function isNodeStream(template: SaxtTemplate): template is Readable {
  return typeof (template as Readable).pipe === 'function'
}
