import type { Language } from './script.ts'
import type { Source } from './source.ts'
import { attributeOf, scanMarkup, type Element } from './vue-markup.ts'

/** A component's script blocks as one script: all else is blanked, so every offset still holds. */
export function vueScripts(component: Source): { source: Source; language: Language } {
  const blocks = scanMarkup(component.text, 'component').nodes.filter(
    (node): node is Element => node.type === 'element' && node.tag === 'script' && !node.parent,
  )
  let text = component.text.replace(/[^\r\n]/g, ' ')
  for (const { start, end } of blocks.map(block => block.content)) {
    text = text.slice(0, start) + component.text.slice(start, end) + text.slice(end)
  }
  const languages = blocks.map(block => scriptLanguage(block, component.text))
  const language = languages.find(each => each !== 'jsx') ?? 'jsx'
  return { source: { path: component.path, text }, language }
}

export function scriptLanguage(script: Element, text: string): Language {
  const lang = attributeOf(script, 'lang', text)
  return lang === 'ts' || lang === 'tsx' ? lang : 'jsx'
}
