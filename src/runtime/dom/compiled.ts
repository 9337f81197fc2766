// What compiled templates import. The names are a contract with the emitter, and with nobody else.
export {
  joinText,
  listen,
  setAttribute,
  setMuted,
  setSrcdoc,
  setUrl,
  setWord,
} from './attributes.ts'
export { choiceOf, chooseAgain } from './choice.ts'
export { collectableElement, collectableFragment, withReferences } from './collect.ts'
export { fillElement, fillText } from './content.ts'
export { buildElement, buildText } from './elements.ts'
export { default as facon } from './facon.ts'
export * from './fits.ts'
export { comment, element, fragment, namespaced, template } from './prototype.ts'

/** The type of a tag or a function whose first argument, the template, has been compiled away. */
export type Compiled<Original> = Original extends (
  first: never,
  ...rest: infer Rest
) => infer Result
  ? (...rest: Rest) => Result
  : never
