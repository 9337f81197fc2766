// What compiled templates import. The names are a contract with the emitter, and with nobody else.
import type { Collectable } from './collect.ts'

export { joinClass, joinStyle } from './class-and-style.ts'
export {
  collectableCustomElement,
  collectableElement,
  collectableFragment,
  withReferences,
} from './collect.ts'
export { fillElement, fillText, itemsOf } from './content.ts'
export { choiceOf, chooseAgain, resetValue } from './controls.ts'
export { buildElement, buildText } from './elements.ts'
export { default as facon } from './facon.ts'
export * from './fits.ts'
export { prepareForeignName } from './foreign-names.ts'
export { adopt, isInert, isInPage, loadImages, upgrade } from './page.ts'
export { comment, element, fragment, namespaced, template } from './prototype.ts'
export * from './setters.ts'
export { spreadAttributes, spreadProperties } from './spread.ts'
export { joinAttribute, joinText } from './text.ts'
export { fragmentOfChildren } from './tree.ts'

/** The type of a tag or a function whose first argument, the template, has been compiled away. */
export type Compiled<Original> = Original extends (
  first: never,
  ...rest: infer Rest
) => infer Result
  ? (...rest: Rest) => Result
  : never

/** The same for `html`, `svg` or `mathml` with no type argument, whose default `Compiled` would lose. */
export type CompiledTag<Original, Default extends Element> = <
  Root extends Element | DocumentFragment = Default,
>(
  ...values: Original extends (first: never, ...rest: infer Rest) => unknown ? Rest : never
) => Root & Collectable
