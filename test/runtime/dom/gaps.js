// The cases that need something which a DOM itself lacks: DOM → what it lacks → cases.
// docs/reference/templates.md names the same gaps for users.

const IMAGES_AND_CANVAS = [
  'a canvas draws text before insertion',
  'an image loads before insertion',
  'an image reports no error about the source that it does not have yet',
  'an image tells its listener that it has loaded, however it was made',
]
const CSS_PARSER = [
  'a style keeps its prefixes and !important',
  'a style value cannot add a declaration',
]
const LONG_LISTS = ['a list of 200,000 items fits']

export const htmlGaps = {
  webkit: { 'customized built-in elements': ['a customized built-in element is upgraded too'] },
  jsdom: {
    'images and a canvas': IMAGES_AND_CANVAS,
    'a whole CSS parser': CSS_PARSER,
    'the speed for long lists': LONG_LISTS,
    'the muted attribute': ['muted mutes'],
    "a browser's choice between two selected options": [
      'an option that was selected before it was given stays so',
    ],
  },
  'happy-dom': {
    'images and a canvas': IMAGES_AND_CANVAS,
    'a whole CSS parser': CSS_PARSER,
    'the speed for long lists': LONG_LISTS,
    'a check of signals that have aborted already': ['a listener ends with its signal'],
    'a document for a frame that loads nothing': ['a node from another window is a node'],
    'the namespaces of MathML and xml:': [
      'a spread in SVG or MathML names each key as a parser would',
      'mathml gives MathML elements, also for raw() among its roots',
      'SVG and MathML have their namespaces and letter case',
    ],
    'the upgrading of custom elements': [
      'a custom element finds its attributes and children, and then gets its properties',
      'a custom element that is defined later gets its properties through its setter',
    ],
    'a default value for a range': [
      'a range takes its value after its limits, however they come',
      'a range with no value starts halfway to a limit that is a hole',
    ],
    'a <select> that chooses by itself when it is cloned or reset': [
      'a reset brings back the value of a select',
      'a reset brings back the list of a multiple select',
      'false leaves an option enabled and unselected',
      'false leaves a group of options enabled',
      'a select chooses its first enabled option among groups',
      'a select chooses its first option, also where a value comes before the fixed ones',
      'a select chooses after its size and its disabled options are known',
      'an option that was selected before it was given stays so',
    ],
  },
  'happy-dom, uncompiled': {
    "the standard's parser": [
      'a block closes a paragraph',
      'a tbody is implied',
      'reopened formatting gets its attribute again',
      'raw-text elements take text',
      'svg gives SVG elements',
      'a customized built-in element is upgraded too',
    ],
  },
}

export const faconGaps = {
  jsdom: { 'a parser that puts stray text before its table': ['text is moved out of a table'] },
  'happy-dom': {
    "the standard's parser": ['line endings become line feeds', 'text is moved out of a table'],
    'the Option class': ['a select chooses an option that is given before the fixed ones'],
  },
  'happy-dom, uncompiled': { "the standard's parser": ['a block closes a paragraph'] },
}
