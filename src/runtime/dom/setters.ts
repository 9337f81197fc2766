// Every function that a plan can name. Compiled code imports the ones that its templates need.
export {
  listen,
  listenOrSetText,
  setAttribute,
  setBoolean,
  setMuted,
  setSrcdoc,
  setText,
  setUrl,
  setWord,
} from './attributes.ts'
export { setClass, setStyle } from './class-and-style.ts'
export {
  setControlState,
  setCustomProperty,
  setEntries,
  setHandler,
  setMarkup,
  setProperty,
  setUrlPiece,
  setUrlProperty,
} from './properties.ts'
