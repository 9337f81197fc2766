// What compiled saxt templates import, beside the helpers that they share with `html`.
import type { Collectable } from '../dom/collect.ts'
import type { TextStream } from './stream.ts'

export * from './parse-output.ts'
export * from './print.ts'
export { streamOf, type TextStream } from './stream.ts'
export * from './values.ts'

/** The default export of a `.saxt` module. */
export type RenderToDom = <Root extends Element | DocumentFragment = HTMLElement>(
  view?: object,
) => Root & Collectable
export type RenderToString = (view?: object) => string
export type RenderToStream = (view?: object) => TextStream
