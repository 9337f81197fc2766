export type { CollectOptions, Collectable } from './collect.ts'
export { DOMFactory, factory, type ElementProperties } from './factory.ts'
export { html, mathml, svg, type HtmlValue } from './html.ts'
export { raw, type Raw } from './raw.ts'
