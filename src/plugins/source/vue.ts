import type { CompilerError, ElementNode, RootNode } from '@vue/compiler-dom'
import { lazy } from './lazy.ts'
import type { Language } from './script.ts'
import type { Source } from './source.ts'

// The parser inside @vue/compiler-sfc, which takes twice as long to import and does far more.
const compiler = lazy<typeof import('@vue/compiler-dom')>('@vue/compiler-dom')

/** Vue's numbers for the kinds of node. Its own enum would cost the import. */
export const ELEMENT = 1
export const TEXT = 2
export const COMMENT = 3
export const INTERPOLATION = 5
export const ATTRIBUTE = 6

export interface Markup {
  root: RootNode
  /** The parser recovers from all of these. */
  errors: CompilerError[]
}

/** Parses a single-file component (`sfc`) or a template (`html`), leaving expressions as text. */
export function parseVue(text: string, parseMode: 'sfc' | 'html'): Markup {
  const errors: CompilerError[] = []
  const root = compiler().parse(text, {
    parseMode,
    comments: true,
    whitespace: 'preserve',
    onError: error => errors.push(error),
  })
  return { root, errors }
}

export function attributeOf(element: ElementNode, name: string): string | undefined {
  for (const prop of element.props) {
    if (prop.type === ATTRIBUTE && prop.name === name) return prop.value?.content
  }
  return undefined
}

/** The offsets between which the text of a `<script>`, or of another raw block, lies. */
export function contentRange({ children, loc }: ElementNode): [start: number, end: number] {
  if (children.length === 0) return [loc.end.offset, loc.end.offset]
  return [children[0].loc.start.offset, children.at(-1)!.loc.end.offset]
}

export function scriptLanguage(script: ElementNode): Language {
  const lang = attributeOf(script, 'lang')
  return lang === 'ts' || lang === 'tsx' ? lang : 'jsx'
}

/** A component's script blocks as one script: all else is blanked, so every offset still holds. */
export function vueScripts(component: Source): { source: Source; language: Language } {
  const blocks = parseVue(component.text, 'sfc').root.children.filter(
    (node): node is ElementNode => node.type === ELEMENT && node.tag === 'script',
  )
  let text = component.text.replace(/[^\r\n]/g, ' ')
  for (const [start, end] of blocks.map(contentRange)) {
    text = text.slice(0, start) + component.text.slice(start, end) + text.slice(end)
  }
  const language = blocks.map(scriptLanguage).find(each => each !== 'jsx') ?? 'jsx'
  return { source: { path: component.path, text }, language }
}
