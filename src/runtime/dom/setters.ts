// Every function that a plan can name. Compiled code imports the ones that its templates need.
export {
  setAttribute,
  setBoolean,
  setFlag,
  setMuted,
  setSrcdoc,
  setText,
  setUnusualAttribute,
  setUrl,
  setWord,
} from './attributes.ts'
export { setClass, setStyle } from './class-and-style.ts'
export { setChoice, setDefaultValue, setInputValue, settleFalseValue } from './control-values.ts'
export { listen, listenOrSetText } from './listeners.ts'
export {
  setCustomProperty,
  setEntries,
  setHandler,
  setMarkup,
  setProperty,
  setUrlPiece,
  setUrlProperty,
} from './properties.ts'
