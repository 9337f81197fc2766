// What compiled saxt templates import, beside the helpers that they share with `html`.
import type { Collectable } from '../dom/collect.ts'
import type { TextStream } from './stream.ts'

export * from './children.ts'
export * from './parse-output.ts'
export * from './print.ts'
export { streamOf, type TextStream } from './stream.ts'
export * from './values.ts'

/** The default export of a `.saxt` module. Its type argument is that of the result, or of the view. */
export interface RenderToDom {
  <Root extends Element | DocumentFragment = HTMLElement, View extends object = object>(
    view?: View,
  ): Root & Collectable
  <View extends object, Root extends Element | DocumentFragment = HTMLElement>(
    view?: View,
  ): Root & Collectable
}
export type RenderToString = <View extends object = object>(view?: View) => string
export type RenderToStream = <View extends object = object>(view?: View) => TextStream
