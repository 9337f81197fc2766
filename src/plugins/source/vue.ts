import { lazy } from './lazy.ts'
import type { Language } from './script.ts'
import type { Source } from './source.ts'

const compiler = lazy<typeof import('@vue/compiler-sfc')>('@vue/compiler-sfc')

/** A component's script blocks as one script: all else is blanked, so every offset still holds. */
export function vueScripts(component: Source): { source: Source; language: Language } {
  const { descriptor } = compiler().parse(component.text, { sourceMap: false })
  const blocks = [descriptor.script, descriptor.scriptSetup].filter(block => block !== null)
  let text = component.text.replace(/[^\r\n]/g, ' ')
  for (const { content, loc } of blocks) {
    text = text.slice(0, loc.start.offset) + content + text.slice(loc.end.offset)
  }
  const lang = blocks[0]?.lang
  const language = lang === 'ts' || lang === 'tsx' ? lang : 'jsx'
  return { source: { path: component.path, text }, language }
}
